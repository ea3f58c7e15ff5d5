namespace CorpusPipeline;

/// <summary>The paper's Table 1 row for the documents of one label. Those without a term are left out.</summary>
public sealed record LabelStatistics
{
    internal LabelStatistics() { }

    /// <summary>Null for the documents that have none.</summary>
    public string? Label { get; internal init; }

    /// <summary>D, the documents with at least one term.</summary>
    public long Documents { get; internal init; }

    /// <summary>Documents without a term.</summary>
    public long EmptyDocuments { get; internal init; }

    /// <summary>V, the number of distinct terms.</summary>
    public int VocabularySize { get; internal init; }

    /// <summary>Occurrences of terms.</summary>
    public long Tokens { get; internal init; }

    /// <summary>⟨w⟩, the distinct terms in a document.</summary>
    public double MeanDistinctTerms { get; internal init; }

    /// <summary>⟨n⟩, the tokens in a document.</summary>
    public double MeanLength { get; internal init; }

    /// <summary>σ²(n), the population variance of lengths.</summary>
    public double LengthVariance { get; internal init; }

    /// <summary>The lognormal's μ, from the moments.</summary>
    public double Mu { get; internal init; }

    /// <summary>The lognormal's σ², from the moments.</summary>
    public double Sigma2 { get; internal init; }

    /// <summary>The mean cosine of two documents of this label; null if it has only one.</summary>
    public double? MeanSimilarity { get; internal init; }

    /// <summary>
    /// The mean cosine of a document of this label and one outside it; null if there is none outside.
    /// </summary>
    public double? MeanSimilarityToOthers { get; internal init; }

    /// <summary>Its figures on samples as large as those of the other labels. Null if it is left out of those.</summary>
    public EqualSizeFigures? EqualSize { get; internal init; }

    /// <summary>Why <see cref="EqualSize"/> is null, where it is.</summary>
    public string? NoEqualSizeReason { get; internal init; }

    /// <summary>The terms that are more frequent in it than in the rest of the corpus, the greatest G² first.</summary>
    public IReadOnlyList<KeyTerm> KeyTerms { get; internal init; } = [];
}
