using System.Text.Json.Serialization;
using CorpusPipeline.Calibration;
using CorpusPipeline.Files;

namespace CorpusPipeline.Models;

/// <summary>How a model was fitted.</summary>
internal sealed record FitRecord
{
    /// <summary>A fit whose similarity is further than this from the corpus's has failed.</summary>
    public const double GreatestSoundJs = 0.05;

    /// <summary>Stands for the tables, the options and the result, so that a later run can reuse the fit.</summary>
    public string Fingerprint { get; init; } = "";

    /// <summary>The <see cref="Release.Code"/> that fitted it; null from release 1.0.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Code { get; init; }

    /// <summary>False where the data do not fix z; null for a model without z.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public bool? ZDetermined { get; init; }

    /// <summary>False where one of the twin's searches ran out of steps; null for other models, and from release 1.1.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public bool? Converged { get; init; }

    /// <summary>How the twin's search for its shape ended; null up to release 1.2.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public SearchStatus? ShapeSearch { get; init; }

    /// <summary>Likewise for its word order, if it has one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public SearchStatus? OrderSearch { get; init; }

    public double SimilarityJs => FreshSeedJs.DefaultIfEmpty().Average();

    [JsonIgnore]
    public bool HasFailed => SimilarityJs > GreatestSoundJs;

    /// <summary>The divergence of similarity on each seed that the fit never saw.</summary>
    public double[] FreshSeedJs { get; init; } = [];

    /// <summary>The loss against z at the best k, and against k at the best z.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public LossPoint[]? LossCurve { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Extrapolation[]? ExtrapolatedVocabulary { get; init; }
}

/// <summary>The terms that a model expects in more documents than it was fitted to.</summary>
internal sealed record Extrapolation(long Documents, long VocabularySize)
{
    /// <summary>The range in which the real corpus's would lie; null from release 1.1.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public long? Low { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public long? High { get; init; }
}

/// <summary>Where some tables were, and a hash of their content.</summary>
internal sealed record TablesReference(string Path, string Content)
{
    /// <summary>A twin takes from them only the words that so many documents have. Null takes all.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? MinDocuments { get; init; }
}
