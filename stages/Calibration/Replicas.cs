using CorpusPipeline.Statistics;
using MathNet.Numerics.Statistics;

namespace CorpusPipeline.Calibration;

/// <summary>The similarity histograms of one point's simulations, a seed each.</summary>
/// <param name="Histograms">In the order of their seeds.</param>
/// <param name="ShareSimulated">A simulation's size as a share of the real corpus's, whose variance is that share of a simulation's.</param>
internal sealed record Replicas(IReadOnlyList<double[]> Histograms, double ShareSimulated)
{
    private const int None = -1;

    public int Count => Histograms.Count;

    /// <summary>
    /// The divergence from the mean histogram. The mean of the divergences would charge a small z for its noise.
    /// </summary>
    public double Loss(IReadOnlyList<double> real) => Divergence.JensenShannon(real, Mean(leftOut: None));

    public double StandardError(IReadOnlyList<double> real) =>
        Math.Sqrt(JackknifeVariance(seed => Divergence.JensenShannon(real, Mean(leftOut: seed))));

    /// <summary>
    /// Tests whether this point could be the truth, although the real corpus fits <paramref name="best"/> better. A corpus's
    /// preference is how much better. We treat each of this point's simulations as if it were the real corpus, which
    /// shows the preferences that chance alone gives, and then set the real one against them.
    /// </summary>
    public Surprise SurpriseBeside(Replicas best, IReadOnlyList<double> real)
    {
        double[] byChance = [.. Histograms.Select((histogram, seed) => Preference(histogram, leftOut: seed))];
        double samplingVariance = byChance.Variance() * ShareSimulated;
        double simulationVariance = JackknifeVariance(seed => Preference(real, leftOut: seed));
        double excess = Preference(real, leftOut: None) - byChance.Average();
        return new(excess, Math.Sqrt(samplingVariance + simulationVariance), Count);

        double Preference(IReadOnlyList<double> corpus, int leftOut) =>
            Divergence.JensenShannon(corpus, Mean(leftOut)) - Divergence.JensenShannon(corpus, best.Mean(leftOut));
    }

    private double[] Mean(int leftOut)
    {
        var kept = Histograms.Where((_, seed) => seed != leftOut).ToList();
        return [.. Enumerable.Range(0, kept[0].Length).Select(bin => kept.Average(histogram => histogram[bin]))];
    }

    private double JackknifeVariance(Func<int, double> withoutSeed) =>
        Enumerable.Range(0, Count).Select(withoutSeed).PopulationVariance() * (Count - 1);
}
