namespace CorpusPipeline.Ingest;

/// <summary>What is kept of each document once it has been through its steps.</summary>
internal sealed record CountingOptions
{
    /// <summary>If not, a document has only its description and its text.</summary>
    public bool FindsTerms { get; init; } = true;

    /// <summary>The terms after which a text is cut.</summary>
    public int? PieceLength { get; init; }

    /// <summary>Whether texts are to be cut, though not in this count.</summary>
    public bool IsCutLater { get; init; }

    /// <summary>A text with fewer terms is dropped.</summary>
    public int? MinLength { get; init; }

    /// <summary>Those of the runs that will be the tokens of the tables.</summary>
    public NgramRange RunLengths { get; init; } = NgramRange.SingleTerms;

    public bool KeepsTokens { get; init; }

    public bool KeepsText { get; init; }

    public bool KeepsFiles { get; init; }
    public bool HashesText { get; init; }

    public bool HashesLines { get; init; }

    public bool SignsText { get; init; }

    /// <summary>Whether each document carries its own tally. <see cref="Sample"/> says why.</summary>
    public bool TalliesApart { get; init; }
}
