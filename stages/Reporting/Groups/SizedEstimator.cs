using CorpusPipeline.Statistics;

namespace CorpusPipeline.Reporting;

/// <summary>The names of a figure that is measured at equal size.</summary>
/// <param name="Figure">Which it is.</param>
/// <param name="Whole">The same figure of a whole corpus.</param>
/// <param name="Heading">Its name over a narrow column.</param>
/// <param name="InSentence">Its name in a sentence.</param>
internal sealed record SizedEstimator(SizedFigure Figure, Estimator Whole, string Heading, string InSentence)
{
    public static readonly SizedEstimator[] All =
    [
        new(SizedFigure.RareAlpha, Estimator.RareAlpha, "α rare", "α of rare terms"),
        new(SizedFigure.CommonAlpha, Estimator.CommonAlpha, "α common", "α of common terms"),
        new(SizedFigure.ZipfAlpha, Estimator.ZipfAlpha, "α", "α of one power law"),
        new(SizedFigure.ZipfGamma, Estimator.RankTail, "γ", "the rank tail γ"),
        new(SizedFigure.ShuffledGrowthBeta, Estimator.ShuffledGrowth, "Growth", "the growth exponent"),
        new(SizedFigure.HeapsBeta, Estimator.Heaps, "β", "Heaps β"),
        new(SizedFigure.RepeatRate, Estimator.RepeatRate, "Repeat", "the repeat rate"),
        new(SizedFigure.MeanSimilarity, Estimator.MeanSimilarity, "Cosine", "mean similarity"),
    ];

    public Estimate? Of(EqualSizeFigures figures) =>
        figures.Of(Figure) is { } found ? new(found.Mean, found.Interval) : null;

    /// <summary>An arrow where the group differs from the rest, and otherwise nothing.</summary>
    public string Mark(EqualSizeFigures figures) =>
        figures.DifferenceIn(Figure)?.IsHigher switch
        {
            true => "↑",
            false => "↓",
            null => "",
        };
}
