using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace CorpusPipeline.Statistics;

/// <summary>One figure of one group, from its samples.</summary>
/// <param name="Figure">Which it is.</param>
/// <param name="Mean">The estimate.</param>
/// <param name="BetweenSamples">The variance of the samples' values.</param>
/// <param name="Factor">The estimate's own variance, as a multiple of that.</param>
/// <param name="DegreesOfFreedom">Of that variance.</param>
internal sealed record SizedEstimate(
    SizedFigure Figure,
    double Mean,
    double BetweenSamples,
    double Factor,
    double DegreesOfFreedom
)
{
    // A figure that only some samples have would be a mean over the unusual ones.
    private const double LeastShareWithValue = 0.75;

    public Interval Interval
    {
        get
        {
            double margin = Math.Sqrt(BetweenSamples * Factor) * StudentT.InvCDF(0, 1, DegreesOfFreedom, 0.975);
            return Figure is SizedFigure.RepeatRate or SizedFigure.MeanSimilarity
                ? new(Math.Max(0, Mean - margin), Math.Min(1, Mean + margin))
                : new(Mean - margin, Mean + margin);
        }
    }

    /// <summary>
    /// This is the jackknife that leaves out many units at once. Samples that each take a share f of a group vary by
    /// (1 − f) / f times as much as their mean varies between groups of one kind.
    /// </summary>
    public static SizedEstimate? Of(
        SizedFigure figure,
        IReadOnlyList<double?> samples,
        double shareTaken,
        double effectiveUnits
    )
    {
        double[] values = [.. samples.OfType<double>().Where(double.IsFinite)];
        if (values.Length < LeastShareWithValue * samples.Count)
            return null;
        double factor = shareTaken / (1 - shareTaken) + 1.0 / values.Length;
        double degrees = Math.Clamp(effectiveUnits - 1, 1, values.Length - 1);
        return new(figure, values.Average(), values.Variance(), factor, degrees);
    }
}
