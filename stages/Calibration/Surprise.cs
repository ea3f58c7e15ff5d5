using MathNet.Numerics.Distributions;

namespace CorpusPipeline.Calibration;

/// <summary>How much more the real corpus prefers the best point than corpora of another point do by chance.</summary>
/// <param name="Excess">In divergence.</param>
/// <param name="Error">Its standard error.</param>
/// <param name="Seeds">The simulations behind both.</param>
internal readonly record struct Surprise(double Excess, double Error, int Seeds)
{
    private const double Confidence = 0.975;

    // In standard errors. The upper one is the test's own limit on four seeds.
    private const double SurelySmall = 1;
    private const double SurelyGreat = 3.18;

    /// <summary>A one-sided t-test.</summary>
    public bool CouldBeChance => Excess <= StudentT.InvCDF(0, 1, Seeds - 1, Confidence) * Error;

    /// <summary>So far inside the limit that more seeds would hardly change the test.</summary>
    public bool IsSurelySmall => Excess <= SurelySmall * Error;

    /// <summary>As far outside it.</summary>
    public bool IsSurelyGreat => Excess > SurelyGreat * Error;
}
