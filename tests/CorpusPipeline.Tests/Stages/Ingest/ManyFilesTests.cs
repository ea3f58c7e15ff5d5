using CorpusPipeline.Tables;

namespace CorpusPipeline.Tests;

/// <summary>Files of over a megabyte each, so that they are read at the same time.</summary>
public class ManyFilesTests : Scratch
{
    private static readonly string[] Lines = [.. Make.Texts(3000, 300).Where(text => text != "")];

    [Fact]
    public void Tables_and_manifests_are_those_of_one_thread_and_hold_the_files_in_order()
    {
        for (int file = 0; file < 4; file++)
            Write($"in/{file}", string.Join("\n\n", Lines.Skip(100 * file)));
        Assert.All(Directory.GetFiles(At("in")), path => Assert.True(new FileInfo(path).Length > 1 << 20));

        foreach (string threads in new[] { "1", "16" })
            Tool("ingest", "in", "--format", "lines", "--threads", threads, "-o", threads).Succeeded();
        AssertSameTables("1", "16");
        Assert.Equal(File.ReadAllText(At("1/manifest.json")), File.ReadAllText(At("16/manifest.json")));

        var tables = CorpusTables.Open(At("16"));
        string[] printed = Words(At("in"), new() { Format = InputFormat.Lines });
        Assert.Equal(printed.Select(line => line.Split(' ').LongLength), tables.ReadInfo().Select(row => row.Length));
        VocabularyGrowthTests.AssertLiteral(printed, tables.Manifest.VocabularyGrowth);
    }

    [Fact]
    public void The_first_damaged_file_is_named_though_a_later_one_fails_sooner()
    {
        Write(
            "in/a.gz",
            Make.Gzip(Make.Bytes(string.Join('\n', Enumerable.Repeat(Lines, 4).SelectMany(all => all))))[..^100]
        );
        Write("in/b.gz", [0x1F, 0x8B, 8, 0, 0]);
        Assert.True(new FileInfo(At("in/a.gz")).Length > 1 << 20);
        Tool("ingest", "in", "--format", "lines", "--threads", "4", "-o", "out").Failed(1, "a.gz", "truncated");
    }
}
