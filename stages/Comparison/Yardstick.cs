using CorpusPipeline.Randomness;
using CorpusPipeline.Running;
using CorpusPipeline.Statistics;

namespace CorpusPipeline.Comparison;

/// <summary>What chance alone does: the distances between pairs of random samples of one corpus.</summary>
/// <param name="Units">The units of chance in each sample.</param>
/// <param name="Splits">The distances within each pair.</param>
internal sealed record Yardstick(long Units, IReadOnlyList<Gaps> Splits)
{
    public const int FewestUnits = 10;

    // The samples are held in memory. Larger ones vary so little that chance stays far below every limit.
    private const long TokensHeld = 4_000_000;
    private const int MostSplits = 9;

    /// <summary>The variance of a gap between the corpora that are judged, over that between two of the samples.</summary>
    private double Variance { get; init; } = 1;

    /// <summary>The same once the larger corpus is cut down to the tokens of the smaller.</summary>
    private double VarianceAtEqualSize { get; init; } = 1;

    /// <summary>Chance is taken to explain twice the usual gap. A divergence grows with the square of a gap.</summary>
    public double? Chance(Regularity regularity)
    {
        double times = 2 * Math.Sqrt(regularity.DependsOnSize ? VarianceAtEqualSize : Variance);
        return (regularity.IsDivergence ? times * times : times) * regularity.Of(Splits)?.Mean;
    }

    /// <summary>For two corpora of other sizes than the samples. Each adds a variance that falls as 1 over its units.</summary>
    public Yardstick ScaledTo((long Units, long Tokens) first, (long Units, long Tokens) second)
    {
        double tokens = Math.Min(first.Tokens, second.Tokens);
        double ofFirst = Units / 2.0 / first.Units;
        double ofSecond = Units / 2.0 / second.Units;
        double ofSampled = (ofFirst * first.Tokens + ofSecond * second.Tokens) / tokens;
        return this with
        {
            Variance = ofFirst + ofSecond,
            VarianceAtEqualSize = SizedPair.AreEven(first.Tokens, second.Tokens) ? ofFirst + ofSecond : ofSampled,
        };
    }

    /// <summary>It has as many splits as fit in memory, which may be none.</summary>
    public static Yardstick Of(Measurement corpus, long units, StatisticsOptions options, Job job)
    {
        double tokensInSplit = 2.0 * units * corpus.Statistics.Tokens / corpus.Units.Count;
        int count = (int)Math.Min(TokensHeld / tokensInSplit, MostSplits);
        var splits = Enumerable.Range(0, count).Select(index => new Split(corpus, (int)units, index, job)).ToList();
        if (count == 0)
            return new(units, Splits: []);

        long position = 0;
        foreach (var document in corpus.Documents)
        {
            long unit = corpus.Units.At(position++);
            foreach (var split in splits)
                split.SampleOf(unit)?.Add(document);
        }

        var alone = job.WithoutProgress with { Threads = 1 };
        return new(units, [.. OrderedStage.Map<Split, Gaps>(splits, () => Compare, job)]);

        Gaps Compare(Split split)
        {
            var (first, second) = (Measure(split.First), Measure(split.Second));
            return Gaps.Between(first, second, new SizedPair(first, second, IsSampled: false));
        }

        Measurement Measure(VectorSet sample) =>
            Measurement.Of(sample.Documents, sample.TermCount, options, Pairs.Grouped, alone);
    }

    /// <summary>Two samples with no unit in common.</summary>
    private sealed class Split
    {
        private readonly HashSet<long> inBoth;
        private readonly HashSet<long> inFirst;

        public Split(Measurement corpus, int units, int index, Job job)
        {
            // Under one seed, a smaller sample is a random part of a larger one.
            long seed = (long)SplitMix.Key(job.Seed, RandomUse.Halves, index);
            inBoth = UniformSample.Of(corpus.Units.Count, 2 * units, seed, RandomUse.Halves);
            inFirst = UniformSample.Of(corpus.Units.Count, units, seed, RandomUse.Halves);
        }

        public VectorSet First { get; } = new();

        public VectorSet Second { get; } = new();

        public VectorSet? SampleOf(long unit)
        {
            if (inFirst.Contains(unit))
                return First;
            return inBoth.Contains(unit) ? Second : null;
        }
    }
}
