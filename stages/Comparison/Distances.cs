using System.Text.Json.Serialization;
using CorpusPipeline.Comparison;
using CorpusPipeline.Tables;

namespace CorpusPipeline;

/// <summary>
/// How far one corpus is from another in each regularity. 0 is a perfect match; null means too little data.
/// </summary>
/// <remarks>Where their sizes differ, Zipf's law and burstiness are compared on a sample of the larger one.</remarks>
public sealed record Distances
{
    internal Distances(string name, IReadOnlyList<Gaps> seeds, CorpusStatistics statistics)
    {
        Name = name;
        LengthKs = seeds[0].LengthKs;
        ZipfJs = seeds[0].ZipfJs;
        HeapsRms = seeds[0].HeapsRms;
        BurstinessJs = seeds[0].BurstinessJs;
        SimilarityJs = seeds[0].SimilarityJs;
        Statistics = statistics;
        Seeds = seeds;
    }

    /// <summary>The name that it was given; else the model's, or the folder's for tables that were not generated.</summary>
    public string Name { get; internal init; }

    /// <summary>The name of the corpus that it is set against. Null where that has none, and for the halves.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Against { get; internal init; }

    /// <summary>The Kolmogorov–Smirnov distance between the distributions of length.</summary>
    public double LengthKs { get; internal init; }

    /// <summary>The Jensen–Shannon divergence between the shares of tokens in log bins of rank.</summary>
    public double ZipfJs { get; internal init; }

    /// <summary>The root mean square of the natural log of the ratio of distinct terms, at equal length.</summary>
    public double? HeapsRms { get; internal init; }

    /// <summary>
    /// The Jensen–Shannon divergence of a present term's count in a document, averaged over common and rare terms.
    /// </summary>
    public double BurstinessJs { get; internal init; }

    /// <summary>The Jensen–Shannon divergence between the similarity histograms.</summary>
    public double? SimilarityJs { get; internal init; }

    /// <summary>The compared corpus's own figures.</summary>
    public CorpusStatistics Statistics { get; internal init; }

    /// <summary>
    /// The terms that are most clearly more frequent here than in the first corpus, and then those that are less so.
    /// It is empty where no term tells the two apart.
    /// </summary>
    public IReadOnlyList<KeyTerm> KeyTerms { get; internal init; } = [];

    /// <summary>How many terms are in enough documents to be tested. With 0, no key term could be found.</summary>
    public int TermsTested { get; internal init; }

    /// <summary>Every key term, the greatest G² first.</summary>
    internal IReadOnlyList<KeyTerm> AllKeyTerms { get; init; } = [];

    /// <summary>The corpus itself, and then the same model on further seeds.</summary>
    [JsonInclude]
    internal IReadOnlyList<Gaps> Seeds { get; }

    [JsonInclude]
    internal EqualSize? EqualSize { get; init; }

    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    internal OrderComparison? WordOrder { get; init; }

    [JsonInclude]
    internal TermRules? Terms { get; init; }
}
