namespace CorpusPipeline;

/// <summary>A term whose share of tokens differs between a corpus and the one that it is compared with.</summary>
public sealed record KeyTerm
{
    internal KeyTerm() { }

    /// <summary>As it stands in the vocabulary tables.</summary>
    public string Term { get; internal init; } = "";

    /// <summary>Dunning's G² of the two-by-two table: this term against all others, in each corpus.</summary>
    public double LogLikelihood { get; internal init; }

    /// <summary>
    /// The binary logarithm of its share here over its share in the reference. A count of 0 is taken as 0.5.
    /// </summary>
    public double LogRatio { get; internal init; }

    /// <summary>Its occurrences here.</summary>
    public long Frequency { get; internal init; }

    /// <summary>Its occurrences in the reference.</summary>
    public long ReferenceFrequency { get; internal init; }
}
