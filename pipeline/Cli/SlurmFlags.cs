using CorpusPipeline.Cluster;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Cli;

/// <summary>The flags that send an ingest to a cluster.</summary>
internal static class SlurmFlags
{
    public static readonly Flag Wait = new("--wait", null, "Slurm: wait for the jobs to end. run always waits.");
    public static readonly Flag DryRun = new("--dry-run", null, "Slurm: only print the scripts.");
    public static readonly Flag Parts = new(
        "--parts",
        null,
        "Slurm: merge on many nodes, into tables with a Parquet file for each shard."
    );

    private static readonly Flag Executor = new("--executor", "NAME", "local or slurm. Default: local.");
    private static readonly Flag Shards = new("--shards", "N", "Slurm: tasks in the job array.");
    private static readonly Flag Partition = new("--partition", "NAME", "Slurm: the partition.");
    private static readonly Flag Time = new("--time", "LIMIT", "Slurm: time for each task, such as 2:00:00.");
    private static readonly Flag Memory = new("--memory", "SIZE", "Slurm: memory for each task, such as 8G.")
    {
        Alias = "--mem",
    };
    private static readonly Flag Sbatch = new(
        "--sbatch-option",
        "OPTION",
        "Slurm: one more option for sbatch. May be repeated."
    )
    {
        Repeats = true,
    };

    public static readonly Flag[] All = [Executor, Shards, Parts, Partition, Time, Memory, Sbatch, Wait, DryRun];

    private enum ExecutorKind
    {
        Local,
        Slurm,
    }

    /// <summary>Null for the local executor.</summary>
    public static SlurmOptions? Read(Settings settings)
    {
        if (settings.Choice<ExecutorKind>(Executor) != ExecutorKind.Slurm)
        {
            var stray = All.Skip(1).FirstOrDefault(settings.IsOnCommandLine);
            return stray is null ? null : throw new SettingException($"{stray.Name} needs --executor slurm.");
        }

        int shards = settings.Number<int>(Shards) ?? throw new SettingException("--executor slurm needs --shards N.");
        return new(shards, ThisProgram(), [.. OptionsForSbatch(settings)]) { Parts = settings.IsOn(Parts) };
    }

    private static string[] ThisProgram()
    {
        string program = Environment.ProcessPath!;
        bool isHosted = Path.GetFileNameWithoutExtension(program) == "dotnet";
        return isHosted ? [program, Path.Join(AppContext.BaseDirectory, "corpus-pipeline.dll")] : [program];
    }

    private static IEnumerable<string> OptionsForSbatch(Settings settings)
    {
        (string Option, Flag Flag)[] renamed =
        [
            ("--partition", Partition),
            ("--time", Time),
            ("--mem", Memory),
            ("--cpus-per-task", Flags.Threads),
        ];
        var ours = renamed.SelectMany(pair => settings.List(pair.Flag).Select(value => $"{pair.Option}={value}"));
        return ours.Concat(settings.List(Sbatch));
    }
}
