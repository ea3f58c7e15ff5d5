using System.Text.RegularExpressions;
using CorpusPipeline.Files;
using CorpusPipeline.Ingest;
using CorpusPipeline.Reporting;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Cli;

/// <summary>What a command prints when it has finished.</summary>
internal static partial class Summaries
{
    private const int MostProblemsShown = 10;

    public static void Write(string text) => OutputFile.WriteText(OutputFile.StandardOutput, new(), output => output.Write(text));

    public static void Print<T>(Settings settings, T result, Func<string> describe) => Write(settings.IsOn(Flags.Json) ? Json.Write(result) : describe());

    public static void PrintTables(Settings settings, CorpusTables tables)
    {
        var tally = tables.Manifest.Tally;
        Print(
            settings,
            new { Tables = tables.Folder, tables.Documents, tables.EmptyDocuments, tables.VocabularySize, tables.Tokens, tally.Skipped, tally.Repaired, tally.Damaged, tally.Warnings },
            () => Render(new([
                ["Documents", "Empty", "Terms", "Tokens"],
                [Show.Count(tables.Documents), Show.Count(tables.EmptyDocuments), Show.Count(tables.VocabularySize), Show.Count(tables.Tokens)]], TextColumns: 0))
                + $"Tables: {Show.Printable(tables.Folder)}\n");
    }

    public static CorpusTables WarnOfOmissions(CorpusTables tables, Job job)
    {
        WarnOfOmissions(tables.Manifest.Tally, job);
        return tables;
    }

    public static void WarnOfOmissions(Tally tally, Job job)
    {
        string[] problems = [.. tally.Damaged, .. tally.Warnings];
        foreach (string problem in problems.Take(MostProblemsShown))
            job.Notice($"warning: {problem}");
        if (problems.Length > MostProblemsShown)
            job.Notice($"warning: and more; {Manifest.FileName} lists them.");
        if (tally.Skipped.Count > 0)
            job.Notice($"Skipped: {Tally.Describe(tally.Skipped)}");
        if (tally.Repaired.Count > 0)
            job.Notice($"Repaired: {Tally.Describe(tally.Repaired)}" + (tally.Repaired.ContainsKey(Reasons.ReadAsWindows1252) ? " (--encoding names another code page)" : ""));
    }

    public static string OfStatistics(CorpusStatistics figures)
    {
        string table = Render(TextTable.OfStatistics(("Value", figures)));
        return figures.NoRepeatRateReason is { } reason ? $"{table}\nThere is no repeat rate:\n{reason}.\n" : table;
    }

    public static string OfFit(CorpusModel model, string? path)
    {
        string size = $"V {Show.Count(model.VocabularySize)}, D {Show.Count(model.Documents)}, μ {Show.Number(model.Mu)}, σ² {Show.Number(model.Sigma2)}";
        string file = path is null ? "" : $"Model: {Show.Printable(path)}\n";
        return $"{size}\n\n{Render(TextTable.OfFits([model]))}\n{Wrap(model.Type.DescribeFit(model) ?? "")}{file}";
    }

    /// <summary>Each sentence starts a line, and lines end before the terminal does.</summary>
    public static string Wrap(string text)
    {
        var sentences = text.Replace(". ", ".\n", StringComparison.Ordinal);
        return LineThatFits().Replace(sentences, "$1\n");
    }

    [GeneratedRegex(@"(.{1,79}|\S+)(?: |\n|$)")]
    private static partial Regex LineThatFits();

    public static string OfComparison(CorpusComparison comparison, IReadOnlyList<CorpusModel> fits, string output) =>
        $"{Show.Count(comparison.Corpus.Documents, "document")}, {Show.Count(comparison.Corpus.Tokens, "token")}, {Show.Count(comparison.Corpus.VocabularySize, "term")}\n\n"
        + (fits.Count > 0 ? Render(TextTable.OfFits(fits)) + "\n" : "")
        + (comparison.Models.Count > 0 ? Render(TextTable.OfDistances(comparison, withSpread: false)) + SeedsNote(comparison) + "\n" : "")
        + $"Report: {Show.Printable(Path.Join(output, ReportFiles.Page))}\n";

    private static string SeedsNote(CorpusComparison comparison) =>
        comparison.Models.Any(other => other.Seeds.Count > 1) ? "A model's distances are means over several seeds.\n" : "";

    public static string Render(TextTable table)
    {
        int[] widths = [.. table.Rows[0].Select((_, column) => table.Rows.Max(row => row[column].Length))];
        return string.Concat(table.Rows.Select(row => Show.Printable(string.Join(
            "  ", row.Select((cell, column) => column < table.TextColumns ? cell.PadRight(widths[column]) : cell.PadLeft(widths[column])))) + "\n"));
    }
}
