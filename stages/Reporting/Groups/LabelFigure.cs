using CorpusPipeline.Statistics;

namespace CorpusPipeline.Reporting;

/// <summary>One label's estimate in a <see cref="LabelFigure"/>.</summary>
internal sealed record LabelPoint(string Label, long Tokens, SizedEstimate Estimate, GroupDifference? Difference);

/// <summary>One figure for each label, with its interval. It becomes <c>figures/Name.svg</c> and <c>curves/Name.csv</c>.</summary>
internal sealed record LabelFigure(SizedEstimator Estimator, IReadOnlyList<LabelPoint> Points)
{
    public const int MostNamesDrawn = 30;

    public string Name => $"by_label_{EqualSizeFigures.KeyOf(Estimator.Figure)}";

    public string Title => $"{Estimator.Whole.Name}, by label";

    /// <summary>Null where the labels are names.</summary>
    public LabelAxis? Axis { get; } = LabelAxis.Of([.. Points.Select(point => point.Label)]);

    public string Caption =>
        $"{Estimator.Whole.Meaning}."
        + (Axis is null && Points.Count > MostNamesDrawn ? $" These are the {MostNamesDrawn} largest labels." : "");

    /// <summary>Those figures that two labels or more have.</summary>
    public static IEnumerable<LabelFigure> Of(GroupStudy? labels)
    {
        foreach (var estimator in SizedEstimator.All)
        {
            LabelPoint[] points =
            [
                .. from label in labels?.Groups ?? []
                let estimate = label.Figures.Of(estimator.Figure)
                where estimate is not null
                select new LabelPoint(
                    label.Name,
                    label.Figures.Tokens,
                    estimate,
                    label.Figures.DifferenceIn(estimator.Figure)
                ),
            ];
            if (points.Length > 1)
                yield return new(estimator, points);
        }
    }

    public string ToCsv() =>
        Csv.Of(
            ["label", "tokens", EqualSizeFigures.KeyOf(Estimator.Figure), "low", "high", "adjusted_p"],
            Points.Select(point =>
                new object?[]
                {
                    point.Label,
                    point.Tokens,
                    point.Estimate.Mean,
                    point.Estimate.Interval.Low,
                    point.Estimate.Interval.High,
                    point.Difference?.AdjustedP,
                }
            )
        );
}
