using System.Runtime.InteropServices;

namespace CorpusPipeline.Statistics;

/// <summary>
/// How many terms have each frequency, the most frequent first. It is the rank–frequency curve, run-length coded.
/// </summary>
internal sealed class FrequencySpectrum(IReadOnlyList<(long Frequency, long Terms)> classes)
{
    // Below this frequency the curve is a staircase.
    private const int LowestFittedFrequency = 5,
        FewestFittedRanks = 20,
        PointsPerDecade = 20;

    public IReadOnlyList<(long Frequency, long Terms)> Classes => classes;
    public long Terms { get; } = classes.Sum(entry => entry.Terms);
    public long Tokens { get; } = classes.Sum(entry => entry.Frequency * entry.Terms);

    public static FrequencySpectrum Of(long[] frequencies)
    {
        var terms = new Dictionary<long, long>();
        foreach (long frequency in frequencies)
            CollectionsMarshal.GetValueRefOrAddDefault(terms, frequency, out _)++;
        return new([
            .. terms
                .Keys.Where(frequency => frequency > 0)
                .OrderDescending()
                .Select(frequency => (frequency, terms[frequency])),
        ]);
    }

    /// <summary>Each rank's frequency, from rank 1.</summary>
    public double[] ByRank()
    {
        var frequencies = new double[Terms];
        int rank = 0;
        foreach (var (frequency, terms) in classes)
        {
            frequencies.AsSpan(rank, (int)terms).Fill(frequency);
            rank += (int)terms;
        }

        return frequencies;
    }

    /// <summary>Frequency against rank, at ranks evenly spaced on a log axis.</summary>
    public Point[] RankCurve()
    {
        double[] byRank = ByRank();
        return [.. LogBins.EvenlySpaced(Terms, PointsPerDecade).Select(rank => new Point(rank, byRank[rank - 1]))];
    }

    /// <summary>γ, over the last decade of ranks before the staircase.</summary>
    public double? RankTailExponent()
    {
        long lastRank = classes.Where(entry => entry.Frequency >= LowestFittedFrequency).Sum(entry => entry.Terms);
        if (lastRank < FewestFittedRanks)
            return null;

        // Subtracting from 0, unlike negating, never gives −0.
        var lastDecade = RankCurve().Where(point => point.X >= lastRank / 10.0 && point.X <= lastRank);
        return 0 - LogBins.Slope([.. lastDecade]);
    }
}
