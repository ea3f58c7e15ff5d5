namespace CorpusPipeline.Statistics;

internal static class Divergence
{
    /// <summary>The Jensen–Shannon divergence in bits, from 0 to 1, of two histograms over the same bins. They need not sum to 1.</summary>
    public static double JensenShannon(IReadOnlyList<double> first, IReadOnlyList<double> second)
    {
        double firstTotal = first.Sum(), secondTotal = second.Sum();
        return Math.Clamp(first.Zip(second, (a, b) => Part(a / firstTotal, b / secondTotal) + Part(b / secondTotal, a / firstTotal)).Sum(), 0, 1);

        static double Part(double p, double q) => p > 0 ? p * Math.Log2(2 * p / (p + q)) / 2 : 0;
    }
}
