namespace CorpusPipeline;

/// <summary>
/// For each estimate, where its mean lies over corpora of as many units of chance from the same source. A
/// null stands where there is too little to tell.
/// </summary>
public sealed record CorpusIntervals
{
    internal CorpusIntervals() { }

    /// <summary>Of <see cref="CorpusStatistics.Mu"/>.</summary>
    public Interval? Mu { get; internal init; }

    /// <summary>Of <see cref="CorpusStatistics.Sigma2"/>.</summary>
    public Interval? Sigma2 { get; internal init; }

    /// <summary>Of <see cref="CorpusStatistics.ZipfAlpha"/>. It takes in any jump of x_min.</summary>
    public Interval? ZipfAlpha { get; internal init; }

    /// <summary>Of <see cref="CorpusStatistics.ZipfGamma"/>.</summary>
    public Interval? ZipfGamma { get; internal init; }

    /// <summary>Of <see cref="ZipfRegimes.RareAlpha"/>.</summary>
    public Interval? RareAlpha { get; internal init; }

    /// <summary>Of <see cref="ZipfRegimes.CommonAlpha"/>.</summary>
    public Interval? CommonAlpha { get; internal init; }

    /// <summary>Of <see cref="CorpusStatistics.HeapsBeta"/>.</summary>
    public Interval? HeapsBeta { get; internal init; }

    /// <summary>Of <see cref="CorpusStatistics.ShuffledGrowthBeta"/>.</summary>
    public Interval? ShuffledGrowthBeta { get; internal init; }

    /// <summary>
    /// Of <see cref="CorpusStatistics.RepeatRate"/>. It is also given, from 0, where that is null by a narrow margin.
    /// </summary>
    public Interval? RepeatRate { get; internal init; }

    /// <summary>Of <see cref="CorpusStatistics.MeanSimilarity"/>.</summary>
    public Interval? MeanSimilarity { get; internal init; }
}
