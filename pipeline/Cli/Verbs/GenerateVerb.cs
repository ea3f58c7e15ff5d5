using CorpusPipeline.Files;
using CorpusPipeline.Jobs;
using CorpusPipeline.Output;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Cli;

internal static class GenerateVerb
{
    private static readonly Flag Output = Flags.Output with
    {
        Description = "A folder for the tables. Not needed with --text or --queries.",
    };
    private static readonly Flag Text = new("--text", "FILE", "Write the text in token order; - is standard output.");
    private static readonly Flag TextForm = new(
        "--text-format",
        "NAME",
        "lines, jsonl, json, csv or tsv. Default: by the file's extension."
    );
    private static readonly Flag Queries = new(
        "--queries",
        "N FILE",
        "Write N known-item queries, each with its document's id."
    )
    {
        Values = 2,
    };
    private static readonly Flag Shard = new(
        "--shard",
        "I/N",
        "Write only share I of N of the text and queries, counting from 0."
    );
    private static readonly Flag Pseudo = new(
        "--pseudo-words",
        null,
        "Use pseudo-words even where real words are at hand."
    );

    public static readonly Verb Verb = new(
        "generate",
        "A synthetic corpus, as tables or as text.",
        "generate --preset is --z 0.05 -o synthetic --text synthetic.jsonl",
        Operands.None,
        [Output, .. ModelFlags.All, Text, TextForm, Queries, Shard, Pseudo, .. Flags.Common],
        Run
    );

    private static void Run(Settings settings)
    {
        var options = ReadOptions(settings);
        var model = ModelFlags.Read(settings, options.Corpus);
        bool streams =
            options.TextPath == OutputFile.StandardOutput || options.QueriesPath == OutputFile.StandardOutput;
        bool wantsTables = settings.Text(Output) is not null || options is { TextPath: null, QueriesPath: null };
        if (wantsTables)
        {
            var tables = settings.Work(
                job => new GenerateJob(model, options, job).Run(new Target(settings.Output)),
                streams
            );
            if (!streams)
                Summaries.PrintTables(settings, tables);
            return;
        }

        long documents = settings.Work(job => new GenerateJob(model, options, job).WriteTextOnly(), streams);
        if (!streams)
            PrintFiles(settings, options, documents);
    }

    private static GenerateOptions ReadOptions(Settings settings)
    {
        var options = new GenerateOptions
        {
            Corpus = settings.Text(ModelFlags.Real) is { } folder ? CorpusTables.Open(folder) : null,
            PseudoWords = settings.IsOn(Pseudo),
            TextPath = settings.Text(Text),
            TextFormat = settings.Choice<TextFormat>(TextForm),
            Shard = settings.Share(Shard),
        };
        SettingException.Require(
            options is not { TextFormat: not null, TextPath: null },
            $"--text-format needs --text FILE."
        );
        return settings.List(Queries) switch
        {
            [] => options,
            [var number, var path] when TypedNumbers.Parse<int>(number) is { } count => options with
            {
                Queries = count,
                QueriesPath = path,
            },
            _ => throw new SettingException("--queries takes a number and a file, as in --queries 1000 queries.tsv."),
        };
    }

    private static void PrintFiles(Settings settings, GenerateOptions options, long documents)
    {
        string text = options.TextPath is null ? "" : $"Text: {options.TextPath}\n";
        string queries = options.QueriesPath is null ? "" : $"Queries: {options.QueriesPath}\n";
        var result = new WrittenText(documents, options.TextPath, options.QueriesPath);
        Summaries.Print(settings, result, () =>
            Show.Printable($"{Show.Count(documents, "document")}\n{text}{queries}")
        );
    }

    internal sealed record WrittenText(long Documents, string? Text, string? Queries);
}
