using CorpusPipeline.Reporting;

namespace CorpusPipeline;

/// <summary>What was written of a twin, and how close that is to its corpus.</summary>
public sealed record TwinResult
{
    internal TwinResult(Distances closeness) => Closeness = closeness;

    /// <summary>The documents that were written.</summary>
    public long Documents { get; internal init; }

    /// <summary>The queries that were written.</summary>
    public int Queries { get; internal init; }

    /// <summary>The paths of the files.</summary>
    public IReadOnlyList<string> Files { get; internal init; } = [];

    /// <summary>The commands that load the collection and query it. There are none for BEIR.</summary>
    public IReadOnlyList<string> Commands { get; internal init; } = [];

    /// <summary>The corpus's documents that have no word. The twin has none like them, and its scale does not count them.</summary>
    public long EmptyDocuments { get; internal init; }

    /// <summary>How many of the corpus's distinct words the twin may use.</summary>
    public int KeptWords { get; internal init; }

    /// <summary>How many it has replaced by made-up ones.</summary>
    public int ReplacedWords { get; internal init; }

    /// <summary>How many of the corpus's labels keep their names.</summary>
    public int KeptLabels { get; internal init; }

    /// <summary>How many have a number instead.</summary>
    public int ReplacedLabels { get; internal init; }

    /// <summary>An estimate of the words in the documents.</summary>
    public long ExpectedTokens { get; internal init; }

    /// <summary>An estimate of their size.</summary>
    public long ExpectedBytes { get; internal init; }

    /// <summary>The distances of a twin of the corpus's own size.</summary>
    public Distances Closeness { get; }

    /// <summary>Doubts about the fit or the comparison.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    internal Study? Study { get; init; }

    /// <summary>Whether the model file has the path of the corpus's tables.</summary>
    internal bool PointsToCorpus { get; init; }
}
