using CorpusPipeline.Export;
using CorpusPipeline.Jobs;
using CorpusPipeline.Output;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;
using CorpusPipeline.Wording;

namespace CorpusPipeline;

// The jobs that make tables of real documents.
public static partial class Corpus
{
    /// <summary>Reads files, folders and archives into tables. After an interruption, the same call continues.</summary>
    public static Task<CorpusTables> IngestAsync(
        IEnumerable<string> inputs,
        string outputFolder,
        IngestOptions? options = null,
        JobOptions? job = null,
        CancellationToken cancellationToken = default
    ) =>
        StartIngest(
            job,
            context =>
                new IngestJob([.. inputs], outputFolder, options ?? new(), context).Run(new Target(outputFolder)),
            cancellationToken
        );

    /// <summary>
    /// Reads only share <c>Index</c> of <c>Count</c> of the inputs, counting from 0. All shards must get the same inputs,
    /// options and seed, and <see cref="MergeAsync"/> joins them.
    /// </summary>
    public static Task<CorpusTables> IngestShardAsync(
        IEnumerable<string> inputs,
        string outputFolder,
        (int Index, int Count) shard,
        IngestOptions? options = null,
        JobOptions? job = null,
        CancellationToken cancellationToken = default
    ) =>
        StartIngest(
            job,
            context =>
                new IngestJob([.. inputs], outputFolder, options ?? new(), context).RunShard(
                    new Target(outputFolder),
                    shard.Index,
                    shard.Count
                ),
            cancellationToken
        );

    /// <summary>
    /// Joins the folders of all shards, in any order, into the tables that one ingest would have written. It also joins
    /// whole tables, in the given order, if their terms were made by the same rules.
    /// </summary>
    public static Task<CorpusTables> MergeAsync(
        IEnumerable<string> shardFolders,
        string outputFolder,
        JobOptions? job = null,
        CancellationToken cancellationToken = default
    ) => MergeTablesAsync(shardFolders, outputFolder, new MergeOptions(), job, cancellationToken);

    /// <summary>The same as <see cref="MergeAsync"/>, with options.</summary>
    public static Task<CorpusTables> MergeTablesAsync(
        IEnumerable<string> folders,
        string outputFolder,
        MergeOptions options,
        JobOptions? job = null,
        CancellationToken cancellationToken = default
    ) =>
        StartIngest(
            job,
            context => new MergeJob([.. folders], options, new Target(outputFolder), context).Run(),
            cancellationToken
        );

    /// <summary>Turns documents of your own into tables.</summary>
    public static Task<CorpusTables> IngestDocumentsAsync(
        IAsyncEnumerable<Document> documents,
        string outputFolder,
        IngestOptions? options = null,
        JobOptions? job = null,
        CancellationToken cancellationToken = default
    ) =>
        StartIngest(
            job,
            context => DocumentIngestJob.Run(documents, new Target(outputFolder), options ?? new(), context),
            cancellationToken
        );

    /// <summary>Makes new tables of some documents and terms, without reading the corpus again.</summary>
    public static Task<CorpusTables> SelectAsync(
        CorpusTables tables,
        string outputFolder,
        SelectOptions options,
        JobOptions? job = null,
        CancellationToken cancellationToken = default
    ) =>
        Start(
            job,
            context =>
                SelectJob.Run(ReportJobs.RemarkOnShard(tables, context), options, new Target(outputFolder), context),
            cancellationToken
        );

    /// <summary>
    /// Exports the document–term matrix with the columns of other tables, as a test set needs those of its training set.
    /// Terms that those lack are left out, and counted.
    /// </summary>
    public static Task<VocabularyCoverage> ExportWithVocabularyAsync(
        CorpusTables tables,
        CorpusTables vocabulary,
        string path,
        ExportFormat format,
        JobOptions? job = null,
        CancellationToken cancellationToken = default
    ) =>
        Start(
            job,
            context =>
            {
                SettingException.Require(
                    format is not (ExportFormat.Tfl or ExportFormat.Spc),
                    $"The formats tfl and spc have no columns to number by another vocabulary."
                );
                var matrix = new Matrix(tables, vocabulary);
                var reading = context.Reading(TableFiles.In(vocabulary.Folder));
                new Exporter(tables, path, reading) { Matrix = matrix }.Write(format, table: null);
                return matrix.Coverage;
            },
            cancellationToken
        );

    /// <summary>The job's notices end with what it skipped, repaired or doubts.</summary>
    private static Task<CorpusTables> StartIngest(
        JobOptions? options,
        Func<Job, CorpusTables> work,
        CancellationToken cancellation
    ) => Start(options, job => Omissions.WarnOf(work(job), job), cancellation);
}
