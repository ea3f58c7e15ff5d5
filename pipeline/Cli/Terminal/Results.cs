using CorpusPipeline.Models;
using CorpusPipeline.Reporting;
using CorpusPipeline.Statistics;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Cli;

/// <summary>What stats, fit, compare and run print for people. A blank line stands between the parts.</summary>
internal static class Results
{
    private const int MostLabelsShown = 50;

    public static string OfStatistics(CorpusStatistics figures, StatisticsOptions options)
    {
        List<string> parts = [Layout.Table(StatisticsTables.OfOne(figures))];
        if (ZipfFinding.Of(figures) is { } zipf)
            parts.Add(Layout.Paragraph(zipf));
        if (figures.IntervalsNote is { } note)
            parts.Add(Layout.Paragraph(note));
        if (figures.NoRepeatRateReason is { } reason)
            parts.Add(Layout.Paragraph($"There is no repeat rate:\n{reason}."));
        if (figures.WordOrder is { } order)
            parts.Add(Layout.Table(OrderTables.OfOne(order)));
        if (options.Top is not null)
            parts.Add(Layout.Table(ContentTables.OfTopTerms(figures)));
        if (figures.Labels is { Count: > 0 } labels)
            parts.Add(OfLabels(labels));
        parts.AddRange(OfGroups(GroupStudy.OfLabels(figures), options));
        return string.Join('\n', parts);
    }

    public static string OfFit(CorpusModel model, string? path)
    {
        var fit = model.Fit!;
        string size = $"V {Show.Count(model.VocabularySize)}, D {Show.Count(model.Documents)}";
        string outcome = fit.HasFailed
            ? model.Type.DescribeFailure(fit.SimilarityJs)
            : $"The fit of {model.Type.Name} is at a distance of {Show.Number(fit.SimilarityJs)} from the corpus's "
                + $"similarity, within the limit of {Show.Number(FitRecord.GreatestSoundJs)}. {model.Type.DescribeFit(model)}";
        List<string> parts =
        [
            Layout.Paragraph(outcome),
            $"{size}, μ {Show.Number(model.Mu)}, σ² {Show.Number(model.Sigma2)}\n",
        ];
        if (model.Labels is { } labels)
            parts.AddRange(
                labels.GroupBy(label => label.Depth).Select(depth => OfLabelFits([.. depth], fit.HasFailed))
            );
        if (path is not null)
            parts.Add($"Model: {Show.Printable(path)}\n");
        return string.Join('\n', parts);
    }

    public static string OfStudy(Study study, string output)
    {
        var corpus = study.Real.Figures;
        string size = $"{Show.Count(corpus.Documents, "document")}, {Show.Count(corpus.Tokens, "token")}";
        string howRead = Summaries.HowTheyWereRead(study.Described.Select(each => each.Tables));
        List<string> parts = [$"{size}, {Show.Count(corpus.VocabularySize, "term")}\n{howRead}"];
        var unitNotes =
            from each in study.Described
            where each.Measurement.Units.Column is not null
            select (study.IsOfModels ? "" : $"{each.Title}: ") + each.Figures.IntervalsNote;
        parts[0] += Layout.Paragraph(string.Join(' ', [$"The unit of chance is the {study.UnitNames}.", .. unitNotes]));
        if (study.IsOfModels && new Findings(study).InBrief().Select(Layout.Item).ToList() is [_, ..] findings)
            parts.Insert(0, string.Concat(findings));
        parts.AddRange(OfGroups(GroupStudy.OfCorpora(study), study.Options));
        parts.AddRange(OfGroups(GroupStudy.OfLabels(corpus), study.Options));
        if (study.Fits.Any(fit => fit.ZLow is not null))
            parts.Add(OfFits(study));
        if (study.Compared.Count > 0)
            parts.AddRange(Layout.Table(ComparisonTables.OfVerdicts(study)), OfDistances(study));
        parts.AddRange(OrderTables.OfStudy(study).Select(table => Layout.Table(table)));

        var realOthers = study.Compared.Where(other => !other.Subject.IsGenerated);
        parts.AddRange(realOthers.Select(other => Layout.Paragraph(new Findings(study).KeyTerms(other))));
        parts.Add($"Report: {Show.Printable(Path.Join(output, ReportFiles.Page))}\n");
        return string.Join('\n', parts);
    }

    public static string OfTwin(TwinResult result)
    {
        var study = result.Study!;
        string judged = Show.Count(result.Closeness.Statistics.Documents, "document");
        List<string> parts =
        [
            Summaries.HowTheyWereRead(study.Real.Tables)
                + Layout.Paragraph($"This is how close a twin of {judged} is to the corpus."),
            Layout.Table(ComparisonTables.OfVerdicts(study)),
            OfDistances(study),
        ];
        parts.AddRange(OrderTables.OfStudy(study).Select(table => Layout.Table(table)));
        string files = string.Concat(result.Files.Select(file => $"  {Show.Printable(file)}\n"));
        parts.Add($"Wrote {Show.Count(result.Documents, "document")} and their queries:\n{files}");
        return string.Join('\n', parts);
    }

    /// <param name="study">The lists.</param>
    /// <param name="output">The folder of the page, if there is one.</param>
    public static string OfLists(ListStudy study, string? output)
    {
        var report = new ListReport(study);
        List<string> parts = [Layout.Table(report.Sizes()), .. report.ZipfFindings().Select(Layout.Paragraph)];
        if (study.Models.Count == 0)
            parts.Add(Layout.Table(report.TopTerms()));
        parts.AddRange(
            report.KeyTerms().Select(each => Layout.Paragraph($"{each.Heading}:") + Layout.Table(each.Table))
        );
        parts.Add(Layout.Paragraph(ListFigures.Reason));
        if (output is not null)
            parts.Add($"Report: {Show.Printable(Path.Join(output, ReportFiles.Page))}\n");
        return string.Join('\n', parts);
    }

    private static string OfLabels(IReadOnlyList<LabelStatistics> labels)
    {
        string table = Layout.Table(ContentTables.OfLabelRows(labels.Take(MostLabelsShown)));
        int unlisted = labels.Count - MostLabelsShown;
        return unlisted > 0 ? $"{table}--json also lists the {Show.Count(unlisted, "smaller label")}.\n" : table;
    }

    /// <summary>There is room for the intervals of two groups.</summary>
    private static IEnumerable<string> OfGroups(GroupStudy? study, StatisticsOptions options)
    {
        if (study is null)
            yield break;
        if (study.Groups.Count > 1)
        {
            var table =
                study.Groups.Count == 2 ? study.ByFigure(each => each.Whole.Name) : study.ByGroup(MostLabelsShown);
            yield return Layout.Table(table) + Layout.Paragraph(study.Explanation(options));
        }

        yield return Layout.Paragraph(study.Differences());
        if (study.LeftOut() is { IsEmpty: false } leftOut)
            yield return Layout.Table(leftOut);
    }

    private static string OfFits(Study study) =>
        WithDaggerNote(
            Layout.Table(ComparisonTables.OfFits(study.Fits.Where(fit => fit.ZLow is not null), study.HasFailed))
        );

    private static string WithDaggerNote(string table) =>
        table.Contains('†', StringComparison.Ordinal) ? $"{table}{ComparisonTables.DaggerNote}\n" : table;

    private static string OfLabelFits(IReadOnlyList<LabelFit> fits, bool hasWholeFailed) =>
        WithDaggerNote(Layout.Table(ContentTables.OfLabelFits(fits)))
        + Layout.Paragraph(LabelFitFinding.Of(fits, hasWholeFailed));

    private static string OfDistances(Study study)
    {
        bool hasSeeds = study.Compared.Any(other => other.Distances.Seeds.Count > 1);
        string note = hasSeeds ? "A model's distances are means over the seeds that were tried.\n" : "";
        return Layout.Table(ComparisonTables.OfDistances(study)) + note;
    }
}
