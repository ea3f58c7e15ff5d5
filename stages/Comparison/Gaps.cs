using CorpusPipeline.Statistics;

namespace CorpusPipeline.Comparison;

/// <summary>One corpus's five distances from the real one, and the figures that are named where they are off.</summary>
internal sealed record Gaps(
    double LengthKs,
    double ZipfJs,
    double? HeapsRms,
    double BurstinessJs,
    double? SimilarityJs,
    double MeanDistinctTerms,
    double? RepeatRate,
    double TopTermShare
)
{
    /// <summary>
    /// The rank law and the classes of terms depend on size, so they are taken from <paramref name="sized"/>.
    /// </summary>
    public static Gaps Between(Measurement real, Measurement other, SizedPair sized)
    {
        bool havePairs = real.Statistics.Documents > 1 && other.Statistics.Documents > 1;
        double common = Bursts(sized.Real.Burstiness.Common, sized.Other.Burstiness.Common);
        double rare = Bursts(sized.Real.Burstiness.Rare, sized.Other.Burstiness.Rare);
        return new(
            KolmogorovSmirnov(real.Lengths, other.Lengths),
            Divergence.JensenShannon(TokensByRank(sized.Real.Spectrum), TokensByRank(sized.Other.Spectrum)),
            RootMeanSquareLogRatio(real.Lengths.Heaps(), other.Lengths.Heaps()),
            (common + rare) / 2,
            havePairs
                ? Divergence.JensenShannon(real.Statistics.SimilarityHistogram, other.Statistics.SimilarityHistogram)
                : null,
            other.Statistics.MeanDistinctTerms,
            sized.Other.Statistics.RepeatRate,
            other.TopTermShare
        );
    }

    /// <summary>In whole numbers, so that equal distributions are at exactly zero.</summary>
    private static double KolmogorovSmirnov(LengthProfile first, LengthProfile second)
    {
        var rises = first.Counts.Select(count => (count.Length, Step: (Int128)count.Documents * second.Documents));
        var falls = second.Counts.Select(count => (count.Length, Step: -(Int128)count.Documents * first.Documents));
        Int128 gap = 0,
            widest = 0;
        foreach (var atLength in rises.Concat(falls).OrderBy(step => step.Length).GroupBy(step => step.Length))
        {
            foreach (var (_, step) in atLength)
                gap += step;
            widest = Int128.Max(widest, Int128.Abs(gap));
        }

        return (double)widest / first.Documents / second.Documents;
    }

    private static double[] TokensByRank(FrequencySpectrum spectrum) =>
        Binned(spectrum.ByRank().Select((frequency, rank) => (rank + 1L, frequency)));

    private static double Bursts(TermClass first, TermClass second) =>
        Divergence.JensenShannon(Binned(first), Binned(second));

    private static double[] Binned(TermClass terms) =>
        Binned(terms.Counts.Select(count => (count.Occurrences, (double)count.Pairs)));

    private static double[] Binned(IEnumerable<(long Value, double Weight)> values)
    {
        var bins = new double[LogBins.Count];
        foreach (var (value, weight) in values)
            bins[LogBins.Of(value)] += weight;
        return bins;
    }

    /// <summary>
    /// Comparing w/n takes out most of the difference in mean length inside a bin. A bin counts by its documents in the
    /// sparser corpus.
    /// </summary>
    private static double? RootMeanSquareLogRatio(HeapsBin[] first, HeapsBin[] second)
    {
        double sumOfSquares = 0,
            sumOfWeights = 0;
        foreach (var (ours, theirs) in first.Join(second, bin => bin.Bin, bin => bin.Bin, ValueTuple.Create))
        {
            double weight = Math.Min(ours.Documents, theirs.Documents);
            double logRatio = Math.Log(ours.DistinctTerms / ours.Length / (theirs.DistinctTerms / theirs.Length));
            sumOfSquares += weight * logRatio * logRatio;
            sumOfWeights += weight;
        }

        return sumOfWeights == 0 ? null : Math.Sqrt(sumOfSquares / sumOfWeights);
    }
}
