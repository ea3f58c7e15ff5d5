namespace CorpusPipeline;

/// <summary>What phrase queries and compression see of a corpus. The figures of phrases depend on its size.</summary>
public sealed record WordOrderStatistics
{
    internal WordOrderStatistics() { }

    /// <summary>The documents that were measured. A large corpus is sampled.</summary>
    public long Documents { get; internal init; }

    /// <summary>For phrases of two, three and five terms.</summary>
    public IReadOnlyList<PhraseStatistics> Phrases { get; internal init; } = [];

    /// <summary>The size of the text after deflate in blocks of 64 KiB, as a share of its own.</summary>
    public double Deflated { get; internal init; }

    /// <summary>The share of documents that equal an earlier one.</summary>
    public double Copies { get; internal init; }
}

/// <summary>The figures of phrases of one length. They are null if no document is that long.</summary>
public sealed record PhraseStatistics
{
    internal PhraseStatistics() { }

    /// <summary>The terms in a phrase.</summary>
    public int Length { get; internal init; }

    /// <summary>The documents that hold a phrase from a random place in a random document, as a geometric mean.</summary>
    public double? Hits { get; internal init; }

    /// <summary>The distinct phrases, as a share of all.</summary>
    public double? Distinct { get; internal init; }
}
