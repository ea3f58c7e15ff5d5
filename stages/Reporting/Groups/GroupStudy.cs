using CorpusPipeline.Statistics;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Reporting;

/// <summary>Labels, or corpora, at equal size: what is said of them on the page and in the terminal.</summary>
internal sealed class GroupStudy
{
    private const int MostNamed = 20;

    private readonly string noun;
    private readonly string plural;
    private readonly List<(string Name, string Reason)> leftOut = [];

    private GroupStudy(
        string noun,
        string plural,
        IEnumerable<(string Name, EqualSizeFigures? Figures, string? Reason)> all
    )
    {
        this.noun = noun;
        this.plural = plural;
        foreach (var (name, figures, reason) in all)
        {
            if (figures is not null)
                Groups.Add((name, figures));
            else if (reason is not null)
                leftOut.Add((name, reason));
        }
    }

    public List<(string Name, EqualSizeFigures Figures)> Groups { get; } = [];

    /// <summary>Null unless labels were measured at equal size.</summary>
    public static GroupStudy? OfLabels(CorpusStatistics corpus) =>
        corpus.Labels is { Count: > 0 } labels
            ? new(
                "label",
                "labels",
                labels
                    .Where(each => each.Label is not null)
                    .Select(each => (each.Label!, each.EqualSize, each.NoEqualSizeReason))
            )
            : null;

    /// <summary>Null unless corpora were measured at equal size.</summary>
    public static GroupStudy? OfCorpora(Study study) =>
        study.Described.Any(corpus => corpus.Figures.EqualSize is not null)
            ? new(
                "corpus",
                "corpora",
                study.Described.Select(each => (each.Title, each.Figures.EqualSize, each.Figures.NoEqualSizeReason))
            )
            : null;

    /// <summary>Which groups differ from the rest, and which were left out.</summary>
    public IEnumerable<string> Findings()
    {
        yield return Differences();
        if (leftOut.Count == 0)
            yield break;
        var named = leftOut.Take(MostNamed).Select(group => $"{group.Name} ({group.Reason})");
        yield return $"Left out at equal size: {Show.List([.. named, .. FurtherLeftOut()])}.";
    }

    /// <summary>The same names and reasons, for the terminal.</summary>
    public TextTable LeftOut()
    {
        var named = leftOut.Take(MostNamed).Select(group => new[] { group.Name, group.Reason });
        return new(
            [
                ["Left out", "Why"],
                .. named,
                .. FurtherLeftOut().Select(rest => new[] { rest, "" }),
            ],
            TextColumns: 2
        );
    }

    public string Differences()
    {
        if (Groups.Count < 2)
            return $"Fewer than two {plural} are large enough to be compared at equal size.";

        string opening = $"At {Show.Count(Groups[0].Figures.Tokens, "token")} each";
        var differing = Groups.FindAll(group => group.Figures.Differences.Count > 0);
        if (differing.Count == 0)
            return $"{opening}, no {noun} differs from the rest beyond chance in an exponent, the repeat rate or mean similarity.";
        if (Groups.Count == 2)
            return $"{opening}, {Describe(Groups[1], against: Groups[0].Name)}";

        string verb = differing.Count == 1 ? "differs" : "differ";
        var sentences = differing.Take(MostNamed).Select(group => Describe(group, against: "the rest"));
        return $"{opening}, {differing.Count} of {Groups.Count} {plural} {verb} beyond chance. {string.Join(' ', sentences)}";
    }

    public string Explanation(StatisticsOptions options)
    {
        var first = Groups[0].Figures;
        string note =
            $"These figures change with the amount of text, so each is a mean over samples of {Show.Count(first.Tokens, "token")}. "
            + $"The tests allow for the number of {plural} and figures.";
        if (Groups.Any(group => group.Figures.Differences.Count > 0))
            note += $" An arrow marks a {noun} that is higher or lower than the rest beyond chance.";
        if (first.RareShare != options.RareShare)
            note +=
                $" Rare terms make {Show.Percent(first.RareShare)} of tokens here, so that they include some that can repeat.";
        return note;
    }

    /// <summary>A row for each group, without intervals.</summary>
    public TextTable ByGroup(int mostRows)
    {
        string[] header =
        [
            char.ToUpperInvariant(noun[0]) + noun[1..],
            .. SizedEstimator.All.Select(each => each.Heading),
        ];
        return TextTable
            .Of(header, Groups.Take(mostRows), group =>
                [group.Name, .. SizedEstimator.All.Select(each => Cell(each, group.Figures))]
            )
            .WithoutEmptyColumns();

        static string Cell(SizedEstimator estimator, EqualSizeFigures figures) =>
            estimator.Mark(figures)
            + Show.Fixed(estimator.Of(figures)?.Value, estimator.Figure < SizedFigure.ShuffledGrowthBeta ? 2 : 3);
    }

    /// <summary>A row for each figure, with intervals.</summary>
    public TextTable ByFigure(Func<SizedEstimator, string> nameOf)
    {
        return TextTable
            .Of(["At equal size", .. Groups.Select(group => group.Name)], SizedEstimator.All, Row)
            .WithoutEmptyRows();

        string[] Row(SizedEstimator estimator) =>
            [
                nameOf(estimator),
                .. Groups.Select(group =>
                    estimator.Mark(group.Figures) + (estimator.Of(group.Figures)?.ToString() ?? TextTable.Nothing)
                ),
            ];
    }

    private string[] FurtherLeftOut() =>
        leftOut.Count > MostNamed ? [$"{Show.Count(leftOut.Count - MostNamed)} more"] : [];

    private static string Describe((string Name, EqualSizeFigures Figures) group, string against)
    {
        string higher = FiguresThatAre(isHigher: true);
        string lower = FiguresThatAre(isHigher: false);
        if (higher == "")
            return $"{group.Name} is lower than {against} in {lower}.";
        return $"{group.Name} is higher than {against} in {higher}{(lower == "" ? "" : $", and lower in {lower}")}.";

        string FiguresThatAre(bool isHigher) =>
            Show.List([
                .. SizedEstimator
                    .All.Where(each => group.Figures.DifferenceIn(each.Figure)?.IsHigher == isHigher)
                    .Select(each => each.InSentence),
            ]);
    }
}
