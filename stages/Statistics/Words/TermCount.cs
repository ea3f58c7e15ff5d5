namespace CorpusPipeline;

/// <summary>A term, and how often it occurs in a corpus.</summary>
public sealed class TermCount
{
    internal TermCount(string term, string word, long frequency, long documentFrequency)
    {
        Term = term;
        Word = word;
        Frequency = frequency;
        DocumentFrequency = documentFrequency;
    }

    /// <summary>As it stands in the vocabulary table.</summary>
    public string Term { get; }

    /// <summary>How it is most often written, such as "company" for the term "compani".</summary>
    public string Word { get; }

    /// <summary>Its occurrences.</summary>
    public long Frequency { get; }

    /// <summary>The documents that hold it.</summary>
    public long DocumentFrequency { get; }
}
