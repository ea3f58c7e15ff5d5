using CorpusPipeline.Cluster;
using CorpusPipeline.Files;
using CorpusPipeline.Jobs;
using CorpusPipeline.Output;
using CorpusPipeline.Running;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Cli;

/// <summary>The commands that read a corpus.</summary>
internal static class IngestVerbs
{
    private static readonly Flag Shard = new("--shard", "I/N", "Do only share I of N, counting from 0; merge joins them.");

    public static readonly Verb Ingest = new(
        "ingest", "Text to term-frequency tables. After an interruption, the same command continues.", "ingest enwiki-latest-pages-articles.xml.bz2 --sample 100000 -o tables",
        Operands.Inputs, [Flags.Output, Flags.Config, .. IngestFlags.All, Shard, .. SlurmFlags.All, .. Flags.Common], RunIngest);

    public static readonly Verb Tokens = new(
        "tokens", "Prints each document's terms on one line, in order.", "tokens page.html --stemmer none --stop-words none",
        Operands.Inputs, [Flags.Config, .. IngestFlags.All, Flags.Seed, Flags.Threads, Flags.Quiet], RunTokens);

    public static readonly Verb Merge = new(
        "merge", "Joins the shards of one ingest.", "merge shard-0 shard-1 shard-2 -o tables",
        new("TABLES", "The folders that ingest --shard wrote, in any order.", 1), [Flags.Output, .. Flags.Common],
        settings => Summaries.PrintTables(settings, settings.Work(job => Summaries.WarnOfOmissions(MergeJob.Run(settings.Operands, new Target(settings.Output, job), job), job))));

    public static IngestJob Plan(Settings settings, Job job) => new(settings.Inputs, settings.Output, IngestFlags.Read(settings), job);

    public static void PrintScripts(Settings settings, SlurmOptions slurm, string output) =>
        Summaries.Write(settings.Work(job => new SlurmExecutor(Plan(settings, job), new Target(output, job), slurm, job).Describe()));

    private static void RunIngest(Settings settings)
    {
        var slurm = SlurmFlags.Read(settings);
        var shard = ReadShard(settings);
        SettingException.Require(slurm is null || shard is null, $"--shard does one share here, and --executor slurm submits them all. Choose one.");
        if (slurm is not null && settings.IsOn(SlurmFlags.DryRun))
        {
            PrintScripts(settings, slurm, settings.Output);
            return;
        }

        IReadOnlyList<SlurmJob> queued = [];
        var tables = settings.Work(job =>
        {
            var (ingest, target) = (Plan(settings, job), new Target(settings.Output, job));
            if (slurm is null)
                return Summaries.WarnOfOmissions(shard is var (index, count) ? ingest.RunShard(target, index, count) : ingest.Run(target), job);
            var executor = new SlurmExecutor(ingest, target, slurm, job);
            queued = executor.Submit();
            return queued.Count == 0 || settings.IsOn(SlurmFlags.Wait) ? Summaries.WarnOfOmissions(executor.Wait(), job) : null;
        });
        if (tables is null)
            PrintJobs(settings, queued);
        else
            Summaries.PrintTables(settings, tables);
    }

    private static void PrintJobs(Settings settings, IReadOnlyList<SlurmJob> queued)
    {
        string[] ids = [.. queued.Select(job => job.Id)];
        string? cluster = queued[0].Cluster;
        string clusterLine = cluster is null ? "" : $"Cluster: {Show.Printable(cluster)}\n";
        Summaries.Print(settings, new { Jobs = ids, Cluster = cluster }, () => $"Slurm jobs: {string.Join(' ', ids)}\n{clusterLine}");
    }

    private static void RunTokens(Settings settings) => OutputFile.WriteText(OutputFile.StandardOutput, new(), output => settings.Work(job =>
    {
        var tally = TokensJob.Run(settings.Inputs, IngestFlags.Read(settings), output, job);
        output.Flush();
        Summaries.WarnOfOmissions(tally, job);
        return tally;
    }, streamsToStandardOutput: true));

    private static (int Index, int Count)? ReadShard(Settings settings) => settings.Text(Shard) switch
    {
        null => null,
        var text when text.Split('/') is [var first, var second] && int.TryParse(first, out int index) && int.TryParse(second, out int count) => (index, count),
        var text => throw new SettingException($"--shard must look like 0/8, not '{text}'."),
    };
}
