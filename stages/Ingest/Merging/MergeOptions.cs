namespace CorpusPipeline;

/// <summary>How tables are merged.</summary>
public sealed record MergeOptions
{
    /// <summary>
    /// Drop each document that is a copy of an earlier one. That is done anyway if all the tables were made with
    /// <see cref="IngestOptions.Dedupe"/>. If not, a copy is a document with the same terms and counts.
    /// </summary>
    public bool Dedupe { get; init; }

    /// <summary>Write each large table as a folder of Parquet files, with one for each of the merged folders.</summary>
    public bool Parts { get; init; }
}
