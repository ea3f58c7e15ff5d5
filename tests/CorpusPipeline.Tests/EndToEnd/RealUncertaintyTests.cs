using CorpusPipeline.Calibration;
using CorpusPipeline.Comparison;
using CorpusPipeline.Generation;
using CorpusPipeline.Reading;
using CorpusPipeline.Reporting;
using CorpusPipeline.Running;
using CorpusPipeline.Statistics;
using CorpusPipeline.Tables;
using MathNet.Numerics.Statistics;
using Xunit.Abstractions;

namespace CorpusPipeline.Tests;

/// <summary>Random parts of one real corpus differ only by chance, so they show whether the conclusions hold.</summary>
[Trait("Speed", "Slow")]
public class RealUncertaintyTests(ITestOutputHelper output) : Scratch
{
    private const int Samples = 40;
    private const string Wikipedia = "wikiextractor-en-2018ids";

    private static readonly StatisticsOptions WithoutPairs = new() { SimilarityDocuments = 2 };
    private static readonly Estimator[] WithIntervals =
    [
        Estimator.Mu,
        Estimator.Sigma2,
        Estimator.ZipfAlpha,
        Estimator.RankTail,
        Estimator.RareAlpha,
        Estimator.CommonAlpha,
        Estimator.Heaps,
        Estimator.ShuffledGrowth,
        Estimator.RepeatRate,
        Estimator.MeanSimilarity,
    ];

    [SkippableTheory]
    [InlineData("industry-sector-7")]
    [InlineData("reuters")]
    [InlineData("odp-csv")]
    public void Random_splits_seldom_show_a_key_term(string corpus)
    {
        var tables = Ingest(Needs.Corpus(corpus), new());
        string[] words = tables.ReadTerms();
        var documents = InMemory(tables);
        foreach (int parts in new[] { 2, 10 })
        {
            int withKeyTerms = Enumerable
                .Range(0, Samples)
                .Count(seed =>
                {
                    var shuffled = Shuffled(documents, seed);
                    int size = shuffled.Length / parts;
                    return Keyness.Between(LexisOf(shuffled[..size]), LexisOf(shuffled[size..])).Found.Length > 0;
                });
            output.WriteLine($"{corpus}, 1/{parts} against the rest: {withKeyTerms} of {Samples}");
            Assert.InRange(withKeyTerms, 0, 4);
        }

        MeasuredVocabulary LexisOf(CountedDocument[] part) =>
            new(
                words.Zip(words),
                knowsWords: false,
                Measurement.Of(part, words.Length, WithoutPairs, Pairs.All, new Job())
            );
    }

    [SkippableFact]
    public void Oil_and_gas_mark_the_energy_sector()
    {
        var labels = Measure(
            Ingest(Needs.Corpus("industry-sector-7"), new()),
            WithoutPairs with
            {
                ByLabel = true,
            }
        ).Labels;
        var terms = labels.Single(label => label.Label == "energy.sector").KeyTerms.Select(term => term.Term);
        Assert.Superset(new HashSet<string> { "oil", "gas" }, terms.Take(8).ToHashSet());
    }

    [SkippableFact]
    public void Intervals_hold_the_mean_estimate_and_are_not_too_wide()
    {
        string[] articles = TextsOf(Wikipedia);
        AssertCoverage(WithIntervals, seed => Measure(Ingest(Shuffled(articles, seed)[..600])));
    }

    [SkippableFact]
    public void Intervals_hold_over_halves_of_the_sites()
    {
        var sites = SitesOfIndustrySector();

        // Two halves share half their sites, so a perfect interval is already 1.4 times as wide as their spread asks.
        // That leaves little room for the error of the spread itself, which is 11% over 40 halves.
        AssertCoverage(WithIntervals, HalfOf, count: 3 * Samples);

        CorpusStatistics HalfOf(int seed) =>
            Measure(Ingest(Shuffled(sites, seed)[..(sites.Length / 2)].SelectMany(pages => pages)));
    }

    [SkippableTheory]
    [InlineData(500)]
    [InlineData(1000)]
    [InlineData(5000)]
    public void The_interval_of_growth_suits_short_documents(int documents)
    {
        string[] texts = TextsOf("odp-csv");
        AssertCoverage([Estimator.ShuffledGrowth], seed =>
            Measure(Ingest(Shuffled(texts, seed)[..documents]), WithoutPairs)
        );
    }

    [SkippableTheory]
    [InlineData(2)]
    [InlineData(5)]
    public void Random_labels_of_sites_seldom_show_a_key_term_or_a_difference(int groups)
    {
        var sites = SitesOfIndustrySector();
        var labellings = Enumerable.Range(0, Samples).Select(seed => LabelsAtRandom(sites, groups, seed)).ToList();
        int withKeyTerms = labellings.Count(labels => labels.Any(label => label.KeyTerms.Count > 0));
        int withDifferences = labellings.Count(HasDifference);
        output.WriteLine(
            $"{groups} labels of sites, of {Samples}: {withKeyTerms} with key terms, {withDifferences} differ"
        );
        Assert.InRange(withKeyTerms, 0, 4);
        Assert.InRange(withDifferences, 0, 4);
    }

    [SkippableTheory]
    [InlineData("odp-csv", 5000)]
    [InlineData(Wikipedia, 2000)]
    public void Five_random_labels_seldom_differ_and_their_intervals_hold(string corpus, int documents)
    {
        string[] texts = TextsOf(corpus);
        var labellings = Enumerable
            .Range(0, Samples)
            .Select(seed =>
                LabelsAtRandom(
                    [.. Shuffled(texts, 0).Take(documents).Select(text => new[] { new Document(text) })],
                    5,
                    seed
                )
            )
            .ToList();
        output.WriteLine($"{corpus}: {labellings.Count(HasDifference)} of {Samples} differ");
        Assert.InRange(labellings.Count(HasDifference), 0, 4);
        Assert.All(SizedEstimator.All, estimator =>
        {
            var estimates = labellings
                .SelectMany(labels => labels.Select(label => estimator.Of(label.EqualSize)))
                .OfType<Estimate>()
                .ToList();
            if (estimates.Count < Samples)
                return;
            double mean = estimates.Average(each => each.Value);
            double held = estimates.Average(each => each.Interval.Low <= mean && mean <= each.Interval.High ? 1 : 0);
            double needed = 2 * 1.96 * estimates.Select(each => each.Value).StandardDeviation();
            double width = estimates.Select(each => each.Interval.High - each.Interval.Low).Median() / needed;
            output.WriteLine($"{estimator.Whole.Name}: {held:P0} held, width {width:F2}");
            Assert.InRange(held, 34.0 / Samples, 1);
        });
    }

    [SkippableFact]
    public void Burstiness_that_is_planted_in_one_label_of_sites_is_found()
    {
        // In one label, every fifth token gives way to the token before it.
        var labels = LabelsAtRandom(SitesOfIndustrySector(), groups: 5, seed: 0, page =>
        {
            string[] words = page.Text.Split(' ');
            var planted = words.Select((word, i) => page.Label == "0" && i % 5 == 4 ? words[i - 1] : word);
            return page with { Text = string.Join(' ', planted) };
        });
        Assert.True(
            labels.Single(label => label.Label == "0").EqualSize.DifferenceIn(SizedFigure.RepeatRate)?.IsHigher
        );
        Assert.All(labels.Where(label => label.Label != "0"), label => Assert.Empty(label.EqualSize.Differences));
    }

    [SkippableTheory]
    [InlineData("industry-sector-7")]
    [InlineData("odp-csv")]
    [InlineData(Wikipedia)]
    public void Real_text_differs_from_the_null_model(string corpus)
    {
        var spectrum = FrequencySpectrum.Of(Ingest(Needs.Corpus(corpus), new()).ReadTotals().Frequencies);
        Assert.Equal(NullVerdict.Differs, ZipfNull.Test(spectrum).Verdict);
    }

    [SkippableTheory]
    [InlineData("industry-sector-7/energy.sector")]
    [InlineData("industry-sector-7")]
    [InlineData("reuters")]
    public void The_two_regimes_stay_put(string corpus)
    {
        string[] texts = TextsOf(corpus);
        var regimes = Enumerable
            .Range(0, 10)
            .Select(seed => Measure(Ingest(Shuffled(texts, seed)[..(texts.Length * 9 / 10)]), WithoutPairs).ZipfRegimes)
            .ToList();
        double rare = regimes.Max(each => each.RareAlpha) - regimes.Min(each => each.RareAlpha);
        double common = regimes.Max(each => each.CommonAlpha) - regimes.Min(each => each.CommonAlpha);
        output.WriteLine($"{corpus}: rare {rare:F3}, common {common:F3}");
        Assert.InRange(rare, 0, 0.05);
        Assert.InRange(common, 0, 0.25);
        Assert.All(regimes, each => Assert.True(each.FitBest));
    }

    [SkippableFact]
    public void The_interval_of_alpha_admits_the_jump()
    {
        string[] texts = TextsOf("industry-sector-7/energy.sector");
        var samples = Enumerable
            .Range(0, 20)
            .Select(seed => Measure(Ingest(Shuffled(texts, seed)[..320]), WithoutPairs))
            .ToList();
        Assert.Contains(samples, sample => sample.ZipfAlpha < 2.4);
        Assert.Contains(samples, sample => sample.ZipfAlpha > 3.2);
        int admitting = samples.Count(sample => sample.Intervals.ZipfAlpha is { Low: < 2.3, High: > 3.35 });
        output.WriteLine($"Both 2.3 and 3.35: {admitting} of 20");
        Assert.InRange(admitting, 17, 20);
    }

    [SkippableTheory]
    [InlineData("industry-sector-7")]
    [InlineData("reuters")]
    public void Two_samples_of_one_corpus_seldom_differ(string corpus)
    {
        var tables = Ingest(Needs.Corpus(corpus), new());
        var documents = InMemory(tables);
        var job = new Job();
        var grades = Enumerable
            .Range(0, 20)
            .SelectMany(seed =>
            {
                var shuffled = Shuffled(documents, seed);
                var (first, other) = (Of(shuffled[..200]), Of(shuffled[200..(seed % 2 == 0 ? 400 : 240)]));
                var comparer = new CorpusComparer(first, new(), job);
                var yardstick = comparer.YardstickFor(other, comparer.BetweenHalves());
                return Verdict.On(
                    comparer.Compare(other, "", source: null),
                    first.Statistics,
                    yardstick,
                    areLengthsCut: false
                );
            });
        int differing = grades.Count(verdict => verdict.Grade == Grade.Differs);
        output.WriteLine($"{corpus}: {differing} of 100 verdicts");
        Assert.InRange(differing, 0, 5);

        Measurement Of(CountedDocument[] part) => Measurement.Of(part, tables.VocabularySize, new(), Pairs.All, job);
    }

    [SkippableTheory]
    [InlineData("industry-sector-7", 10)]
    [InlineData("reuters", 10)]
    [InlineData("odp-csv", 100)]
    [InlineData(Wikipedia, 100)]
    public void The_range_of_an_extrapolated_vocabulary_holds_the_real_one(string corpus, int times)
    {
        string[] texts = TextsOf(corpus);
        int vocabulary = Ingest(texts).VocabularySize;
        int held = Enumerable
            .Range(0, 10)
            .Count(seed =>
            {
                var sample = Measurement.Of(
                    Ingest(Shuffled(texts, seed)[..(texts.Length / times)]),
                    WithoutPairs,
                    new Job()
                );
                var law = new DocumentShareLaw(
                    [.. sample.Totals.DocumentFrequencies.OrderDescending()],
                    sample.Statistics.Documents
                );
                var (low, high) = VocabularyRange.Around(
                    sample,
                    times,
                    TwinParameters.ExpectedVocabulary(law.Fit(), texts.Length)
                );
                return low <= vocabulary && vocabulary <= high;
            });
        output.WriteLine($"{corpus}, from 1/{times}: {held} of 10");
        Assert.InRange(held, 8, 10);
    }

    private void AssertCoverage(Estimator[] estimators, Func<int, CorpusStatistics> sampleOf, int count = Samples)
    {
        var samples = Enumerable.Range(0, count).Select(sampleOf).ToList();
        Assert.All(estimators, estimator =>
        {
            double[] values = [.. samples.Select(estimator.Value).OfType<double>()];
            Interval[] intervals =
            [
                .. samples.Select(sample => estimator.Interval(sample.Intervals)).OfType<Interval>(),
            ];
            int held = intervals.Count(interval =>
                interval.Low <= values.Average() && values.Average() <= interval.High
            );
            double needed = 2 * 1.96 * values.StandardDeviation();
            double width = intervals.Select(interval => interval.High - interval.Low).Median();
            output.WriteLine($"{estimator.Name}, by {samples[0].Unit}: {held} of {count}, width {width / needed:F2}");

            Assert.InRange(held, 34 * count / Samples, count);
            Assert.InRange(width, 0, 2 * needed);
        });
    }

    /// <summary>Each unit's documents get one of so many labels.</summary>
    private IReadOnlyList<LabelStatistics> LabelsAtRandom(
        Document[][] units,
        int groups,
        int seed,
        Func<Document, Document> change = null
    )
    {
        var labelled = Shuffled(units, seed)
            .SelectMany((documents, place) => documents.Select(each => each with { Label = $"{place % groups}" }));
        return Measure(Ingest(labelled.Select(change ?? (each => each))), WithoutPairs with { ByLabel = true }).Labels;
    }

    private static bool HasDifference(IReadOnlyList<LabelStatistics> labels) =>
        labels.Any(label => label.EqualSize.Differences.Count > 0);

    /// <summary>The terms of each site's pages.</summary>
    private Document[][] SitesOfIndustrySector()
    {
        string corpus = Needs.Corpus("industry-sector-7");
        var pages = Words(corpus, new())
            .Zip(Rows(Ingest(corpus)), (text, row) => new Document(text) { Source = row.Source });
        return [.. pages.GroupBy(page => Sites.In(page.Source) ?? page.Source, (_, own) => own.ToArray())];
    }

    private static string[] TextsOf(string corpus) =>
        [.. Words(Needs.Corpus(corpus), new()).Where(text => text.Length > 0)];

    private static CountedDocument[] InMemory(CorpusTables tables) =>
        [
            .. tables
                .ReadCounts()
                .Select(each => each with { Terms = each.Terms.ToArray(), Counts = each.Counts.ToArray() }),
        ];

    private static T[] Shuffled<T>(T[] items, int seed)
    {
        T[] shuffled = [.. items];
        new Random(1000 + seed).Shuffle(shuffled);
        return shuffled;
    }
}
