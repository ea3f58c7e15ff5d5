using CorpusPipeline.Cluster;
using CorpusPipeline.Jobs;
using CorpusPipeline.Output;
using CorpusPipeline.Running;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Cli;

/// <summary>The commands that make tables of a corpus.</summary>
internal static class IngestVerbs
{
    private static readonly Flag Shard = new(
        "--shard",
        "I/N",
        "Do only share I of N, counting from 0; merge joins them."
    );

    private static readonly Flag Dedupe = new("--dedupe", null, "Drop documents that are copies of earlier ones.");

    private static readonly Flag Parts = SlurmFlags.Parts with
    {
        Description = "Write each large table as a folder, with a Parquet file for each of the TABLES.",
    };

    private static readonly Flag Step = new(
        "--step",
        "NAME",
        "With --parts, do only one step, such as choose or count:3, as a cluster's task does."
    );

    public static readonly Verb Ingest = new(
        "ingest",
        "Text to term-frequency tables. After an interruption, the same command continues.",
        "ingest enwiki-latest-pages-articles.xml.bz2 --sample 100000 -o tables",
        Operands.Inputs,
        [Flags.Output, Flags.Config, .. IngestFlags.All, Shard, .. SlurmFlags.All, .. Flags.Common],
        RunIngest
    );

    public static readonly Verb Merge = new(
        "merge",
        "Joins tables whose terms were made by the same rules, or the shards of one ingest.",
        "merge last-year this-week --dedupe -o all",
        new("TABLES", "Folders of tables, in order. Or all that ingest --shard wrote, in any order.", 1),
        [Flags.Output, Dedupe, Parts, Step, .. Flags.Common],
        RunMerge
    );

    private static IngestJob Plan(Settings settings, Job job) =>
        new(settings.Inputs, settings.Output, IngestFlags.Read(settings), job);

    public static void PrintScripts(Settings settings, SlurmOptions slurm, string output) =>
        Summaries.Write(
            settings.Work(job => new SlurmExecutor(Plan(settings, job), new Target(output), slurm, job).Describe())
        );

    private static void RunIngest(Settings settings)
    {
        var slurm = SlurmFlags.Read(settings);
        var shard = settings.Share(Shard);
        SettingException.Require(
            slurm is null || shard is null,
            $"--shard does one share here, and --executor slurm submits them all. Choose one."
        );
        if (slurm is null)
            IngestHere(settings, shard);
        else if (settings.IsOn(SlurmFlags.DryRun))
            PrintScripts(settings, slurm, settings.Output);
        else
            IngestOnCluster(settings, slurm);
    }

    private static void IngestHere(Settings settings, (int Index, int Count)? shard)
    {
        string output = settings.Output;
        var options = IngestFlags.Read(settings);
        var tables = settings.Call(
            (job, stop) =>
                shard is { } share
                    ? Corpus.IngestShardAsync(settings.Inputs, output, share, options, job, stop)
                    : Corpus.IngestAsync(settings.Inputs, output, options, job, stop)
        );
        Summaries.PrintTables(settings, tables);
    }

    private static void IngestOnCluster(Settings settings, SlurmOptions slurm)
    {
        var (queued, tables) = settings.Work(job =>
        {
            var executor = new SlurmExecutor(Plan(settings, job), new Target(settings.Output), slurm, job);
            var jobs = executor.Submit();
            bool waits = jobs.Count == 0 || settings.IsOn(SlurmFlags.Wait);
            return (jobs, waits ? Omissions.WarnOf(executor.Wait(), job) : null);
        });
        if (tables is null)
            PrintJobs(settings, queued);
        else
            Summaries.PrintTables(settings, tables);
    }

    private static void RunMerge(Settings settings)
    {
        var options = new MergeOptions { Dedupe = settings.IsOn(Dedupe), Parts = settings.IsOn(Parts) };
        string output = settings.Output;
        var tables = settings.Text(Step) is { } step
            ? settings.Work(job => new MergeJob(settings.Operands, options, new Target(output), job).RunTask(step))
            : settings.Call((job, stop) => Corpus.MergeTablesAsync(settings.Operands, output, options, job, stop));
        if (tables is not null)
            Summaries.PrintTables(settings, tables);
    }

    private static void PrintJobs(Settings settings, IReadOnlyList<SlurmJob> queued)
    {
        string[] ids = [.. queued.Select(job => job.Id)];
        string? cluster = queued[0].Cluster;
        string clusterLine = cluster is null ? "" : $"Cluster: {Show.Printable(cluster)}\n";
        Summaries.Print(settings, new { Jobs = ids, Cluster = cluster }, () =>
            $"Slurm jobs: {string.Join(' ', ids)}\n{clusterLine}"
        );
    }
}
