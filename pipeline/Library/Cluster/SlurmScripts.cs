using CorpusPipeline.Files;
using CorpusPipeline.Ingest;
using CorpusPipeline.Jobs;
using CorpusPipeline.Output;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Cluster;

/// <summary>The jobs of an ingest with their batch scripts, and the sbatch arguments that submit them.</summary>
internal sealed class SlurmScripts(IngestJob ingest, string output, SlurmOptions options)
{
    public const string FolderName = "slurm";

    private const string TaskNumber = "\"$SLURM_ARRAY_TASK_ID\"";

    // Whether old results may go was settled when the jobs were submitted.
    private const string SharedFlags = "--overwrite --threads \"${SLURM_CPUS_PER_TASK:-1}\"";

    public string Folder { get; } = Path.Join(Path.GetFullPath(output), FolderName);

    /// <summary>Describes the tables before they are written.</summary>
    public Manifest Planned { get; } = ingest.Manifest with { Parts = options.Parts ? options.Shards : null };

    /// <summary>In order. The first makes the shards, and the last the tables.</summary>
    public SlurmStep[] Steps =>
        field ??= [
            ShardStep(),
            .. options.Parts ? MergeStep.For(ingest.Options.ForCorpusSteps).Select(StepOfParts) : [],
            LastStep(),
        ];

    private string QuotedShards => Shell.Quote(Path.Join(Folder, "shards"));

    public static string TextOf(SlurmStep step) =>
        $"#!/bin/bash\nset -euo pipefail\ncd -- {Shell.Quote(Environment.CurrentDirectory)}\n{step.Commands}\n";

    public string LogOf(SlurmStep step, int task) => Path.Join(Folder, step.Log($"{task}"));

    /// <summary>The cluster comes after the user's options, which may name several for Slurm to choose from.</summary>
    public string[] Submission(SlurmStep step, IEnumerable<int> tasks, SlurmJob? after)
    {
        // Slurm expands a percent sign in a log's path.
        string log = Path.Join(Folder.Replace("%", "%%", StringComparison.Ordinal), step.Log("%a"));
        string[] array = step.IsArray ? [$"--array={Ranges(tasks)}"] : [];
        string[] dependency = after is null ? [] : [$"--dependency=afterok:{after.Id}", "--kill-on-invalid-dep=yes"];
        return
        [
            "--parsable",
            $"--job-name=corpus-{step.Name}",
            $"--output={log}",
            .. array,
            .. dependency,
            .. options.Sbatch,
            .. after?.ClusterOption ?? [],
            Path.Join(Folder, step.Script),
        ];
    }

    private SlurmStep ShardStep()
    {
        string seed = FormattableString.Invariant($"--seed={ingest.Manifest.Seed}");
        string command = Shell.Command([.. options.Program, "ingest", .. Shell.Flags(ingest.Options), seed]);
        string share = $"--shard \"$SLURM_ARRAY_TASK_ID/{options.Shards}\" -o {QuotedShards}/{TaskNumber}";
        string commands = $"exec {command} {SharedFlags} {share} -- {Shell.Command(ingest.Manifest.Inputs)}";
        return new SlurmStep("shard", commands, IsArray: true, IsFinished);

        bool IsFinished(int shard) =>
            ingest.IsShardFinished(
                new Target(Path.Join(Folder, "shards", $"{shard}"), IsInner: true),
                shard,
                options.Shards
            );
    }

    private SlurmStep StepOfParts(MergeStep step)
    {
        var work = MergeJob.WorkOf(new Target(output), Planned);
        string task = step.IsForEachPart ? $"{step.Name}:{TaskNumber}" : step.Name;
        return new SlurmStep(step.Name, $"exec {Merge($"--parts --step {task} ")}", step.IsForEachPart, part =>
            work.IsFinished(step, step.IsForEachPart ? part : null)
        );
    }

    private SlurmStep LastStep()
    {
        string merge = Merge(options.Parts ? $"--parts --step {MergeStep.Finish.Name} " : "");
        return new SlurmStep("merge", $"{merge}\nrm -r -- {QuotedShards}", IsArray: false, IsFinished: _ => false);
    }

    private string Merge(string flags)
    {
        string command = Shell.Command([.. options.Program, "merge"]);
        string allShards = $"{QuotedShards}/{{0..{options.Shards - 1}}}";
        return $"{command} {flags}{SharedFlags} -o {Shell.Quote(Path.GetFullPath(output))} {allShards}";
    }

    /// <summary>"0-2,5". Consecutive numbers are all equally far from their places in the list.</summary>
    private static string Ranges(IEnumerable<int> indices)
    {
        var runs = indices.Index().GroupBy(entry => entry.Item - entry.Index, entry => entry.Item);
        return string.Join(
            ',',
            runs.Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}")
        );
    }
}
