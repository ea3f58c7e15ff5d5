using System.Text;
using System.Text.Json.Nodes;
using CorpusPipeline.Files;
using CorpusPipeline.Jobs;
using CorpusPipeline.Reading;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Tests;

/// <summary>A test with a folder of its own.</summary>
public abstract class Scratch : IDisposable
{
    internal static readonly IngestOptions Verbatim = new() { Stemmer = "none", StopWords = "none" };

    protected string Root { get; } = Directory.CreateTempSubdirectory("corpus-test-").FullName;

    public void Dispose()
    {
        Directory.Delete(Root, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected string At(string name) => Path.Join(Root, Local(name));

    /// <summary>A path as this system spells it.</summary>
    protected static string Local(string path) => path.Replace('/', Path.DirectorySeparatorChar);

    protected string Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    protected string Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(At(name)));
        File.WriteAllBytes(At(name), bytes);
        return At(name);
    }

    /// <summary>Runs the built tool here.</summary>
    protected Outcome Tool(params string[] arguments)
    {
        // Standard input carries the warm tool's commands, and a Slurm job would start its host.
        bool needsOwnProcess =
            Repository.Tool != Repository.OrdinaryTool
            || OperatingSystem.IsWindows()
            || arguments.Any(argument => argument == "-" || argument.Contains("slurm"));
        return needsOwnProcess ? Outcome.Of(Root, [Repository.Tool, .. arguments]) : WarmTool.Run(Root, arguments);
    }

    /// <summary>Runs a shell script here, with the tool on its path.</summary>
    protected Outcome Bash(string script)
    {
        Skip.If(OperatingSystem.IsWindows());
        return Outcome.Of(
            Root,
            ["bash", "-c", $"set -e; PATH={Shell.Quote(Path.GetDirectoryName(Repository.Tool))}:$PATH\n{script}"]
        );
    }

    internal static (string[] Documents, Tally Tally) Read(string path, IngestOptions options = null)
    {
        using var output = new StringWriter { NewLine = "\n" };
        var tally = TokensJob.Run([path], options ?? Verbatim, output, new Job(new JobOptions { Threads = 2 }));
        return (output.ToString().Split('\n')[..^1], tally);
    }

    internal static string[] Words(string path, IngestOptions options = null) => Read(path, options).Documents;

    /// <summary>The records that the command <c>text</c> writes.</summary>
    internal JsonNode[] Records(string path, IngestOptions options = null)
    {
        string file = At($"{Guid.NewGuid()}.jsonl");
        Corpus.WriteTextAsync([path], file, options).Await();
        return [.. File.ReadLines(file).Select(line => JsonNode.Parse(line))];
    }

    internal string[] PlainTexts(string path, IngestOptions options = null) =>
        [.. Records(path, options).Select(record => (string)record["text"])];

    /// <summary>Ingests in shards without starting the tool, and merges them.</summary>
    internal CorpusTables Merged(int count, IngestOptions options, JobOptions job, params string[] inputs) =>
        Corpus.MergeAsync(Shards(count, options, job, inputs), At(Guid.NewGuid().ToString()), job).Await();

    /// <summary>The same into parts, which are opened again to verify them.</summary>
    internal CorpusTables MergedIntoParts(int count, IngestOptions options, JobOptions job, params string[] inputs)
    {
        string folder = At(Guid.NewGuid().ToString());
        Corpus.MergeTablesAsync(Shards(count, options, job, inputs), folder, new() { Parts = true }, job).Await();
        return CorpusTables.Open(folder);
    }

    internal string[] Shards(int count, IngestOptions options, JobOptions job, params string[] inputs)
    {
        string folder = At(Guid.NewGuid().ToString());
        var shards = Enumerable
            .Range(0, count)
            .Select(index =>
                Corpus.IngestShardAsync(inputs, $"{folder}-{index}", (index, count), options, job).Await()
            );
        return [.. shards.Select(shard => shard.Folder)];
    }

    /// <summary>For tables in either layout, as DuckDB reads them.</summary>
    internal static void AssertSameRows(CorpusTables expected, CorpusTables actual)
    {
        Assert.Equal(expected.Manifest.Counts, actual.Manifest.Counts);
        Assert.Equal(expected.Skipped, actual.Skipped);
        Assert.Equal(expected.Manifest.Warnings.Order(), actual.Manifest.Warnings.Order());
        Assert.Equal(expected.Manifest.Metadata, actual.Manifest.Metadata);
        Assert.Equal(expected.ExtraColumns, actual.ExtraColumns);
        foreach (
            string table in TableFiles.Everything.Where(name => name.EndsWith(".parquet", StringComparison.Ordinal))
        )
            Assert.Equal(RowsOf(expected, table), RowsOf(actual, table));

        static IEnumerable<string> RowsOf(CorpusTables tables, string table)
        {
            string files = string.Join(',', tables.PathsOf(table).Select(path => $"'{path.Replace("'", "''")}'"));
            return files is ""
                ? ["no table"]
                : Duck.Rows(".", $"SELECT t::varchar FROM read_parquet([{files}]) t").Select(row => row[0]);
        }
    }

    internal static string Refusal(string path, IngestOptions options = null) =>
        OptionNames.AsFlags(Assert.Throws<CorpusException>(() => Read(path, options)).Text);

    internal CorpusTables Ingest(string path, IngestOptions options = null) =>
        Corpus.IngestAsync([path], At(Guid.NewGuid().ToString()), options ?? Verbatim).Await();

    /// <summary>Each text is a document, and its words are its terms.</summary>
    internal CorpusTables Ingest(IEnumerable<string> texts, string name = null, int? chunk = null) =>
        Ingest(texts.Select(text => new Document(text)), name, chunk);

    internal CorpusTables Ingest(IEnumerable<Document> documents, string name = null, int? chunk = null)
    {
        string folder = At(Path.Join(Guid.NewGuid().ToString(), name ?? "tables"));
        return Corpus
            .IngestDocumentsAsync(documents.ToAsyncEnumerable(), folder, Verbatim with { Chunk = chunk })
            .Await();
    }

    /// <summary>Ingests in three shards, and merges them into a folder.</summary>
    protected Outcome IngestInShards(string output, params string[] arguments)
    {
        string[] shards = [$"{output}-0", $"{output}-1", $"{output}-2"];
        foreach (var (index, shard) in shards.Index())
            Tool(["ingest", .. arguments, "--shard", $"{index}/3", "-o", shard]).Succeeded();
        return Tool(["merge", .. shards, "-o", output]).Succeeded();
    }

    /// <summary>A folder of files with a text on each line, for <c>--format lines</c>.</summary>
    protected string WriteLines(string folder, IEnumerable<string> texts)
    {
        foreach (var (index, lines) in texts.Chunk(50).Index())
            Write($"{folder}/{index:D3}.txt", string.Join('\n', lines));
        return At(folder);
    }

    internal static CorpusStatistics Measure(CorpusTables tables, StatisticsOptions options = null) =>
        Corpus.MeasureAsync(tables, options).Await();

    internal CorpusTables Generate(CorpusModel model, long seed = 1) =>
        Corpus.GenerateAsync(model, At(Guid.NewGuid().ToString()), job: new() { Seed = seed }).Await();

    /// <summary>Each visible file below a folder, with a hash of its content.</summary>
    protected string[] Snapshot(string folder = ".") =>
        [
            .. Directory
                .EnumerateFiles(At(folder), "*", SearchOption.AllDirectories)
                .Where(path => !path.Contains(FileKinds.Ledger, StringComparison.Ordinal))
                .Order(StringComparer.Ordinal)
                .Select(path => $"{Path.GetRelativePath(At(folder), path)} {Fingerprint.OfFile(path)}"),
        ];

    /// <summary>An archive has its own order of files, and the vocabulary's growth follows that.</summary>
    internal static string FiguresInAnyOrder(CorpusTables tables) =>
        Json.Write(Corpus.MeasureAsync(tables).Await() with { GrowthBeta = null });

    internal static DocumentInfo[] Rows(CorpusTables tables) => [.. tables.ReadInfo().Select(row => row.Info)];

    protected void AssertSameTables(string expected, string actual) =>
        Assert.All(FilesOf(expected).Union(FilesOf(actual)), name =>
            Assert.True(
                File.ReadAllBytes(Path.Combine(Root, expected, name))
                    .AsSpan()
                    .SequenceEqual(File.ReadAllBytes(Path.Combine(Root, actual, name))),
                $"{actual}/{name} differs"
            )
        );

    private IEnumerable<string> FilesOf(string tables) =>
        TableFiles
            .All.Union(Manifest.Read(Path.Combine(Root, tables, Manifest.FileName)).Files.Keys)
            .Except([TableFiles.ShardNotes, TableFiles.FirstPositions]);
}
