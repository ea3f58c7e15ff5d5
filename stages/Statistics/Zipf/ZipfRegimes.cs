using System.Text.Json.Serialization;

namespace CorpusPipeline;

/// <summary>The distribution of term frequencies as two power laws that meet at a bend.</summary>
public sealed record ZipfRegimes
{
    internal ZipfRegimes() { }

    /// <summary>The exponent for frequencies below the bend.</summary>
    public double RareAlpha { get; internal init; }

    /// <summary>The exponent from the bend on.</summary>
    public double CommonAlpha { get; internal init; }

    /// <summary>The frequency at which the two meet.</summary>
    public long Bend { get; internal init; }

    /// <summary>Whether they fit all terms better than one power law does.</summary>
    public LawTest AgainstOnePowerLaw { get; internal init; } = new();

    /// <summary>Whether they fit all terms better than a lognormal does.</summary>
    public LawTest AgainstLognormal { get; internal init; } = new();

    /// <summary>Whether they fit all terms better than an exponential does.</summary>
    public LawTest AgainstExponential { get; internal init; } = new();

    /// <summary>Whether no rival is ahead. Two regimes also beat one on counts that follow no power law at all.</summary>
    [JsonIgnore]
    internal bool FitBest =>
        AgainstOnePowerLaw.Verdict == LawVerdict.Better
        && AgainstExponential.Verdict == LawVerdict.Better
        && AgainstLognormal.Verdict != LawVerdict.Worse;
}
