namespace CorpusPipeline.Cluster;

/// <summary>
/// A submitted job. Its id means something only on its own cluster, which Slurm names if it is not the local one.
/// </summary>
internal sealed record SlurmJob(string Id, string? Cluster)
{
    /// <summary>What makes a Slurm command speak to that cluster.</summary>
    public string[] ClusterOption => Cluster is null ? [] : [$"--clusters={Cluster}"];

    /// <summary>From "ID" or "ID;CLUSTER", as <c>sbatch --parsable</c> prints it.</summary>
    public static SlurmJob Parse(string text)
    {
        string[] parts = text.Trim().Split(';');
        return new(parts[0], parts.ElementAtOrDefault(1));
    }

    public override string ToString() => Cluster is null ? Id : $"{Id};{Cluster}";
}
