using CorpusPipeline.Jobs;
using CorpusPipeline.Output;

namespace CorpusPipeline.Cluster;

/// <summary>The two batch scripts of an ingest, and the sbatch arguments that submit them.</summary>
internal sealed class SlurmScripts(IngestJob ingest, string output, SlurmOptions options)
{
    public const string ShardScript = "shard.sh", MergeScript = "merge.sh";

    public string Folder { get; } = Path.Join(Path.GetFullPath(output), "slurm");

    public string MergeLog => Path.Join(Folder, "merge.log");

    public string Shard => Script(
        $"exec {Shell.Command([.. options.Program, "ingest", .. Shell.Flags(ingest.Options), FormattableString.Invariant($"--seed={ingest.Manifest.Seed}")])} {Common}"
        + $" --shard \"$SLURM_ARRAY_TASK_ID/{options.Shards}\" -o {Shards}/\"$SLURM_ARRAY_TASK_ID\" -- {Shell.Command(ingest.Manifest.Inputs)}");

    public string Merge => Script(
        $"{Shell.Command([.. options.Program, "merge"])} {Common} -o {Shell.Quote(Path.GetFullPath(output))} {Shards}/{{0..{options.Shards - 1}}}\nrm -r -- {Shards}");

    // Whether old results may go was settled when the jobs were submitted.
    private static string Common => "--overwrite --threads \"${SLURM_CPUS_PER_TASK:-1}\"";

    private string Shards => Shell.Quote(Path.Join(Folder, "shards"));

    public string ShardFolder(int index) => Path.Join(Folder, "shards", $"{index}");

    public string ShardLog(int index) => Path.Join(Folder, $"shard-{index}.log");

    public string[] SubmitShards(IEnumerable<int> indices) => Submit("shard", "shard-%a.log", ShardScript, [$"--array={Ranges(indices)}"]);

    public string[] SubmitMerge(SlurmJob? after) =>
        Submit("merge", "merge.log", MergeScript, after is null ? [] : [$"--dependency=afterok:{after.Id}", "--kill-on-invalid-dep=yes"], after?.ClusterOption ?? []);

    /// <summary>The cluster comes after the user's options, which may name several for Slurm to choose from.</summary>
    private string[] Submit(string step, string log, string script, string[] more, params string[] cluster) =>
        ["--parsable", $"--job-name=corpus-{step}", $"--output={Path.Join(Folder.Replace("%", "%%", StringComparison.Ordinal), log)}", .. more, .. options.Sbatch, .. cluster, Path.Join(Folder, script)];

    private static string Script(string body) => $"#!/bin/bash\nset -euo pipefail\ncd -- {Shell.Quote(Environment.CurrentDirectory)}\n{body}\n";

    private static string Ranges(IEnumerable<int> indices) => string.Join(',', indices.Index().GroupBy(entry => entry.Item - entry.Index, entry => entry.Item)
        .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}"));
}
