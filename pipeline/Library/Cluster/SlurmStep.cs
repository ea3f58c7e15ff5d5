namespace CorpusPipeline.Cluster;

/// <summary>One job of an ingest on Slurm. Each waits for the one before it.</summary>
/// <param name="Name">That of its script and its logs.</param>
/// <param name="Commands">The body of its script.</param>
/// <param name="IsArray">Whether it has a task for each shard. If not, its one task has the number 0.</param>
/// <param name="IsFinished">Says by what is on disk whether a task is done.</param>
internal sealed record SlurmStep(string Name, string Commands, bool IsArray, Func<int, bool> IsFinished)
{
    public string Script => $"{Name}.sh";

    /// <summary>The name of a task's log. To Slurm, the task is <c>%a</c>.</summary>
    public string Log(string task) => IsArray ? $"{Name}-{task}.log" : $"{Name}.log";
}
