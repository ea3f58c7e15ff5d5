using System.Text.Json.Serialization;

namespace CorpusPipeline;

/// <summary>A corpus in figures. A null stands where the corpus is too small for an estimate.</summary>
public sealed record CorpusStatistics
{
    internal CorpusStatistics() { }

    /// <summary>V, the number of distinct terms.</summary>
    public int VocabularySize { get; internal init; }

    /// <summary>D, the documents with at least one term. All means are over these.</summary>
    public long Documents { get; internal init; }

    /// <summary>Documents without a term.</summary>
    public long EmptyDocuments { get; internal init; }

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

    /// <summary>The Kolmogorov–Smirnov distance of the lengths from that lognormal.</summary>
    public double LengthKs { get; internal init; }

    /// <summary>μ by maximum likelihood.</summary>
    public double MuMl { get; internal init; }

    /// <summary>σ² by maximum likelihood.</summary>
    public double Sigma2Ml { get; internal init; }

    /// <summary>The Kolmogorov–Smirnov distance of the lengths from the maximum-likelihood lognormal.</summary>
    public double LengthKsMl { get; internal init; }

    /// <summary>α, the exponent of the distribution of term frequencies.</summary>
    public double? ZipfAlpha { get; internal init; }

    /// <summary>The frequency from which that power law holds.</summary>
    public long? ZipfXMin { get; internal init; }

    /// <summary>The terms with at least that frequency, on which α rests.</summary>
    public long? ZipfTailTerms { get; internal init; }

    /// <summary>Whether the frequencies of all terms could be independent draws from a finite 1/r law.</summary>
    public NullTest? ZipfAgainstNull { get; internal init; }

    /// <summary>Whether α's power law fits its terms better than a lognormal does.</summary>
    public LawTest? ZipfAgainstLognormal { get; internal init; }

    /// <summary>Whether it fits them better than an exponential does.</summary>
    public LawTest? ZipfAgainstExponential { get; internal init; }

    /// <summary>One exponent for rare terms and one for common terms, fitted to all terms.</summary>
    public ZipfRegimes? ZipfRegimes { get; internal init; }

    /// <summary>γ, the exponent of the rank–frequency tail.</summary>
    public double? ZipfGamma { get; internal init; }

    /// <summary>β, the exponent of distinct terms against length.</summary>
    public double? HeapsBeta { get; internal init; }

    /// <summary>
    /// The exponent of the whole vocabulary against the tokens read so far, in the order of the input. One long text
    /// is enough for it.
    /// </summary>
    public double? GrowthBeta { get; internal init; }

    /// <summary>The same exponent for the documents in random order. It is the one to quote for a collection.</summary>
    public double? ShuffledGrowthBeta { get; internal init; }

    /// <summary>The chance that a rare term which is in a document is there more than once.</summary>
    public double? RepeatRate { get; internal init; }

    /// <summary>Why <see cref="RepeatRate"/> is null, where it is.</summary>
    public string? NoRepeatRateReason { get; internal init; }

    /// <summary>The mean cosine over all pairs of documents. It is never sampled.</summary>
    public double? MeanSimilarity { get; internal init; }

    /// <summary>The unit of chance in the intervals and tests: "document", or the name of a column such as "site".</summary>
    public string Unit { get; internal init; } = Statistics.ChanceUnits.Document;

    /// <summary>How many such units there are.</summary>
    public long Units { get; internal init; }

    /// <summary>How far other units of the same kind could move these figures.</summary>
    public CorpusIntervals Intervals { get; internal init; } = new();

    /// <summary>Why there are no intervals, or what they had to assume. Otherwise null.</summary>
    public string? IntervalsNote { get; internal init; }

    /// <summary>Whether the histogram covers all pairs of all documents, rather than a sample.</summary>
    public bool SimilarityExact { get; internal init; }

    /// <summary>How many documents the histogram covers.</summary>
    public int SimilarityDocuments { get; internal init; }

    /// <summary>The share of pairs in each of 50 equal bins of cosine similarity; zeros if there is no pair.</summary>
    public IReadOnlyList<double> SimilarityHistogram { get; internal init; } = [];

    /// <summary>In a comparison of real corpora, its figures on samples as large as those of the others.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public EqualSizeFigures? EqualSize { get; internal init; }

    /// <summary>Why it was left out where other corpora have <see cref="EqualSize"/>. Otherwise null.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? NoEqualSizeReason { get; internal init; }

    /// <summary>Null unless the tables keep the order of their terms.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public WordOrderStatistics? WordOrder { get; internal init; }

    /// <summary>Why these figures may not describe the text, as after its vocabulary was trimmed. Otherwise null.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Warnings { get; internal init; }

    /// <summary>The most frequent terms. Null for a corpus that is only compared with another.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<TermCount>? TopTerms { get; internal init; }

    /// <summary>
    /// Each label's figures, the largest first. Null unless <see cref="StatisticsOptions.ByLabel"/> is set.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<LabelStatistics>? Labels { get; internal init; }
}
