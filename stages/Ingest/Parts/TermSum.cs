using System.Runtime.InteropServices;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Ingest;

/// <summary>What the parts say of one term, taken together. It is cleared for the next.</summary>
internal sealed class TermSum
{
    // In ordinal order.
    private readonly List<string> spellings = [];
    private readonly List<long> uses = [];

    public long Frequency { get; set; }

    public long DocumentFrequency { get; set; }

    public void AddSpelling(string spelling, long count)
    {
        int place = spellings.BinarySearch(spelling, StringComparer.Ordinal);
        if (place >= 0)
        {
            uses[place] += count;
            return;
        }
        spellings.Insert(~place, spelling);
        uses.Insert(~place, count);
    }

    public VocabularyRow TakeRow(string term)
    {
        string word = RankedSpellings.WordOf(
            term,
            Frequency,
            CollectionsMarshal.AsSpan(spellings),
            CollectionsMarshal.AsSpan(uses)
        );
        var row = new VocabularyRow(term, word, Frequency, DocumentFrequency);
        (Frequency, DocumentFrequency) = (0, 0);
        spellings.Clear();
        uses.Clear();
        return row;
    }
}
