using CorpusPipeline.Running;
using CorpusPipeline.Tables;
using Xunit.Abstractions;

namespace CorpusPipeline.Tests;

[Trait("Speed", "Slow")]
public class RealCleaningTests(ITestOutputHelper log) : Scratch
{
    public static TheoryData<string> Corpora => ["industry-sector-7", "reuters", "odp-csv", "wikiextractor-en-2018ids"];

    /// <summary>Each document is judged by its exact similarity to the likest earlier one that stayed.</summary>
    [SkippableTheory]
    [MemberData(nameof(Corpora))]
    public void Near_copies_go_by_their_exact_similarity(string corpus)
    {
        var random = new Random(1);
        string[] real = [.. PlainTexts(Needs.Corpus(corpus)).Where(text => text.Length > 0).Take(3000)];
        string[] texts = [.. real, .. real.Take(1500).Select(text => Edited(text, random))];
        var documents = texts.Select(text => new Document(text)).ToAsyncEnumerable();
        var options = Verbatim with { NearDuplicates = true, KeepNumbers = true, KeepText = true };

        var tables = Corpus.IngestDocumentsAsync(documents, At("out"), options).Await();

        var originals = tables
            .ReadDroppedDocuments()
            .ToDictionary(row => row.Source, row => int.Parse(row.Repeats, null));
        var runs = Array.ConvertAll(texts, LiteralCleaning.Runs);
        Dictionary<string, List<int>> holders = [];
        List<(double Similarity, bool IsDropped)> judged = [];
        foreach (var (number, own) in runs.Index().Where(each => each.Item.Count > 0))
        {
            var shared = own.SelectMany(run => holders.GetValueOrDefault(run) ?? []).CountBy(other => other);
            double likest = shared
                .Select(other => (double)other.Value / (own.Count + runs[other.Key].Count - other.Value))
                .DefaultIfEmpty(0)
                .Max();
            bool isDropped = originals.TryGetValue($"{number}", out int original);
            judged.Add((likest, isDropped));
            if (isDropped)
                Assert.InRange(LiteralCleaning.Jaccard(own, runs[original]), 0.6, 1);
            foreach (string run in isDropped ? [] : own)
                (holders[run] = holders.GetValueOrDefault(run) ?? []).Add(number);
        }

        Assert.InRange(ShareDropped(0.9, 1), 0.98, 1);
        Assert.InRange(ShareDropped(0.9, 0.999), 0.98, 1);
        Assert.InRange(ShareDropped(0.2, 0.6), 0, 0.01);
        Assert.InRange(ShareDropped(0, 0.6), 0, 0.01);

        double ShareDropped(double least, double most)
        {
            var within = judged.FindAll(each => each.Similarity >= least && each.Similarity <= most);
            log.WriteLine(
                $"{corpus}, {least} to {most}: {within.Count(each => each.IsDropped)} of {within.Count} dropped"
            );
            Assert.True(within.Count >= 50);
            return (double)within.Count(each => each.IsDropped) / within.Count;
        }
    }

    [SkippableTheory]
    [InlineData("industry-sector-7")]
    [InlineData("reuters")]
    public void Repeated_lines_equal_a_literal_version(string corpus)
    {
        var whole = Ingest(Needs.Corpus(corpus), Verbatim with { KeepText = true });
        (string, string)[] documents =
        [
            .. whole.ReadColumn("site").Select(row => row.Value).Zip(whole.ReadPlainTexts()),
        ];
        var (texts, listed) = LiteralCleaning.WithoutRepeatedLines(documents, threshold: 5);

        var cleaned = Ingest(Needs.Corpus(corpus), Verbatim with { KeepText = true, DropRepeatedLines = true });

        Assert.Equal(texts, cleaned.ReadPlainTexts().Select(text => string.Join('\n', LiteralCleaning.LinesOf(text))));
        Assert.Equal(listed, cleaned.ReadRemovedLines().Select(row => $"{row.Site}|{row.Line}|{row.Documents}"));
        Assert.Equal(whole.Tokens - cleaned.Tokens, cleaned.Cleaning.Single().Tokens);
    }

    /// <summary>Half get a word or two more, and the others have up to a tenth of their words replaced.</summary>
    private static string Edited(string text, Random random)
    {
        if (random.Next(2) == 0)
            return $"{text} {string.Join(' ', Enumerable.Range(0, random.Next(1, 3)).Select(_ => $"new{random.Next()}"))}";
        double share = 0.1 * random.NextDouble();
        return string.Join(
            ' ',
            text.Split(' ').Select(word => random.NextDouble() < share ? $"new{random.Next()}" : word)
        );
    }
}
