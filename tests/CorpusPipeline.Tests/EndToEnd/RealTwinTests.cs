using CorpusPipeline.Calibration;
using CorpusPipeline.Comparison;
using CorpusPipeline.Generation;
using CorpusPipeline.Running;
using CorpusPipeline.Statistics;
using Xunit.Abstractions;

namespace CorpusPipeline.Tests;

/// <summary>Each figure is a mean over several fits, and each fit generates on a seed that it never saw.</summary>
[Trait("Speed", "Slow")]
public class RealTwinTests(ITestOutputHelper output) : Scratch
{
    private static readonly IngestOptions AsAnEngineSeesIt = Verbatim with { KeepNumbers = true };

    public static IEnumerable<object[]> Corpora =>
        from corpus in new[] { "industry-sector-7", "odp-csv", "wikiextractor-en-2018ids" }
        from stopWords in new[] { "english", "none" }
        select new object[] { corpus, stopWords };

    [SkippableTheory]
    [MemberData(nameof(Corpora))]
    public void The_twin_matches_all_five_statistics_on_fresh_seeds(string corpus, string stopWords)
    {
        var tables = Ingest(Needs.Corpus(corpus), new() { StopWords = stopWords });
        var (real, twins, halves) = Compare(tables, fits: 3, fittedTo: _ => tables);
        AtMost(0.0005, "Zipf", twins.Average(twin => twin.ZipfJs));
        AtMost(0.0005, "burstiness", twins.Average(twin => twin.BurstinessJs));
        AtMost(0.001, "similarity", twins.Average(twin => twin.SimilarityJs.Value));
        AtMost(0.02, "length", twins.Average(twin => twin.LengthKs));
        AtMost(1.5, "Heaps over the halves'", twins.Average(twin => twin.HeapsRms.Value) / halves.HeapsRms.Value);
        AtMost(0.02, "V", Error(real, twins, figures => figures.VocabularySize));
        AtMost(0.02, "distinct terms", Error(real, twins, figures => figures.MeanDistinctTerms));
        AtMost(0.05, "repeat rate", Error(real, twins, figures => figures.RepeatRate.Value));
        AtMost(0.05, "mean similarity", Error(real, twins, figures => figures.MeanSimilarity.Value));
    }

    [SkippableTheory]
    [InlineData("industry-sector-7", 8, 0.12)]
    [InlineData("odp-csv", 3, 0.05)]
    [InlineData("wikiextractor-en-2018ids", 3, 0.05)]
    public void The_twin_of_a_tenth_grows_into_the_whole(string corpus, int fits, double vocabularyError)
    {
        var tables = Ingest(Needs.Corpus(corpus), new());
        var tenth = new IngestOptions { Sample = (int)(tables.Documents + tables.EmptyDocuments) / 10 };
        var (real, twins, _) = Compare(tables, fits, fittedTo: job =>
            Corpus.IngestAsync([Needs.Corpus(corpus)], At($"tenth{job.Seed}"), tenth, job).Await()
        );
        output.WriteLine(
            $"V of each: {string.Join(", ", twins.Select(twin => $"{Error(real, [twin], figures => figures.VocabularySize):P1}"))}"
        );
        AtMost(vocabularyError, "V", Error(real, twins, figures => figures.VocabularySize));
        AtMost(0.003, "similarity", twins.Average(twin => twin.SimilarityJs.Value));
    }

    /// <summary>The vocabulary needs only the law of ranks, so the rest of the fit is spared.</summary>
    [SkippableTheory]
    [InlineData("odp-csv", "english")]
    [InlineData("odp-csv", "none")]
    [InlineData("wikiextractor-en-2018ids", "english")]
    [InlineData("wikiextractor-en-2018ids", "none")]
    public void A_hundredth_foretells_the_vocabulary(string corpus, string list)
    {
        var tables = Ingest(Needs.Corpus(corpus), list == "none" ? AsAnEngineSeesIt : new());
        var hundredth = new SelectOptions { Sample = (int)(tables.Documents + tables.EmptyDocuments) / 100 };
        var found = Enumerable
            .Range(1, 10)
            .Select(seed =>
            {
                var sample = Corpus.SelectAsync(tables, At($"sample{seed}"), hundredth, new() { Seed = seed }).Await();
                var measured = Measurement.Of(sample, new(), new Job());
                var law = new DocumentShareLaw(
                    [.. measured.Totals.DocumentFrequencies.OrderDescending()],
                    sample.Documents
                ).Fit();
                double expected = TwinParameters.ExpectedVocabulary(law, tables.Documents);
                var (low, high) = VocabularyRange.Around(
                    measured,
                    (double)tables.Documents / sample.Documents,
                    expected
                );
                return (
                    Error: expected / tables.VocabularySize - 1,
                    IsHeld: low <= tables.VocabularySize && tables.VocabularySize <= high
                );
            })
            .ToList();
        output.WriteLine(
            $"V: {string.Join(", ", found.Select(each => $"{each.Error:P0}"))}; held in {found.Count(each => each.IsHeld)}"
        );
        AtMost(0.15, "mean size of the error in V", found.Average(each => Math.Abs(each.Error)));
        Assert.InRange(found.Count(each => each.IsHeld), 8, 10);
    }

    /// <summary>The limits of the five are those of the report's verdicts.</summary>
    [SkippableFact]
    public void The_twin_of_Turkish_news_is_close_in_all_five_statistics()
    {
        var tables = Ingest(Needs.Corpus("turkish-news"), new() { Language = "turkish", Encoding = "windows-1254" });
        var (real, twins, _) = Compare(tables, fits: 3, fittedTo: _ => tables);
        foreach (var regularity in Regularity.All)
            AtMost(
                regularity.Limit,
                regularity.InSentence,
                regularity.Of([.. twins.SelectMany(twin => twin.Seeds)]).Mean
            );
        AtMost(0.02, "V", Error(real, twins, figures => figures.VocabularySize));
        output.WriteLine($"distinct terms: {Error(real, twins, figures => figures.MeanDistinctTerms):G2}");
        AtMost(0.15, "repeat rate", Error(real, twins, figures => figures.RepeatRate ?? 0));
        output.WriteLine($"mean similarity: {Error(real, twins, figures => figures.MeanSimilarity.Value):G2}");
    }

    /// <summary>The benchmark <c>twin-order</c> does the same for larger corpora.</summary>
    [SkippableTheory]
    [InlineData("reuters")]
    [InlineData("turkish-news", "--language=turkish", "--encoding=windows-1254")]
    public void A_twins_word_order_is_close_by_an_independent_probe(string corpus, params string[] flags)
    {
        string[] input = [Needs.Corpus(corpus), .. flags];
        Write(
            "real.txt",
            Tool(["tokens", .. input, "--stemmer=none", "--stop-words=none", "--keep-numbers"]).Succeeded().Output
        );
        Tool([
                "ingest",
                .. input,
                "--stemmer=none",
                "--stop-words=none",
                "--keep-numbers",
                "--keep-order",
                "-o",
                "tables",
            ])
            .Succeeded();
        Tool("fit", "tables", "--model=twin", "-o", "twin.json").Succeeded();
        Tool("generate", "--from=twin.json", "--seed=101", "--text=twin.txt").Succeeded();

        string probe = Repository.At("tests/Peers/order_probe.py");
        var errors = Outcome.Of(Root, ["/usr/bin/python3", probe, "real.txt", "twin.txt"]).Json()["error"];
        foreach (string figure in new[] { "hits_2", "hits_3", "distinct_2", "distinct_3", "distinct_5" })
            AtMost(0.12, figure, (double)errors[figure]);
        AtMost(0.2, "hits_5", (double)errors["hits_5"]);
        AtMost(0.04, "deflated", (double)errors["deflated"]);
        AtMost(0.01, "copies", (double)errors["copies"]);
    }

    private (CorpusStatistics Real, IReadOnlyList<Distances> Twins, Distances Halves) Compare(
        CorpusTables tables,
        int fits,
        Func<JobOptions, CorpusTables> fittedTo
    )
    {
        var job = new Job();
        var real = Measurement.Of(tables, new() { Unit = "document" }, job);
        var comparer = new CorpusComparer(real, new(), job);
        return (real.Statistics, [.. Enumerable.Range(1, fits).Select(Twin)], comparer.BetweenHalves().Distances);

        Distances Twin(int seed)
        {
            var fitting = new JobOptions { Seed = seed };
            var model = Corpus.FitAsync(fittedTo(fitting), new() { Model = ModelKind.Twin }, fitting).Await();
            var twin = Generate(model with { Documents = tables.Documents }, seed: 100 + seed);
            return comparer.Compare(Measurement.Of(twin, new(), job), "twin", source: null);
        }
    }

    private static double Error(
        CorpusStatistics real,
        IEnumerable<Distances> twins,
        Func<CorpusStatistics, double> figure
    ) => twins.Average(twin => figure(twin.Statistics)) / figure(real) - 1;

    private void AtMost(double limit, string what, double found)
    {
        output.WriteLine($"{what}: {found:G2}");
        Assert.True(Math.Abs(found) <= limit, $"{what} is {found}, and may be {limit}.");
    }
}
