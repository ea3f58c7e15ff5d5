using System.Text.Json;
using CorpusPipeline.Ingest;
using CorpusPipeline.Reading;
using CsCheck;

namespace CorpusPipeline.Tests;

public class MixedLanguageTests : Scratch
{
    private static readonly IngestOptions Lines = new() { Format = InputFormat.Lines };

    [Theory]
    [InlineData("turkish", 20, "20% look Turkish, not English. Use --only-language english")]
    [InlineData("turkish", 6, "6% look Turkish")]
    [InlineData("turkish", 5, null)]
    [InlineData("turkish", 80, "Use --language turkish and --only-language turkish")]
    [InlineData("turkish", 100, "The text looks Turkish")]
    [InlineData("polish", 20, "20% look Polish")]
    [InlineData("slovak", 100, "look Slovak, for which there are no rules")]
    [InlineData("korean", 20, "20% look Korean")]
    public void Over_five_percent_of_another_language_is_named(string other, int percent, string mention)
    {
        var warnings = LanguageWarnings(Mixture(("english", 100 - percent), (other, percent)), Lines);
        Assert.Equal(mention is null ? 0 : 1, warnings.Count);
        Assert.All(warnings, warning => Assert.Contains(mention, warning));
    }

    [Theory]
    [InlineData(100, 40)]
    [InlineData(600, 15)]
    [InlineData(300, 400)]
    public void Made_up_words_are_no_mixture_of_languages(int documents, int longest) =>
        Assert.Empty(Ingest(Make.Texts(documents, longest)).Manifest.Warnings);

    [Fact]
    public void Without_a_chosen_language_the_most_common_is_the_main_one()
    {
        string folder = Mixture(("russian", 40), ("spanish", 35), ("finnish", 25));
        Assert.Contains(
            "35% look Spanish and 25% look Finnish, not Russian",
            LanguageWarnings(folder, Lines with { Stemmer = "none", StopWords = "none" }).Single()
        );
    }

    [Fact]
    public void What_has_been_dropped_is_not_warned_of()
    {
        string folder = Mixture(("english", 80), ("turkish", 20));
        Assert.Empty(LanguageWarnings(folder, Lines with { OnlyLanguage = "english" }));
    }

    [Fact]
    public void Generated_text_is_no_mixture() =>
        Assert.Empty(
            Read(WriteLines("in", Make.Texts(600, 100)), Verbatim with { Format = InputFormat.Lines }).Tally.Warnings
        );

    [Theory]
    [InlineData(null)]
    [InlineData(700)]
    public void Shards_and_threads_give_the_same_sample(int? sampled)
    {
        string folder = Mixture(("english", 1600), ("turkish", 250), ("polish", 150));
        var options = Lines with { Sample = sampled };
        var whole = Ingest(folder, options);
        Assert.Contains(whole.Manifest.Tally.Warnings, warning => warning.Contains("In a sample of 500 documents"));
        Assert.Equal(
            whole.Manifest.Tally.Warnings,
            Merged(3, options, new JobOptions { Threads = 3 }, folder).Manifest.Tally.Warnings
        );
    }

    [Fact]
    public void Workers_that_pass_over_documents_find_the_sample_of_one_that_judges_all() =>
        Gen.Select(Gen.Int[1, 4], Gen.Int[0, 999])
            .Holds(3, each =>
            {
                var (workers, seed) = each;
                var random = new Random(seed);
                string[] texts = [.. LanguageDetectionTests.Texts.Values];
                var samplers = new int[workers]
                    .Select(_ => new LanguageSampler(everyTallyCounts: true))
                    .ToList();
                var thorough = new LanguageSampler(everyTallyCounts: false);
                var expected = new LanguageSample();
                var actual = new LanguageSample();
                for (int i = 0; i < 2500; i++)
                {
                    string source = $"{random.Next(100)}";
                    string text = texts[random.Next(texts.Length)];
                    thorough.Offer(source, text, expected);
                    var batch = new LanguageSample();
                    samplers[random.Next(workers)].Offer(source, text, batch);
                    actual.Add(batch);
                }

                Assert.Equal(LanguageSample.Size, actual.Documents.Count);
                Assert.Equal(expected.Documents, actual.Documents);
            });

    [SkippableFact]
    [Trait("Speed", "Slow")]
    public void Real_English_and_Turkish_articles_warn()
    {
        var english = PlainTexts(Needs.Corpus("reuters")).Take(800);
        var turkish = PlainTexts(Needs.Corpus("turkish-news"), new() { Encoding = "windows-1254" }).Take(200);
        Write(
            "a.jsonl",
            string.Join('\n', english.Concat(turkish).Select(text => JsonSerializer.Serialize(new { text })))
        );
        Assert.Matches(@" (1[5-9]|2[0-5])% look Turkish, not English", LanguageWarnings(At("a.jsonl"), new()).Single());
    }

    /// <summary>Repeated texts also look like a footer, which is another warning.</summary>
    private static List<string> LanguageWarnings(string path, IngestOptions options) =>
        [
            .. Read(path, options)
                .Tally.Warnings.Where(warning => !warning.StartsWith("Nearly every", StringComparison.Ordinal)),
        ];

    private string Mixture(params (string Language, int Documents)[] parts) =>
        WriteLines(
            "in",
            parts.SelectMany(part => Enumerable.Repeat(LanguageDetectionTests.Texts[part.Language], part.Documents))
        );
}
