using CorpusPipeline.Generation;
using CsCheck;

namespace CorpusPipeline.Tests;

/// <summary>Whatever a small corpus is like, it gets a report in which every number is one.</summary>
public class OddCorpusTests : Reports
{
    private static readonly Gen<string[]> Corpora = Gen.Select(
        Property.OneOf(1, 2, 3, 4, 10, 29, 30, 31, 64),
        Property.OneOf(1, 2, 3, 31, 60, 100_000),
        Property.OneOf(1, 2, 7, 40, 600),
        Property.OneOf("even", "skewed", "copies", "disjoint", "one long"),
        Gen.Int[0, 1000],
        Build
    );

    [Fact]
    public void Three_words_repeated_and_lines_with_no_word_in_common_get_a_report()
    {
        AssertSound(Run([string.Concat(Enumerable.Repeat("fig plum pear ", 2000))], models: []));
        AssertSound(Run(Enumerable.Repeat("fig plum pear", 2000), models: []));
        AssertSound(Run(Build(documents: 10, vocabulary: 1, length: 3, "disjoint", seed: 0), models: []));
    }

    [Fact]
    public void Odd_corpora_get_a_report() => AssertRuns(cases: 25, [ModelKind.Zipf]);

    [Fact]
    [Trait("Speed", "Slow")]
    public void Many_more_do() => AssertRuns(cases: 200, [ModelKind.Zipf]);

    [Fact]
    [Trait("Speed", "Slow")]
    public void So_they_do_with_every_model() => AssertRuns(cases: 25, models: []);

    [Fact]
    public void Any_two_can_be_compared() =>
        Gen.Select(Corpora, Corpora)
            .Holds(15, pair => AssertSound(Report(Ingest(pair.Item1, "one"), Ingest(pair.Item2, "two"))));

    private static string[] Build(int documents, int vocabulary, int length, string kind, int seed)
    {
        var random = new Random(seed);
        string[] texts = [.. Enumerable.Range(0, documents).Select(Text)];
        return kind == "copies" ? Array.ConvertAll(texts, _ => texts[0]) : texts;

        string Text(int document)
        {
            int tokens = kind == "one long" && document > 0 ? 1 : length;
            return string.Join(
                ' ',
                Enumerable.Range(0, tokens).Select(position => PseudoWords.Of(Rank(document, position)))
            );
        }

        int Rank(int document, int position) =>
            kind switch
            {
                "disjoint" => document * length + position,
                "skewed" => (int)Math.Pow(vocabulary, random.NextDouble()),
                _ => random.Next(vocabulary),
            };
    }

    private static void AssertSound(Page page)
    {
        Assert.Contains("Findings", page.Sections);
        Assert.DoesNotMatch(
            @"NaN|∞|Infinity|-0(\.0+)?(?![.\d])|\b1 (documents|tokens|terms)|= –|= \.|is  |⟦",
            page.Text
        );
        Assert.All(page.Pictures.Distinct(), title =>
            Assert.True(page.Picture(title).QuerySelectorAll("ellipse, polyline").Length > 2, title)
        );
    }

    private void AssertRuns(int cases, ModelKind[] models) =>
        Gen.Select(Corpora, Property.OneOf<int?>(null, null, 5, 100))
            .Holds(cases, each => AssertSound(Run(each.Item1, models, chunk: each.Item2)));
}
