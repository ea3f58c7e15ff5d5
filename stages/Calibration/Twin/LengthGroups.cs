using CorpusPipeline.Generation;
using CorpusPipeline.Statistics;

namespace CorpusPipeline.Calibration;

/// <summary>How many documents there are of each length and number of distinct terms.</summary>
internal sealed class LengthGroups
{
    private const int Slices = 24;

    private readonly Dictionary<(int Length, int DistinctTerms), long> documents = [];

    public void Add(int length, int distinctTerms) =>
        documents[(length, distinctTerms)] = documents.GetValueOrDefault((length, distinctTerms)) + 1;

    /// <summary>Two groups to each bin of the Heaps curve, so that each bin's mean is kept.</summary>
    public LengthGroup[] Summarise()
    {
        double total = documents.Values.Sum();
        var kinds = documents.Select(entry => new Kind(entry.Key.Length, entry.Key.DistinctTerms, entry.Value));
        var groups = kinds.OrderBy(kind => (kind.Length, kind.DistinctTerms)).GroupBy(kind => HalfBinOf(kind.Length));
        return [.. groups.Select(group => Summarise([.. group], total))];
    }

    private static (int Bin, bool IsUpperHalf) HalfBinOf(int length)
    {
        int bin = LogBins.Of(length);
        return (bin, length > LogBins.Middle(bin));
    }

    private static LengthGroup Summarise(Kind[] kinds, double total)
    {
        double[] lengths = SliceMeans(kinds, kind => kind.Length);
        double[] shares = SliceMeans(kinds, kind => (double)kind.DistinctTerms / kind.Length);

        // The two are drawn independently, although longer documents have the lower shares. This keeps the mean of
        // their product.
        double trueShare =
            kinds.Sum(kind => (double)kind.Documents * kind.DistinctTerms)
            / kinds.Sum(kind => (double)kind.Documents * kind.Length);
        double correction = trueShare / shares.Average();
        return new(
            Rounding.ToDigits(kinds.Sum(kind => kind.Documents) / total),
            Array.ConvertAll(lengths, length => Math.Round(length, 2)),
            Array.ConvertAll(shares, share => Rounding.ToDigits(share * correction))
        );
    }

    /// <summary>The documents are sorted by a value and cut into equal slices; a document may lie in two.</summary>
    private static double[] SliceMeans(Kind[] kinds, Func<Kind, double> valueOf)
    {
        long count = kinds.Sum(kind => kind.Documents);
        var means = new double[Math.Min(Slices, count)];
        double start = 0;
        foreach (var kind in kinds.OrderBy(valueOf))
        {
            double end = start + (double)kind.Documents * means.Length / count;
            for (int slice = (int)start; slice < Math.Min(end, means.Length); slice++)
                means[slice] += valueOf(kind) * (Math.Min(end, slice + 1) - Math.Max(start, slice));
            start = end;
        }

        return means;
    }

    private readonly record struct Kind(int Length, int DistinctTerms, long Documents);
}
