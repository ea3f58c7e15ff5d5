using CorpusPipeline.Files;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Cli;

/// <summary>The commands that show a corpus's text and terms.</summary>
internal static class TextVerbs
{
    private static readonly Flag Top = Flags.Top with { Description = "Show the first N passages. Default: 20." };

    public static readonly Verb Text = new(
        "text",
        "Writes each document's plain text, as JSON Lines or Parquet.",
        "text enwiki-latest-pages-articles.xml.bz2 -o articles.jsonl.zst",
        Operands.Inputs with
        {
            Description = "Files, folders or archives; - is standard input. Or tables that were made with --keep-text.",
        },
        [
            Flags.Output with
            {
                Value = "FILE",
                Description =
                    "A .jsonl file, perhaps with .gz, .zst or .bz2; or a .parquet file. - is standard output.",
            },
            Flags.Config,
            .. IngestFlags.All,
            .. Flags.Common,
        ],
        RunText
    );

    public static readonly Verb Find = new(
        "find",
        "Shows a word or phrase in its context, matched as the tables count it.",
        "find pages natural gas --top 5",
        new("CORPUS WORDS", "A file, folder or archive, or tables made with --keep-text; then the words to find.", 1),
        [Top, .. IngestFlags.All, Flags.Seed, Flags.Threads, Flags.Json, Flags.Quiet],
        RunFind
    );

    public static readonly Verb Tokens = new(
        "tokens",
        "Prints each document's terms on one line, in order.",
        "tokens page.html --stemmer none --stop-words none",
        Operands.Inputs,
        [Flags.Config, .. IngestFlags.All, Flags.Seed, Flags.Threads, Flags.Quiet],
        RunTokens
    );

    private static void RunText(Settings settings)
    {
        // A config's output is the folder of a run.
        SettingException.Require(
            settings.IsOnCommandLine(Flags.Output),
            $"text needs an output. Pass -o FILE, or -o - for standard output."
        );
        string path = settings.Output;
        bool streams = OutputFile.IsStandardOutput(path);
        var options = IngestFlags.ReadUnlessTables(settings, settings.Inputs);
        var written = settings.Call(
            (job, stop) => Corpus.WriteTextAsync(settings.Inputs, path, options, job, stop),
            streams
        );
        if (streams)
            return;

        Summaries.Print(settings, written, () =>
            Summaries.HowItWasRead(written.HowRead, written.Cleaning)
            + $"{Show.Count(written.Documents, "document")}\nText: {Show.Printable(path)}\n"
        );
    }

    private static void RunFind(Settings settings)
    {
        SettingException.Require(settings.Operands.Count > 1, $"find needs a CORPUS, and then the WORDS to find.");
        string[] corpus = [settings.Operands[0]];
        string words = string.Join(' ', settings.Operands.Skip(1));
        var options = new FindOptions
        {
            Top = settings.Number<int>(Top) ?? new FindOptions().Top,
            Ingest = IngestFlags.ReadUnlessTables(settings, corpus),
        };
        var found = settings.Call((job, stop) => Corpus.FindAsync(corpus, words, options, job, stop));
        Summaries.Print(settings, found, () => Describe(found));
    }

    private static void RunTokens(Settings settings)
    {
        var options = IngestFlags.Read(settings);
        OutputFile.WriteText(OutputFile.StandardOutput, new(), output =>
            settings.Call(
                (job, stop) => Corpus.WriteTokensAsync(settings.Inputs, output, options, job, stop),
                streamsToStandardOutput: true
            )
        );
    }

    /// <summary>Passages of one document stand under one heading.</summary>
    private static string Describe(Concordance found)
    {
        List<string> lines = [];
        string? lastSource = null;
        foreach (var passage in found.Passages)
        {
            if (passage.Source != lastSource)
                lines.Add(passage.Title is null ? passage.Source : $"{passage.Source} ({passage.Title})");
            lines.Add($"  {passage.Before}[{passage.Match}]{passage.After}");
            lastSource = passage.Source;
        }

        if (lines.Count > 0)
            lines.Add("");
        string terms = string.Join(' ', found.Terms);
        lines.Add(
            $"'{terms}' has {Show.Count(found.Occurrences, "occurrence")} in {Show.Count(found.Documents, "document")}."
        );
        if (found.Occurrences > found.Passages.Count)
            lines.Add($"{Top.Name} N shows more than the first {Show.Count(found.Passages.Count)}.");
        return string.Concat(lines.Select(line => Show.Printable(line.ReplaceLineEndings(" ")) + "\n"));
    }
}
