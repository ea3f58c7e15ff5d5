namespace CorpusPipeline;

/// <summary>How much of a corpus is missing from the vocabulary of other tables.</summary>
public sealed record VocabularyCoverage
{
    internal VocabularyCoverage() { }

    /// <summary>The corpus's distinct terms.</summary>
    public int Terms { get; internal init; }

    /// <summary>Those of them that the other tables lack.</summary>
    public int UnknownTerms { get; internal init; }

    /// <summary>The corpus's occurrences of terms.</summary>
    public long Tokens { get; internal init; }

    /// <summary>Those of them that the other tables lack.</summary>
    public long UnknownTokens { get; internal init; }
}
