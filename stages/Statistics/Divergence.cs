namespace CorpusPipeline.Statistics;

internal static class Divergence
{
    /// <summary>
    /// The Jensen–Shannon divergence in bits, from 0 to 1, of two histograms over the same bins. They need not sum to
    /// 1.
    /// </summary>
    public static double JensenShannon(IReadOnlyList<double> first, IReadOnlyList<double> second)
    {
        double firstTotal = first.Sum();
        double secondTotal = second.Sum();
        double sum = 0;
        for (int bin = 0; bin < first.Count; bin++)
        {
            double p = first[bin] / firstTotal;
            double q = second[bin] / secondTotal;
            sum += Part(p, q) + Part(q, p);
        }

        return Math.Clamp(sum, 0, 1);
    }

    private static double Part(double p, double q) => p > 0 ? p * Math.Log2(2 * p / (p + q)) / 2 : 0;
}
