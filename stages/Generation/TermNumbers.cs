using System.Runtime.InteropServices;
using CorpusPipeline.Tables;
using CorpusPipeline.Terms;

namespace CorpusPipeline.Generation;

/// <summary>
/// Numbers the ranks of an open vocabulary without gaps, so that arrays can be indexed by term. Low ranks are their own
/// numbers.
/// </summary>
internal sealed class TermNumbers(int vocabularySize)
{
    private readonly OrderedDictionary<int, int> highRanks = [];

    public int Count => vocabularySize + highRanks.Count;

    public int RankOf(int term) => term < vocabularySize ? term : highRanks.GetAt(term - vocabularySize).Key;

    /// <summary>Changes the document's terms in place.</summary>
    public CountedDocument Renumber(CountedDocument document)
    {
        Renumber(MemoryMarshal.AsMemory(document.Terms).Span);
        return document;
    }

    /// <summary>The same, and the document gets its text, whose array is changed too.</summary>
    public CountedDocument Renumber(CountedDocument document, int[] text)
    {
        Renumber(document);
        Renumber(text);
        foreach (ref int term in text.AsSpan())
            term = Token.OfTerm(term);
        return document with { Detail = TextDetail.None with { Tokens = text } };
    }

    private void Renumber(Span<int> terms)
    {
        while (terms.IndexOfAnyInRange(vocabularySize, int.MaxValue) is >= 0 and var next)
        {
            highRanks.TryAdd(terms[next], 0, out int place);
            terms[next] = vocabularySize + place;
            terms = terms[(next + 1)..];
        }
    }
}
