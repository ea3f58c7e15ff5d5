using CorpusPipeline.Randomness;
using MathNet.Numerics;

namespace CorpusPipeline.Statistics;

/// <summary>The law of document lengths: max(1, round(lognormal)).</summary>
internal readonly record struct Lognormal(double Mu, double Sigma2)
{
    public double Mean => Math.Exp(Mu + Sigma2 / 2);

    /// <summary>The estimate behind the paper's Table 1.</summary>
    public static Lognormal FromMoments(double mean, double variance)
    {
        double sigma2 = Math.Log(1 + variance / (mean * mean));
        return new(Math.Log(mean) - sigma2 / 2, sigma2);
    }

    /// <summary>The chance of a length up to this one.</summary>
    public double AtMost(long length)
    {
        if (length < 1)
            return 0;

        double logOfEdge = Math.Log(length + 0.5);
        if (Sigma2 == 0)
            return logOfEdge > Mu ? 1 : 0;
        return SpecialFunctions.Erfc((Mu - logOfEdge) / Math.Sqrt(2 * Sigma2)) / 2;
    }

    public double Draw(ref SplitMix random) =>
        Math.Max(1, Math.Round(Math.Exp(Mu + Math.Sqrt(Sigma2) * random.NextNormal())));
}
