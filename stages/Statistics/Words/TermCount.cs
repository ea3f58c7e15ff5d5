namespace CorpusPipeline;

/// <summary>A term, and how often it occurs in a corpus.</summary>
public sealed class TermCount
{
    internal TermCount(string term, long frequency, long documentFrequency)
    {
        Term = term;
        Frequency = frequency;
        DocumentFrequency = documentFrequency;
    }

    /// <summary>As it stands in the vocabulary table.</summary>
    public string Term { get; }

    /// <summary>Its occurrences.</summary>
    public long Frequency { get; }

    /// <summary>The documents that hold it.</summary>
    public long DocumentFrequency { get; }
}
