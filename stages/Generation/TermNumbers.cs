using System.Runtime.InteropServices;
using CorpusPipeline.Tables;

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
        var terms = MemoryMarshal.AsMemory(document.Terms).Span;
        while (terms.IndexOfAnyInRange(vocabularySize, int.MaxValue) is >= 0 and var next)
        {
            highRanks.TryAdd(terms[next], 0, out int place);
            terms[next] = vocabularySize + place;
            terms = terms[(next + 1)..];
        }

        return document;
    }
}
