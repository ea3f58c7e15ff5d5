using System.Text.Json.Serialization;
using CorpusPipeline.Tables;

namespace CorpusPipeline;

/// <summary>One corpus against others: the content of <c>comparison.json</c>.</summary>
public sealed record CorpusComparison
{
    internal CorpusComparison() { }

    /// <summary>What the report calls the first corpus. Null where it is the only real one and was not named.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Name { get; internal init; }

    /// <summary>The figures of the corpus that the others are compared with.</summary>
    public CorpusStatistics Corpus { get; internal init; } = new();

    /// <summary>Each other corpus's distances from it, or for a model from the corpus that it was fitted to.</summary>
    public IReadOnlyList<Distances> Models { get; internal init; } = [];

    /// <summary>
    /// The distances between two random halves of the corpus, as a yardstick; null if it is too small to halve.
    /// </summary>
    public Distances? Halves { get; internal init; }

    /// <summary>Why no model was fitted, where a run fitted none.</summary>
    public string? NoFitReason { get; internal init; }

    /// <summary>What makes the comparison less than fair, such as different stemmers or sizes.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    [JsonInclude]
    internal TermRules? Terms { get; init; }
}
