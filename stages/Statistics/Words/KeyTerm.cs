namespace CorpusPipeline;

/// <summary>
/// A term whose share of tokens differs between a corpus and the one that it is compared with, by more than its bursts
/// and the number of terms tested can explain.
/// </summary>
public sealed record KeyTerm
{
    internal KeyTerm() { }

    /// <summary>As it stands in the vocabulary tables.</summary>
    public string Term { get; internal init; } = "";

    /// <summary>How it is most often written in the corpus where it is more frequent.</summary>
    public string Word { get; internal init; } = "";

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

    /// <summary>The documents here that hold it.</summary>
    public long DocumentFrequency { get; internal init; }

    /// <summary>The documents of the reference that hold it.</summary>
    public long ReferenceDocumentFrequency { get; internal init; }

    /// <summary>The least false discovery rate at which it would be listed. It is at most 0.05.</summary>
    public double AdjustedP { get; internal init; }
}
