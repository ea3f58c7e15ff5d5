using CorpusPipeline.Running;
using CorpusPipeline.Terms;

namespace CorpusPipeline.Tables;

/// <summary>The order of <c>term_id</c>: falling frequency, then ordinal term.</summary>
internal static class VocabularyOrder
{
    public static Entry[] Sort(long[] frequencies, Func<int, string> wordOf, Job job)
    {
        var entries = new Entry[frequencies.Length - frequencies.AsSpan().Count(0L)];
        int next = 0;
        for (int id = 0; id < frequencies.Length; id++)
        {
            if (frequencies[id] > 0)
                entries[next++] = new Entry(frequencies[id], wordOf(id), id);
        }

        ParallelSort.Sort(entries, job);
        return entries;
    }

    /// <summary>
    /// A few thousand terms that stand for all: the most frequent as they are, and then terms at even steps, each with
    /// the weight of those passed by.
    /// </summary>
    public static List<WordCount> Digest(Entry[] entries)
    {
        const int Exact = 1000;
        int step = Math.Max(1, entries.Length / Exact);
        List<WordCount> digest = [];
        for (int rank = 0; rank < entries.Length; rank += rank < Exact ? 1 : step)
            digest.Add(new WordCount(entries[rank].Word, entries[rank].Frequency * (rank < Exact ? 1 : step)));
        return digest;
    }

    public readonly record struct Entry(long Frequency, string Word, int ProvisionalId) : IComparable<Entry>
    {
        // Most terms tie on frequency; their first characters, held here, settle it without a cache miss.
        private readonly ulong prefix = PrefixOf(Word);

        public int CompareTo(Entry other)
        {
            if (Frequency != other.Frequency)
                return Frequency > other.Frequency ? -1 : 1;
            if (prefix != other.prefix)
                return prefix < other.prefix ? -1 : 1;
            return string.CompareOrdinal(Word, other.Word);
        }

        private static ulong PrefixOf(string word)
        {
            ulong packed = 0;
            for (int i = 0; i < 4; i++)
                packed = packed << 16 | (i < word.Length ? word[i] : 0u);
            return packed;
        }
    }
}
