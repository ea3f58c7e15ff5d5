namespace CorpusPipeline.Cluster;

/// <summary>How an ingest is handed to Slurm.</summary>
/// <param name="Shards">Tasks in the job array.</param>
/// <param name="Program">The words that start this tool on a node.</param>
/// <param name="Sbatch">Options for all jobs: partition, time, memory and the user's own.</param>
internal sealed record SlurmOptions(int Shards, IReadOnlyList<string> Program, IReadOnlyList<string> Sbatch)
{
    /// <inheritdoc cref="MergeOptions.Parts"/>
    public bool Parts { get; init; }
}
