namespace CorpusPipeline;

/// <summary>Whether term frequencies can be told from those of the null model.</summary>
public enum NullVerdict
{
    /// <summary>The null model could have given them.</summary>
    Consistent,

    /// <summary>It would give such frequencies less than once in twenty times.</summary>
    Differs,
}

/// <summary>A corpus's term frequencies against as many independent draws from a 1/r law with a finite vocabulary.</summary>
public sealed record NullTest
{
    private const double Level = 0.05;

    internal NullTest(double p) => P = p;

    /// <summary>The chance that such draws are as far from the law as the corpus is.</summary>
    public double P { get; }

    /// <summary>It is <see cref="NullVerdict.Differs"/> where <see cref="P"/> is under 0.05.</summary>
    public NullVerdict Verdict => P < Level ? NullVerdict.Differs : NullVerdict.Consistent;
}
