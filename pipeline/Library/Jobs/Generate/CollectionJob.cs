using CorpusPipeline.Files;
using CorpusPipeline.Generation;
using CorpusPipeline.Running;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Jobs;

/// <summary>A model to a test collection: documents, queries and judgements in a search tool's layout.</summary>
internal sealed class CollectionJob
{
    public const int UsualQueries = 1000;

    // So many plans give the mean length closely, and so many texts the mean bytes of a word.
    private const int PlansForSize = 100_000;
    private const int TextsForSize = 300;

    // By default, Elasticsearch and OpenSearch refuse a request of more than about this size.
    private const long LargestRequest = 100_000_000;

    private readonly GenerateJob generate;
    private readonly GenerateOptions options;
    private readonly Job job;

    public CollectionJob(CorpusModel model, SearchLayout layout, GenerateOptions options, Job job)
    {
        SettingException.Require(
            options is { TextPath: null, QueriesPath: null, TextFormat: null },
            $"A layout names its own files, so it takes no ⟦TextPath⟧ and no file for the queries."
        );
        GeneratedText.CheckShard(options);
        this.options = options.Queries == 0 ? options with { Queries = UsualQueries } : options;
        KnownItemQueries.CheckCount(this.options.Queries);
        generate = new GenerateJob(model, options, job);
        this.job = generate.Job;
        var whole = CollectionLayout.Of(layout, options.PartMib);
        Layout = options.Shard is var (index, count) ? whole.ForShard(index, count) : whole;
    }

    public CollectionLayout Layout { get; }

    private Func<int, string> Words => field ??= generate.Words();

    /// <summary>It makes only a few of the documents.</summary>
    public (long Tokens, long Bytes) ExpectedSize()
    {
        var source = generate.Source;
        using var noFiles = new OutputFiles(job.OutputRules);
        var text = new GeneratedText(options, noFiles, source, Words, job);
        long tokens = (long)(
            text.DocumentCount * text.Documents.Take(PlansForSize).Average(index => source.Plan(job.Seed, index).Length)
        );
        return (tokens, text.ExpectedBytes(Layout, NewGenerator().Run(text.Documents.Take(TextsForSize)), tokens));
    }

    /// <summary>Several shards may write into one folder at once.</summary>
    public WrittenCollection Run(string folder)
    {
        SettingException.Require(folder.Length > 0, $"The output path is empty.");
        foreach (string name in Layout.Files)
            OutputFile.Check(Path.Join(folder, name), job.OutputRules);

        using var files = new OutputFiles(job.OutputRules);
        var text = new GeneratedText(options, files, generate.Source, Words, job);
        long done = 0;
        var written = text.WriteCollection(folder, Layout, NewGenerator().Run(text.Documents), onWritten: batch =>
        {
            done += batch.Documents.Count;
            job.Report("Writing documents", done, text.DocumentCount, "documents");
        });
        WriteIfWanted(Layout.Mapping, BulkRequests.WriteMapping);
        WriteIfWanted(Layout.RankEvaluation, file => BulkRequests.WriteRankEvaluation(file, written));
        WriteIfWanted(Layout.Workload, file => BulkRequests.WriteWorkload(file, written));
        files.Publish();
        WarnOfLargeRequests(written, folder);
        WarnOfLeftovers(written, folder);
        return written;

        void WriteIfWanted(string? name, Action<Stream> write)
        {
            if (name is not null)
                files.Write(Path.Join(folder, name), write);
        }
    }

    private void WarnOfLargeRequests(WrittenCollection written, string folder)
    {
        if (Layout.RankEvaluation is not { } evaluation)
            return;
        var largest = written.Parts.MaxBy(part => part.Bytes)!;
        Warn(largest.Name, largest.Bytes, advice: "⟦PartMib⟧ 10 cuts the documents into files that load");
        Warn(evaluation, new FileInfo(Path.Join(folder, evaluation)).Length, advice: "Ask for fewer ⟦Queries⟧");

        void Warn(string name, long bytes, string advice)
        {
            if (bytes > LargestRequest)
                job.Notice(
                    $"warning: {name} has {Show.Count(bytes / 1_000_000)} MB, and by default the engine refuses a request of over 100 MB. {advice}."
                );
        }
    }

    private void WarnOfLeftovers(WrittenCollection written, string folder)
    {
        string next = Path.Join(folder, Layout.Part(written.Parts.Count));
        if (Layout.BytesInPart is not null && File.Exists(next))
            job.Notice($"warning: {next} and any later parts are left from another collection. Do not load them.");
    }

    private Generator NewGenerator() => new(generate.Source, job.Seed, job) { KeepsTokens = true, KeepsCounts = false };
}
