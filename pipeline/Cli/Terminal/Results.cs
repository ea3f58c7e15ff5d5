using CorpusPipeline.Models;
using CorpusPipeline.Reporting;
using CorpusPipeline.Statistics;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Cli;

/// <summary>What stats, fit, compare and run print for people. A blank line stands between the parts.</summary>
internal static class Results
{
    private const int MostLabelsShown = 50;
    private const int KeyTermsShown = 8;

    public static string OfStatistics(CorpusStatistics figures, bool showsTopTerms)
    {
        List<string> parts = [Layout.Table(TextTable.OfStatistics(("Value", figures)))];
        if (figures.NoRepeatRateReason is { } reason)
            parts.Add(Layout.Paragraph($"There is no repeat rate:\n{reason}."));
        if (showsTopTerms)
            parts.Add(Layout.Table(ContentTables.OfTopTerms(figures)));
        if (figures.Labels is { Count: > 0 } labels)
            parts.Add(OfLabels(labels));
        return string.Join('\n', parts);
    }

    public static string OfFit(CorpusModel model, string? path)
    {
        string size = $"V {Show.Count(model.VocabularySize)}, D {Show.Count(model.Documents)}";
        List<string> parts =
        [
            $"{size}, μ {Show.Number(model.Mu)}, σ² {Show.Number(model.Sigma2)}\n",
            OfFits([model]),
            Layout.Paragraph(model.Type.DescribeFit(model) ?? ""),
        ];
        if (model.Labels is { } labels)
            parts.AddRange(labels.GroupBy(label => label.Depth).Select(depth => OfLabelFits([.. depth])));
        if (path is not null)
            parts.Add($"Model: {Show.Printable(path)}\n");
        return string.Join('\n', parts);
    }

    public static string OfComparison(CorpusComparison comparison, IReadOnlyList<CorpusModel> fits, string output)
    {
        var corpus = comparison.Corpus;
        string size = $"{Show.Count(corpus.Documents, "document")}, {Show.Count(corpus.Tokens, "token")}";
        List<string> parts = [$"{size}, {Show.Count(corpus.VocabularySize, "term")}\n"];
        if (fits.Count > 0)
            parts.Add(OfFits(fits));
        if (comparison.Models.Count > 0)
            parts.Add(OfDistances(comparison));

        // Only a model has further seeds, and its key terms are mostly chance.
        var realOthers = comparison.Models.Where(other => other.Seeds.Count == 1);
        parts.AddRange(realOthers.Select(OfKeyTerms).Where(text => text.Length > 0));
        parts.Add($"Report: {Show.Printable(Path.Join(output, ReportFiles.Page))}\n");
        return string.Join('\n', parts);
    }

    private static string OfLabels(IReadOnlyList<LabelStatistics> labels)
    {
        string table = Layout.Table(ContentTables.OfLabelRows(labels.Take(MostLabelsShown)));
        int unlisted = labels.Count - MostLabelsShown;
        return unlisted > 0 ? $"{table}--json also lists the {Show.Count(unlisted, "smaller label")}.\n" : table;
    }

    private static string OfFits(IReadOnlyList<CorpusModel> fits)
    {
        bool hasDagger = fits.Any(fit => fit.ZLow is not null && fit.Fit?.ZDetermined == false);
        return Layout.Table(TextTable.OfFits(fits)) + (hasDagger ? TextTable.DaggerNote + "\n" : "");
    }

    private static string OfLabelFits(IReadOnlyList<LabelFit> fits)
    {
        int Count(int direction) => fits.Count(fit => fit.Direction() == direction);
        string answer =
            $"At depth {fits[0].Depth}, z is higher than in the random sample for {Count(1)}, "
            + $"lower for {Count(-1)}, and not told apart for {Count(0)} of {Show.Count(fits.Count, "label")}.";
        return Layout.Table(ContentTables.OfLabelFits(fits)) + Layout.Paragraph(answer);
    }

    private static string OfDistances(CorpusComparison comparison)
    {
        bool hasSeeds = comparison.Models.Any(other => other.Seeds.Count > 1);
        string note = hasSeeds ? "A model's distances are means over several seeds.\n" : "";
        return Layout.Table(TextTable.OfDistances(comparison, withSpread: false)) + note;
    }

    private static string OfKeyTerms(Distances other)
    {
        return Line("More", term => term.LogRatio > 0) + Line("Less", term => term.LogRatio < 0);

        string Line(string direction, Func<KeyTerm, bool> isWanted)
        {
            var terms = other.KeyTerms.Where(term => isWanted(term) && term.LogLikelihood >= Keyness.Notable);
            string listed = string.Join(", ", terms.Take(KeyTermsShown).Select(term => term.Term));
            return listed.Length == 0 ? "" : Layout.Paragraph($"{direction} frequent in {other.Name}: {listed}");
        }
    }
}
