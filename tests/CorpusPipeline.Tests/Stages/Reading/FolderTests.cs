using System.Formats.Tar;
using System.IO.Compression;
using CorpusPipeline.Reading;

namespace CorpusPipeline.Tests;

public class FolderTests : Scratch
{
    [Fact]
    public void Files_come_in_ordinal_path_order_labelled_by_their_first_folder()
    {
        Array.ForEach(["in/b/x/deep", "in/a/z", "in/a.b/y", "in/C/w", "in/top"], name => Write(name, "fig"));
        Assert.Equal(
            [("C/w", "C"), ("a.b/y", "a.b"), ("a/z", "a"), ("b/x/deep", "b"), ("top", null)],
            Rows(Ingest(At("in"))).Select(row => (row.Source, row.Label))
        );
        Assert.Equal("b/x", Rows(Ingest(At("in"), Verbatim with { LabelDepth = 2 }))[3].Label);
    }

    [Fact]
    public void A_systems_own_files_are_skipped_on_every_system()
    {
        Array.ForEach(["in/desktop.ini", "in/a/THUMBS.DB", "in/$RECYCLE.BIN/x", "in/~$essay.txt"], name =>
            Write(name, "leak")
        );
        using (var zip = ZipFile.Open(At("in/a.zip"), ZipArchiveMode.Create))
        {
            zip.CreateEntryFromFile(At("in/desktop.ini"), "secret.txt").ExternalAttributes = (int)FileAttributes.Hidden;
            zip.CreateEntryFromFile(Write("fig.txt", "fig"), "fig.txt");
        }

        var (documents, tally) = Read(At("in"));
        Assert.Equal(["fig"], documents);
        Assert.Equal("hidden_file 5", Tally.Describe(tally.Skipped));
    }

    [SkippableFact]
    public void What_is_no_document_is_skipped_and_counted()
    {
        var noise = new byte[3000];
        new Random(1).NextBytes(noise);
        Write("in/noise.html", noise);
        Write("in/paper", "%PDF-1.4 plain words");
        Write("in/logo", [.. "Content-Type: image/gif\r\n\r\nGIF89a"u8, 1, 0, 1, 0]);
        Write("in/icon.svg", "<?xml version='1.0'?><svg><text>leak</text></svg>");
        Write("in/site.css", "p { color: red }");
        Write("in/.git/config", "leak");
        Write("in/notes.bak", "leak");
        Write("in/empty", "");
        Write("in/padded.html", [.. "<p>fig\0s"u8, .. new byte[4000]]);
        Bash(
                "cd in; mkdir sub; ln -s .. sub/up; ln -s self self; ln -s gone dangling; ln -s padded.html "
                    + "second; mkfifo pipe"
            )
            .Succeeded();

        var (documents, tally) = Read(At("in"), Verbatim with { Exclude = ["*.bak"] });
        Assert.Equal(["", "figs", "figs"], documents);
        Assert.Equal(
            "binary_file 4, excluded 1, hidden_file 1, script_or_style 1, special_file 1, symlink_loop 2, "
                + "unreadable_file 1",
            Tally.Describe(tally.Skipped)
        );
    }

    [SkippableFact]
    public void Files_and_folders_without_permission_are_counted()
    {
        Array.ForEach(["in/open", "in/locked", "in/closed/inside"], name => Write(name, "fig"));
        // Root reads everything unless it gives that power up.
        string asUser = Environment.IsPrivilegedProcess ? "setpriv --bounding-set=-dac_override,-dac_read_search" : "";
        var outcome = Bash(
            $"chmod 000 in/locked in/closed; trap 'chmod 700 in/closed' EXIT; {asUser} corpus-pipeline ingest in "
                + "-o out --json"
        );
        Assert.Equal(2, (int)outcome.Json()["skipped"]["unreadable_file"]);
    }

    [Theory]
    [InlineData("tar", true)]
    [InlineData("tar", false)]
    [InlineData("zip", true)]
    [InlineData("zip", false)]
    public void An_archive_has_the_terms_and_labels_of_its_folder(string format, bool wrapped)
    {
        var (folder, archive) = (Ingest(Repository.Pages), Ingest(Write("archive", Archive(format, wrapped))));
        Assert.Equal(
            Rows(folder).Select(row => (row.Label, row.Title)).Order(),
            Rows(archive).Select(row => (row.Label, row.Title)).Order()
        );
        Assert.Equal(FiguresInAnyOrder(folder), FiguresInAnyOrder(archive));
    }

    [SkippableTheory]
    [InlineData("tar")]
    [InlineData("zip")]
    public void An_archive_may_come_through_standard_input(string format)
    {
        Write("archive", Archive(format, wrapped: true));
        Bash("cat archive | corpus-pipeline ingest - -o out").Succeeded();
        Assert.Equal(
            ["astronomy", "cooking", "gardening", "railways"],
            Rows(CorpusTables.Open(At("out"))).Select(row => row.Label).Distinct().Order()
        );
    }

    [Theory]
    [InlineData("tar")]
    [InlineData("zip")]
    public void A_truncated_archive_stops_the_job(string format)
    {
        byte[] whole = Archive(format, wrapped: true);
        Assert.Matches("cut.*truncated", Refusal(Write("cut", whole[..(whole.Length / 2)])));
    }

    [Fact]
    public void A_plain_tar_cut_anywhere_in_its_entries_stops_the_job()
    {
        Write("in/a", new string('a', 30) + new string(' ', 600));
        Write("in/b", "fig");
        var tar = new MemoryStream();
        TarFile.CreateFromDirectory(At("in"), tar, includeBaseDirectory: false);
        byte[] whole = tar.ToArray();
        Assert.All(Enumerable.Range(5, (whole.Length - 1024) / 64 - 5), step =>
            Assert.Contains("truncated", Refusal(Write("cut.tar", whole[..(64 * step)])))
        );
    }

    [Fact]
    public void A_zip_entry_that_fails_its_checksum_stops_the_job()
    {
        Write("in/a.txt", "fig plum");
        ZipFile.CreateFromDirectory(
            At("in"),
            At("in.zip"),
            CompressionLevel.NoCompression,
            includeBaseDirectory: false
        );
        byte[] zip = File.ReadAllBytes(At("in.zip"));
        zip[zip.AsSpan().IndexOf("plum"u8)] = (byte)'s';
        Assert.Contains("in.zip/a.txt", Refusal(Write("in.zip", zip)));
    }

    [Fact]
    public void An_archive_in_a_folder_is_a_folder_and_an_office_file_is_not()
    {
        Write("in/stars.tar.gz", Archive("tar", wrapped: true));
        Write("word/[Content_Types].xml", "<Types>leak</Types>");
        ZipFile.CreateFromDirectory(At("word"), At("in/letter.docx"));
        var tables = Ingest(At("in"));
        Assert.Equal(["stars"], Rows(tables).Select(row => row.Label).Distinct());
        Assert.Equal(1, tables.Skipped["binary_file"]);
    }

    private static byte[] Archive(string format, bool wrapped)
    {
        var archive = new MemoryStream();
        if (format == "zip")
            ZipFile.CreateFromDirectory(Repository.Pages, archive, CompressionLevel.Fastest, wrapped);
        else
            TarFile.CreateFromDirectory(Repository.Pages, archive, wrapped);
        return format == "zip" ? archive.ToArray() : Make.Gzip(archive.ToArray());
    }

    [Fact]
    public void Files_come_in_the_ordinal_order_of_their_whole_paths()
    {
        // Some of these signs come before the slash, and some after it.
        string[] paths = ["a/b/c", "a/b.c", "a/b-c/d", "a/b0", "a/b!", "a.b", "a b/c", "a0/b", "a-", "b"];
        Array.ForEach(paths, path => Write($"in/{path}", "fig"));
        Assert.Equal(paths.Order(StringComparer.Ordinal), Rows(Ingest(At("in"), new())).Select(row => row.Source));
    }
}
