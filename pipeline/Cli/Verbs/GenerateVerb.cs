using System.Text.Json.Serialization;
using CorpusPipeline.Files;
using CorpusPipeline.Jobs;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Cli;

internal static class GenerateVerb
{
    public static readonly Flag Layout = new(
        "--layout",
        "NAME",
        "Write a test collection into the folder: beir, anserini, or bulk for Elasticsearch and OpenSearch."
    );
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
        "Write N known-item queries, each with its document's id. With --layout, only N."
    )
    {
        Values = 2,
    };
    private static readonly Flag Shard = new(
        "--shard",
        "I/N",
        "Write only share I of N of the text and queries, counting from 0."
    );
    public static readonly Flag Pseudo = new(
        "--pseudo-words",
        null,
        "Use pseudo-words even where real words are at hand. A search engine will neither stem nor stop them, "
            + "so its queries find too much; for a twin, prefer --min-documents."
    );
    public static readonly Flag MinDocuments = new(
        "--min-documents",
        "N",
        "For a twin: replace long numbers, and words in fewer than N documents. Default: as twin wrote the model, else 1."
    );
    public static readonly Flag PartMib = new(
        "--part-mib",
        "N",
        "Cut the documents of a layout into files of at most N MiB."
    );

    public static readonly Verb Verb = new(
        "generate",
        "A synthetic corpus, as tables or as text.",
        "generate --preset is --z 0.05 -o synthetic --text synthetic.jsonl",
        Operands.None,
        [
            Output,
            .. ModelFlags.All,
            Text,
            TextForm,
            Layout,
            PartMib,
            Queries,
            Shard,
            MinDocuments,
            Pseudo,
            .. Flags.Common,
        ],
        Run
    );

    /// <summary>The bulk format also goes by the names of its engines.</summary>
    public static SearchLayout? ReadLayout(Settings settings) =>
        settings.Text(Layout)?.ToLowerInvariant() is "elasticsearch" or "opensearch"
            ? SearchLayout.Bulk
            : settings.Choice<SearchLayout>(Layout);

    private static void Run(Settings settings)
    {
        var options = ReadOptions(settings);
        var model = ModelFlags.Read(settings, options.Corpus);
        if (ReadLayout(settings) is { } layout)
        {
            WriteCollection(settings, model, layout, options);
            return;
        }

        bool streams =
            OutputFile.IsStandardOutput(options.TextPath) || OutputFile.IsStandardOutput(options.QueriesPath);
        bool wantsTables = settings.Text(Output) is not null || options is { TextPath: null, QueriesPath: null };
        if (wantsTables)
        {
            var tables = settings.Call(
                (job, stop) => Corpus.GenerateAsync(model, settings.Output, options, job, stop),
                streams
            );
            if (!streams)
                Summaries.PrintTables(settings, tables);
            return;
        }

        long documents = settings.Work(job => new GenerateJob(model, options, job).WriteTextOnly(), streams);
        if (!streams)
            PrintFiles(settings, new(documents, options.TextPath, options.QueriesPath));
    }

    private static void WriteCollection(
        Settings settings,
        CorpusModel model,
        SearchLayout layout,
        GenerateOptions options
    )
    {
        string folder = settings.Output;
        var written = settings.Work(job => new CollectionJob(model, layout, options, job).Run(folder));
        var summary = new WrittenText(written.Documents, PathOf(written.Parts[0].Name), PathOf(written.Layout.Queries))
        {
            Files = [.. written.Files.Select(PathOf)],
            Commands = new LoadingCommands(written, folder).All,
        };
        PrintFiles(settings, summary);

        string PathOf(string name) => Path.Join(folder, name);
    }

    private static GenerateOptions ReadOptions(Settings settings)
    {
        var options = new GenerateOptions
        {
            Corpus = settings.Text(ModelFlags.Real) is { } folder ? CorpusTables.Open(folder) : null,
            PseudoWords = settings.IsOn(Pseudo),
            MinDocuments = settings.Number<int>(MinDocuments),
            PartMib = settings.Number<double>(PartMib),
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
            [var number]
                when settings.Text(Layout) is not null && TypedNumbers.Parse<int>(number) is > 0 and var count =>
                options with
                {
                    Queries = count,
                },
            [var number, var path] when TypedNumbers.Parse<int>(number) is { } count => options with
            {
                Queries = count,
                QueriesPath = path,
            },
            _ => throw new SettingException(
                "--queries takes a number and a file, as in --queries 1000 queries.tsv; with --layout, only a number."
            ),
        };
    }

    private static void PrintFiles(Settings settings, WrittenText written)
    {
        string text = written.Text is null ? "" : $"Text: {written.Text}\n";
        string queries = written.Queries is null ? "" : $"Queries: {written.Queries}\n";
        var others = (written.Files ?? []).Except([written.Text, written.Queries]);
        string rest = string.Concat(others.Select(file => $"Also: {file}\n"));
        Summaries.Print(settings, written, () =>
            Show.Printable($"{Show.Count(written.Documents, "document")}\n{text}{queries}{rest}")
            + CollectionSummary.OfCommands(written.Commands ?? [])
        );
    }

    internal sealed record WrittenText(long Documents, string? Text, string? Queries)
    {
        /// <summary>This and the commands are only for a layout.</summary>
        [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
        public IReadOnlyList<string>? Files { get; init; }

        [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
        public IReadOnlyList<string>? Commands { get; init; }
    }
}
