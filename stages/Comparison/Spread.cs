using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace CorpusPipeline.Comparison;

/// <summary>A figure's mean and standard deviation over seeds. One seed has no deviation.</summary>
internal sealed record Spread(double Mean, double? Deviation, int Seeds)
{
    public static Spread? Of(IEnumerable<double?> values)
    {
        double[] known = [.. values.OfType<double>()];
        return known.Length == 0
            ? null
            : new(known.Average(), known.Length > 1 ? known.StandardDeviation() : null, known.Length);
    }

    /// <summary>
    /// Whether the gap to a greater value is more than chance. <paramref name="yardstick"/> stands in for a missing
    /// deviation.
    /// </summary>
    public bool IsClearlyBelow(Spread other, double yardstick)
    {
        double gap = other.Mean - Mean;
        if (Deviation is not { } own || other.Deviation is not { } theirs)
            return gap > (Deviation ?? yardstick) + (other.Deviation ?? yardstick);

        double standardError = Math.Sqrt(own * own / Seeds + theirs * theirs / other.Seeds);
        double margin = StudentT.InvCDF(0, 1, Math.Min(Seeds, other.Seeds) - 1, 0.975) * standardError;
        return gap > Math.Max(margin, own + theirs);
    }
}
