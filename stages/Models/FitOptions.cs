namespace CorpusPipeline;

/// <summary>What to fit.</summary>
public sealed record FitOptions
{
    /// <summary><see cref="ModelKind.Dynamic"/> or <see cref="ModelKind.Anchored"/>; the others have no free parameter.</summary>
    public ModelKind Model { get; init; }

    /// <summary>By default 1/r for the dynamic model, and the corpus's own law for the anchored one.</summary>
    public RankLaw? RankLaw { get; init; }

    internal RankLaw EffectiveRankLaw => RankLaw ?? (Model == ModelKind.Anchored ? CorpusPipeline.RankLaw.Empirical : CorpusPipeline.RankLaw.Zipf);
}
