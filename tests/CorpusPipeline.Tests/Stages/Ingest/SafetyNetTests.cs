using System.Text;
using CorpusPipeline.Jobs;
using CorpusPipeline.Output;
using CorpusPipeline.Running;

namespace CorpusPipeline.Tests;

public class SafetyNetTests : Scratch
{
    private const string Prose = "The miller has ground the corn, and he will take it to the baker.";

    [Theory]
    [MemberData(nameof(LanguageTests.Samples), MemberType = typeof(LanguageTests))]
    public void Another_language_is_named_and_the_right_one_is_not_doubted(string language, string text)
    {
        Write("a.txt", text);
        string wrong = language == "english" ? "german" : "english";
        Assert.Contains(
            $"--language {language}",
            Read(At("a.txt"), new() { Language = wrong }).Tally.Warnings.Single()
        );
        Assert.Empty(Read(At("a.txt"), new() { Language = language }).Tally.Warnings);
    }

    [Fact]
    public void A_language_without_a_list_is_noticed_unless_no_language_is_applied()
    {
        Write("a.txt", Repeat("방앗간 주인은 밀을 갈았다 ", 300));
        Assert.Contains("look Korean, for which there are no rules", Read(At("a.txt"), new()).Tally.Warnings.Single());
        Assert.Empty(Read(At("a.txt")).Tally.Warnings);
    }

    [Theory]
    [InlineData("fig https://a.example/b ", 20, "--drop-addresses")]
    [InlineData("fig [br] plum ", 20, "markup")]
    [InlineData(Prose + "\n", 2000, "--format lines")]
    [InlineData("%%\n" + Prose + "\n\n", 2000, "collections")]
    [InlineData(Prose + "\n" + Prose + "\n\n", 2000, null)]
    public void Signs_of_a_misread_are_named(string piece, int times, string mention)
    {
        var warnings = Read(Write("a.txt", Repeat(piece, times))).Tally.Warnings;
        Assert.Equal(mention is null ? 0 : 1, warnings.Count);
        Assert.All(warnings, warning => Assert.Contains(mention, warning));
    }

    [Theory]
    [InlineData(
        1251,
        "Мельник уже смолол зерно, но он не хочет везти его к пекарю, потому что мост закрыт.",
        "windows-1251"
    )]
    [InlineData(932, "粉屋は小麦をひきましたが、橋が閉まっているのでパン屋には運びません。", "shift_jis")]
    [InlineData(1252, "Le meunier a déjà moulu le blé, mais la rivière est gelée et le pont fermé à côté.", null)]
    [InlineData(1252, "Der Müller möchte das Korn früh zum Bäcker bringen, doch die Brücke ist für Wagen zu.", null)]
    public void The_likely_charset_of_undeclared_text_is_named(int codePage, string text, string charset)
    {
        byte[] bytes = CodePagesEncodingProvider.Instance.GetEncoding(codePage).GetBytes(text);
        var warnings = Read(Write("a.txt", bytes)).Tally.Warnings;
        Assert.Equal(charset is null ? 0 : 1, warnings.Count);
        Assert.All(warnings, warning => Assert.Contains($"--encoding {charset}", warning));
    }

    [Fact]
    public void Ingest_merge_and_tokens_give_the_same_warnings()
    {
        const string German =
            "Der Müller hat das Korn, aber er will es nicht zu dem Bäcker bringen. http://www.a.example http://b\n";
        Array.ForEach(["in/a", "in/b", "in/c"], name => Write(name, Repeat(German, 1000)));
        var whole = Ingest(At("in"), new()).Manifest;
        var shards = Enumerable
            .Range(0, 2)
            .Select(index =>
                new IngestJob([At("in")], At("out"), new(), new Job())
                    .RunShard(new Target(At($"{index}"), IsInner: true), index, 2)
                    .Folder
            );
        var merged = MergeJob.Run([.. shards], new Target(At("out"), IsInner: true), new Job()).Manifest;
        Assert.Equal(3, whole.Warnings.Count);
        Assert.Equal(whole.Warnings, merged.Warnings);
        Assert.Equal(whole.Warnings, Read(At("in"), new()).Tally.Warnings);
    }

    [Fact]
    public void The_sample_raises_no_doubt() => Assert.Empty(Ingest(Repository.Pages, new()).Manifest.Warnings);

    [Fact]
    public void A_sizeable_file_with_almost_no_words_is_named_wherever_batches_end()
    {
        Write("in/a.txt", string.Join("\n\n", Make.Texts(300, 100)));
        Write("in/b.jsonl", "{\"text\": \"fig\"}\n" + Repeat("{\"text\": \"12345\"}\n", 20_000));
        Write("in/c.jsonl", $"{{\"text\": \"{Repeat(Prose, 30)}\"}}\n" + Repeat("{\"text\": \"12345\"}\n", 20_000));
        Write("in/d.html", $"<script>{Repeat("leak();", 9000)}</script>plum");
        var warnings = Ingest(At("in")).Manifest.Warnings;
        Assert.Equal(
            [
                $"{At("in/b.jsonl")}: its 360,016 bytes gave 1 word.",
                $"{At("in/d.html")}: its 63,021 bytes gave 1 word.",
            ],
            warnings
        );
        Assert.Equal(warnings, Read(At("in")).Tally.Warnings);
    }

    [Theory]
    [InlineData("verified", 1)]
    [InlineData("verified verified", 1)]
    [InlineData("the", 0)]
    [InlineData("", 0)]
    public void A_term_that_is_equally_often_in_every_document_is_named(string footer, int count)
    {
        var rows = Make.BurstyTexts(400, seed: 3).Select(text => $"{text} {footer}");
        string path = Write("a.csv", "text\n" + string.Join('\n', rows));
        var warnings = Ingest(path).Manifest.Warnings;
        Assert.Equal(count, warnings.Count(warning => warning.Contains("has 'verified' about equally often")));
        Assert.Equal(count, warnings.Count);
        Assert.Equal(warnings, Read(path).Tally.Warnings);
    }

    [Fact]
    public void A_folder_of_PDFs_is_told_how_to_convert_them()
    {
        Write("in/a.png", [0x89, .. "PNG"u8]);
        Write("in/b.pdf", "%PDF-1.4");
        Assert.Matches("2 of 2, such as .*b.pdf.*pdftotext", Refusal(At("in")));
        Assert.Matches("b.pdf: skipped.*pdftotext", Refusal(At("in/b.pdf")));
        Write("in/c.txt", "fig");
        Assert.Contains("Most files were skipped, 2 of 3", Read(At("in")).Tally.Warnings.Single());
        Write("in/d.txt", "plum");
        Assert.Empty(Read(At("in")).Tally.Warnings);
    }

    [Fact]
    public void A_huge_annotated_text_is_told_to_be_cut_and_not_read_by_lines()
    {
        string warning = Read(Write("a.xml", $"<TEI>{Repeat(Prose, 90_000)}</TEI>")).Tally.Warnings.Single();
        Assert.Contains("--chunk", warning);
        Assert.DoesNotContain("lines", warning);
    }

    private static string Repeat(string text, int times) => string.Concat(Enumerable.Repeat(text, times));
}
