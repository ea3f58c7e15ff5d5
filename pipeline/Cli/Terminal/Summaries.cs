using CorpusPipeline.Files;
using CorpusPipeline.Reporting;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Cli;

/// <summary>What a command prints when it has finished.</summary>
internal static class Summaries
{
    public static void Write(string text) => Write(output => output.Write(text));

    public static void Print<T>(Settings settings, T result, Func<string> describe)
    {
        if (settings.IsOn(Flags.Json))
            Write(output => Json.Write(result, output));
        else
            Write(describe());
    }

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
                tables.Manifest.Metadata,
                tables.Manifest.ReadAs,
                tables.Cleaning,
            },
            () =>
                HowTheyWereRead(tables)
                + Layout.Table(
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
                )
                + $"Tables: {Show.Printable(tables.Folder)}\n"
        );
    }

    /// <summary>A line for each way in which the corpora were read from files, and a table for each that was cleaned.</summary>
    public static string HowTheyWereRead(params IEnumerable<CorpusTables> corpora) =>
        string.Concat(corpora.Select(tables => HowItWasRead(HowRead.Of(tables.Manifest), tables.Cleaning)).Distinct());

    public static string HowItWasRead(string? line, IReadOnlyList<CleaningStep> cleaning) =>
        (line is null ? "" : $"{line}\n")
        + (cleaning.Count == 0 ? "" : Layout.Table(CleaningTable.Of(cleaning)) + "\n");

    private static void Write(Action<TextWriter> write) =>
        OutputFile.WriteText(OutputFile.StandardOutput, new(), write);
}
