using CorpusPipeline.Comparison;

namespace CorpusPipeline.Reporting;

/// <summary>Another corpus, measured and set against the first, or a model against the corpus that it was fitted to.</summary>
internal sealed record Compared(Subject Subject, Subject Against, Distances Distances)
{
    public string Name => Subject.Name;

    /// <summary>Null where there are too few documents to tell what chance does.</summary>
    public Yardstick? Yardstick { get; init; }

    /// <summary>One for each of <see cref="Regularity.All"/>.</summary>
    public IReadOnlyList<Verdict> Verdicts { get; init; } = [];

    public Verdict Similarity => Verdicts.Single(verdict => verdict.Regularity == Regularity.Similarity);
}
