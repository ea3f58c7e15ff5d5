using CorpusPipeline.Files;
using CorpusPipeline.Ingest;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Cli;

/// <summary>What a command prints when it has finished.</summary>
internal static class Summaries
{
    private const int MostProblemsShown = 10;

    public static void Write(string text) =>
        OutputFile.WriteText(OutputFile.StandardOutput, new(), output => output.Write(text));

    public static void Print<T>(Settings settings, T result, Func<string> describe) =>
        Write(settings.IsOn(Flags.Json) ? Json.Write(result) : describe());

    public static void PrintTables(Settings settings, CorpusTables tables)
    {
        var tally = tables.Manifest.Tally;
        Print(
            settings,
            new
            {
                Tables = tables.Folder,
                tables.Documents,
                tables.EmptyDocuments,
                tables.VocabularySize,
                tables.Tokens,
                tally.Skipped,
                tally.Repaired,
                tally.Damaged,
                tally.Warnings,
            },
            () =>
                Layout.Table(
                    new(
                        [
                            ["Documents", "Empty", "Terms", "Tokens"],
                            [
                                Show.Count(tables.Documents),
                                Show.Count(tables.EmptyDocuments),
                                Show.Count(tables.VocabularySize),
                                Show.Count(tables.Tokens),
                            ],
                        ],
                        TextColumns: 0
                    )
                ) + $"Tables: {Show.Printable(tables.Folder)}\n"
        );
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

        bool guessedCharset = tally.Repaired.ContainsKey(Reasons.ReadAsWindows1252);
        string advice = guessedCharset ? " (--encoding names another code page)" : "";
        if (tally.Repaired.Count > 0)
            job.Notice($"Repaired: {Tally.Describe(tally.Repaired)}{advice}");
    }
}
