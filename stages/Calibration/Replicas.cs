using CorpusPipeline.Statistics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace CorpusPipeline.Calibration;

/// <summary>The similarity histograms of one point's simulations, a seed each.</summary>
/// <param name="Histograms">In the order of their seeds.</param>
/// <param name="ShareSimulated">A simulation's size, as a share of the real corpus's.</param>
internal sealed record Replicas(IReadOnlyList<double[]> Histograms, double ShareSimulated)
{
    private const double Confidence = 0.975;

    public int Count => Histograms.Count;

    /// <summary>
    /// The divergence from the mean histogram. The mean of the divergences would charge a small z for its noise.
    /// </summary>
    public double Loss(IReadOnlyList<double> real) => Divergence.JensenShannon(real, Mean(leftOut: -1));

    public double StandardError(IReadOnlyList<double> real) =>
        Math.Sqrt(JackknifeVariance(seed => Divergence.JensenShannon(real, Mean(leftOut: seed))));

    /// <summary>
    /// Whether this point could be the truth, although the real corpus prefers another. Each of our simulations plays
    /// the real corpus in turn, which shows how far luck alone makes a corpus of this point prefer that one.
    /// </summary>
    public bool IsPlausibleBeside(Replicas best, IReadOnlyList<double> real)
    {
        double[] byLuck = [.. Histograms.Select((histogram, seed) => Preference(histogram, leftOut: seed))];
        double luckOfCorpus = byLuck.Variance() * ShareSimulated;
        double noiseOfSeeds = JackknifeVariance(seed => Preference(real, leftOut: seed));
        double margin = StudentT.InvCDF(0, 1, Count - 1, Confidence) * Math.Sqrt(luckOfCorpus + noiseOfSeeds);
        return Preference(real, leftOut: -1) <= byLuck.Average() + margin;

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
