using CorpusPipeline.Common;
using CorpusPipeline.Statistics;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Comparison;

/// <summary>The five distances between two measured corpora.</summary>
internal static class CorpusComparer
{
    private const int FewestToHalve = 4;

    public static Distances Compare(Measurement real, Measurement other, string name) => new()
    {
        Name = name,
        LengthKs = KolmogorovSmirnov(real.Lengths, other.Lengths),
        ZipfJs = Divergence.JensenShannon(TokensByRank(real.Spectrum), TokensByRank(other.Spectrum)),
        HeapsRms = HeapsRms(real.Lengths.Heaps(), other.Lengths.Heaps()),
        BurstinessJs = (Bursts(real.Burstiness.Common, other.Burstiness.Common) + Bursts(real.Burstiness.Rare, other.Burstiness.Rare)) / 2,
        SimilarityJs = Math.Min(real.Statistics.Documents, other.Statistics.Documents) < 2 ? null
            : Divergence.JensenShannon(real.Statistics.SimilarityHistogram, other.Statistics.SimilarityHistogram),
        Statistics = other.Statistics,
    };

    /// <summary>How far the corpus is from itself: no model can be expected to come much closer.</summary>
    public static Distances? BetweenHalves(CorpusTables tables, StatisticsOptions options, Job job)
    {
        if (tables.Documents < FewestToHalve)
            return null;
        var first = UniformSample.Of(tables.Documents, (int)Math.Min(tables.Documents / 2, int.MaxValue), job.Seed, RandomUse.Halves);
        return Compare(Half(true), Half(false), "halves");

        Measurement Half(bool isFirst)
        {
            var documents = tables.ReadCounts().Where((_, position) => first.Contains(position) == isFirst);
            return Measurement.Of(TermTotals.Of(documents, tables.VocabularySize), documents, options, job);
        }
    }

    private static double KolmogorovSmirnov(LengthProfile first, LengthProfile second)
    {
        var steps = first.Counts.Select(count => (count.Length, Step: (Int128)count.Documents * second.Documents))
            .Concat(second.Counts.Select(count => (count.Length, Step: -(Int128)count.Documents * first.Documents)));
        Int128 gap = 0, widest = 0;
        foreach (var length in steps.OrderBy(step => step.Length).GroupBy(step => step.Length))
            widest = Int128.Max(widest, Int128.Abs(gap = length.Aggregate(gap, (sum, step) => sum + step.Step)));
        return (double)widest / first.Documents / second.Documents;
    }

    private static double[] TokensByRank(FrequencySpectrum spectrum) => Binned(spectrum.ByRank().Select((frequency, rank) => (rank + 1L, frequency)));

    private static double Bursts(TermClass first, TermClass second) => Divergence.JensenShannon(
        Binned(first.Counts.Select(count => (count.Occurrences, (double)count.Pairs))), Binned(second.Counts.Select(count => (count.Occurrences, (double)count.Pairs))));

    private static double[] Binned(IEnumerable<(long Value, double Weight)> values)
    {
        var bins = new double[LogBins.Count];
        foreach (var (value, weight) in values)
            bins[LogBins.Of(value)] += weight;
        return bins;
    }

    /// <summary>Comparing w/n takes out most of the difference in mean length inside a bin. A bin counts by its documents in the sparser corpus.</summary>
    private static double? HeapsRms(HeapsBin[] first, HeapsBin[] second)
    {
        var shared = first.Join(second, bin => bin.Bin, bin => bin.Bin, (a, b) => (
            Weight: (double)Math.Min(a.Documents, b.Documents), Gap: Math.Log(a.DistinctTerms / a.Length / (b.DistinctTerms / b.Length)))).ToList();
        return shared.Count == 0 ? null : Math.Sqrt(shared.Sum(bin => bin.Weight * bin.Gap * bin.Gap) / shared.Sum(bin => bin.Weight));
    }
}
