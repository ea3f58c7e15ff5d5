using CorpusPipeline.Comparison;
using CorpusPipeline.Models;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Reporting;

/// <summary>The tables of verdicts, distances and fits.</summary>
internal static class ComparisonTables
{
    public const string DaggerNote = "† The data do not fix z.";

    public static TextTable OfVerdicts(Study study) =>
        TextTable.Of(Header("Verdict"), study.Compared, other =>
            [study.RowName(other), .. other.Verdicts.Select(verdict => Verdicts.WordFor(verdict.Grade))]
        );

    /// <summary>The distances behind the verdicts, and the two bounds that decide them.</summary>
    public static TextTable OfDistances(Study study)
    {
        var rows = study.Compared.Select(other =>
            (string[])[study.RowName(other), .. other.Verdicts.Select(verdict => Distance(verdict.Distance))]
        );
        return new([Header("Distance"), .. rows, .. Bounds(study)]);
    }

    /// <summary>The limit, and then chance. That depends on the sizes, so it may take several rows.</summary>
    public static IEnumerable<string[]> Bounds(Study study)
    {
        yield return ["limit", .. Regularity.All.Select(regularity => Show.Number(regularity.Limit))];
        var alike = study
            .Compared.Where(other => other.Yardstick is not null)
            .GroupBy(other => string.Join(' ', ChanceCells(other)))
            .ToList();
        foreach (var others in alike)
        {
            string name = alike.Count == 1 ? "chance" : $"chance, {Show.List([.. others.Select(other => other.Name)])}";
            yield return [name, .. ChanceCells(others.First())];
        }

        static IEnumerable<string> ChanceCells(Compared other) =>
            Regularity.All.Select(regularity => Distance(other.Yardstick!.Chance(regularity)));
    }

    /// <summary>Null unless some corpus was generated on several seeds.</summary>
    public static TextTable? OfSpreadOverSeeds(Study study)
    {
        var seeded = study.Compared.Where(other => other.Distances.Seeds.Count > 1).ToList();
        return seeded.Count == 0
            ? null
            : TextTable.Of([.. Header("Model"), "Seeds"], seeded, Cells).WithoutEmptyColumns();

        static string[] Cells(Compared other) =>
            [
                other.Name,
                .. other.Verdicts.Select(verdict =>
                    verdict.Grade != Grade.NotJudged && verdict.Regularity.Of(other.Distances.Seeds) is { } spread
                        ? $"{Distance(spread.Mean)} ±\u00A0{Show.Number(spread.Deviation, digits: 2)}"
                        : TextTable.Nothing
                ),
                Show.Count(other.Distances.Seeds.Count),
            ];
    }

    /// <summary>The parameters of a failed fit are not shown.</summary>
    public static TextTable OfFits(IEnumerable<CorpusModel> fits, Func<CorpusModel, bool> hasFailed)
    {
        var table = TextTable.Of(["Fit", "Rank law", "z (range)", "k (range)"], fits, Cells);
        return (table with { TextColumns = 2 }).WithoutEmptyColumns();

        string[] Cells(CorpusModel model) =>
            [
                model.Type.Name,
                model.RankLaw == RankLaw.Zipf ? "1/r" : "empirical",
                hasFailed(model) ? "failed" : FitRanges.OfZ(model) + (model.Fit?.ZDetermined == false ? "†" : ""),
                model.KLow is null || hasFailed(model) ? TextTable.Nothing : FitRanges.OfK(model),
            ];
    }

    /// <summary>Three digits, so that a distance seldom looks equal to the bound that it passes.</summary>
    public static string Distance(double? distance) => Show.Number(distance);

    public static string[] Header(string corner) => [corner, .. Regularity.All.Select(regularity => regularity.Title)];
}
