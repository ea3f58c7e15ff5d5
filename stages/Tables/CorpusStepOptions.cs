using System.Text.Json.Serialization;

namespace CorpusPipeline.Tables;

/// <summary>The steps of an ingest that need all its documents. A shard's manifest passes them on to its merge.</summary>
internal sealed record CorpusStepOptions(bool Dedupe, int? Sample, MetadataOptions? Metadata)
{
    /// <summary>Null unless near-copies are to be dropped.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? NearThreshold { get; init; }

    /// <summary>Null unless repeated lines are to be removed.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public LineOptions? Lines { get; init; }
}

/// <summary>Which table is joined to the documents, and how.</summary>
internal sealed record MetadataOptions(string File, string? Encoding, string? IdColumn, string? LabelColumn);

/// <summary>In how many documents a line must be to go, and the options for counting the text that is left.</summary>
internal sealed record LineOptions(int Threshold, int? MinLength, bool KeepOrder, bool KeepText);
