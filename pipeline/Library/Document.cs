namespace CorpusPipeline;

/// <summary>A document of your own to ingest.</summary>
/// <param name="Text">Plain text, or a page if the options' format is <see cref="InputFormat.Html"/>.</param>
public sealed record Document(string Text)
{
    /// <summary>What identifies it; by default its position, from 0.</summary>
    public string? Source { get; init; }

    /// <summary>Its title, which is not counted as text.</summary>
    public string? Title { get; init; }

    /// <summary>Its topic.</summary>
    public string? Label { get; init; }

    /// <summary>Further values by name. Those in <see cref="IngestOptions.KeepColumns"/> go into the documents table.</summary>
    public IReadOnlyDictionary<string, string?>? Fields { get; init; }
}
