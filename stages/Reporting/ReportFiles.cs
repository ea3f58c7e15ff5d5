using CorpusPipeline.Files;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Reporting;

/// <summary>The files of a report, by their relative paths.</summary>
internal static class ReportFiles
{
    public const string Page = "report.html",
        ComparisonJson = "comparison.json",
        StatisticsJson = "stats.json";

    public static bool Includes(string name) =>
        name is Page or ComparisonJson or StatisticsJson || name.Split('/') is ["figures" or "curves", _];

    /// <summary>The page comes last, so that it never stands without the rest.</summary>
    public static List<(string Name, string Content)> OfComparison(Study study)
    {
        var corpora = Draw(FiguresOfCorpora(study));
        var fits = Draw(LossFigures.Of(study.Fits));
        return
        [
            .. Parts(study, [.. corpora, .. fits]),
            .. new PanelFigures(study).Files(),
            (ComparisonJson, Json.Write(study.Comparison)),
            (Page, new ReportPage(study).Write(corpora, fits)),
        ];
    }

    public static List<(string Name, string Content)> OfStatistics(Study study) =>
        [.. Parts(study, Draw(FiguresOfCorpora(study))), (StatisticsJson, Json.Write(study.Real.Figures))];

    public static IEnumerable<(string Name, string Content)> OfFigures((Figure Figure, string Svg)[] figures)
    {
        foreach (var (figure, svg) in figures)
        {
            yield return ($"figures/{figure.Name}.svg", svg);
            yield return ($"curves/{figure.Name}.csv", Csv.Of(figure));
        }
    }

    private static Figure[] FiguresOfCorpora(Study study) =>
        [.. new ZipfFigures(study).All(), .. new HeapsFigures(study).All(), .. new DocumentFigures(study).All()];

    private static (Figure Figure, string Svg)[] Draw(Figure[] figures) =>
        Array.ConvertAll(figures, figure => (figure, SvgPlot.Draw(figure, PlotSize.Full)));

    private static IEnumerable<(string, string)> Parts(Study study, (Figure Figure, string Svg)[] figures)
    {
        foreach (
            var file in OfFigures(figures).Concat(KeyTermFiles.Of(study)).Concat(BurstinessFiles.OfExtremes(study))
        )
            yield return file;

        foreach (var figure in LabelFigure.Of(GroupStudy.OfLabels(study.Real.Figures)))
        {
            yield return ($"figures/{figure.Name}.svg", LabelPlot.Draw(figure));
            yield return ($"curves/{figure.Name}.csv", figure.ToCsv());
        }

        string[] header = ["similarity", "shared_terms", .. Columns("first"), .. Columns("second")];
        var pairs = study.SimilarPairs.Select(row =>
            (object?[])[row.Pair.Similarity, row.Pair.SharedTerms, .. Fields(row.First), .. Fields(row.Second)]
        );
        yield return ("curves/similar_pairs.csv", Csv.Of(header, pairs));

        var groups = study.AlikeGroups.Select(row =>
            (object?[])[row.Group.Documents, row.Group.Tokens, row.Words, .. Fields(row.Example)]
        );
        yield return (
            "curves/alike_groups.csv",
            Csv.Of(["documents", "tokens", "words", .. Columns("example")], groups)
        );

        static string[] Columns(string side) => [$"{side}_doc_id", $"{side}_source", $"{side}_title", $"{side}_label"];

        static object?[] Fields(DocumentInfo info) => [info.Ordinal, info.Source, info.Title, info.Label];
    }
}
