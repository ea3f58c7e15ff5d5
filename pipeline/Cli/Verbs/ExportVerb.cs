using System.Text.Json;
using CorpusPipeline.Files;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Cli;

internal static class ExportVerb
{
    private static readonly Flag To = new(
        "--to",
        "FORMAT",
        "csv, arrow (IPC), mtx (Matrix Market), uci (bag of words), tfl or spc (zipfR)."
    );
    private static readonly Flag Table = new(
        "--table",
        "NAME",
        "For csv and arrow: term_frequencies, documents, vocabulary, tokens, texts, dropped or repeated_lines. Default: term_frequencies."
    );

    private static readonly Flag Vocabulary = new(
        "--vocabulary",
        "TABLES",
        "Number the terms as these other tables do, and leave out those that they lack."
    );

    public static readonly Verb Verb = new(
        "export",
        "Tables in other tools' formats.",
        "export out/corpus --to mtx -o corpus.mtx",
        Operands.Tables,
        [
            Flags.Output with
            {
                Value = "FILE",
                Description = "The output file; - is standard output.",
            },
            To,
            Table,
            Vocabulary,
            Flags.Json,
            Flags.Quiet,
            Flags.Overwrite,
        ],
        Run
    );

    private static void Run(Settings settings)
    {
        var format = settings.Choice<ExportFormat>(To)
            ?? throw new SettingException("export needs --to: csv, arrow, mtx, uci, tfl or spc.");
        var table = settings.Choice<CorpusTable>(Table, nameOf: each =>
            JsonNamingPolicy.SnakeCaseLower.ConvertName($"{each}")
        );
        string path = settings.Output;
        bool streams = OutputFile.IsStandardOutput(path);
        bool goesToTerminal = streams && !Console.IsOutputRedirected;
        SettingException.Require(
            format != ExportFormat.Arrow || !goesToTerminal,
            $"Arrow is binary. Pipe it somewhere, or name a file."
        );
        var tables = CorpusTables.Open(settings.Operands[0]);
        if (settings.Text(Vocabulary) is not { } other)
        {
            SettingException.Require(!settings.IsOn(Flags.Json), $"export has no summary but with {Vocabulary.Name}.");
            settings.Call((job, stop) => Corpus.ExportAsync(tables, path, format, table, job, stop), streams);
            return;
        }

        SettingException.Require(
            table is null or CorpusTable.TermFrequencies,
            $"{Vocabulary.Name} applies only to the table term_frequencies."
        );
        var vocabulary = CorpusTables.Open(other);
        var coverage = settings.Call(
            (job, stop) => Corpus.ExportWithVocabularyAsync(tables, vocabulary, path, format, job, stop),
            streams
        );
        if (streams)
            Messages.Write(Describe(coverage, other));
        else
            Summaries.Print(settings, coverage, () => Describe(coverage, other) + "\n");
    }

    private static string Describe(VocabularyCoverage coverage, string vocabulary) =>
        $"Left out, as {Show.Printable(vocabulary)} lacks them: "
        + $"{Show.Count(coverage.UnknownTerms)} of {Show.Count(coverage.Terms, "term")}, with "
        + $"{Show.Count(coverage.UnknownTokens)} of {Show.Count(coverage.Tokens, "token")}.";
}
