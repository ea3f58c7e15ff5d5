using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CorpusPipeline.Running;
using CorpusPipeline.Terms;

namespace CorpusPipeline.Tables;

/// <summary>
/// The order of <c>term_id</c>: falling frequency, then ordinal term. Strings are made only where the terms' sort keys
/// tie, and are not kept, since millions of them would take most of a job's memory.
/// </summary>
internal static class VocabularyOrder
{
    private const int EntriesPerStep = 1 << 14;

    /// <summary>The provisional numbers of the terms that occur, in that order.</summary>
    public static int[] Sort(long[] frequencies, Glossary glossary, Job job)
    {
        var entries = EntriesOf(frequencies, glossary);
        ParallelSort.Sort(entries, job);
        var order = new int[entries.Length];
        OrderedStage.ForEach([.. Steps(entries)], step => BreakTies(step.Of(entries), step.Of(order), glossary), job);
        return order;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Entry[] EntriesOf(long[] frequencies, Glossary glossary)
    {
        var entries = new Entry[frequencies.Length - frequencies.AsSpan().Count(0L)];
        int next = 0;
        for (int term = 0; term < frequencies.Length; term++)
        {
            if (frequencies[term] > 0)
                entries[next++] = new Entry(frequencies[term], glossary.SortKeyOf(term), term);
        }

        return entries;
    }

    /// <summary>Ranges that never part entries which tie.</summary>
    private static IEnumerable<RankRange> Steps(Entry[] entries)
    {
        int start = 0;
        while (start < entries.Length)
        {
            int end = EndOfTie(entries, Math.Min(entries.Length - 1, start + EntriesPerStep));
            yield return new(start, end);
            start = end;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void BreakTies(ReadOnlySpan<Entry> entries, Span<int> order, Glossary glossary)
    {
        for (int i = 0; i < order.Length; i++)
            order[i] = entries[i].Term;

        int start = 0;
        while (start < entries.Length)
        {
            int end = EndOfTie(entries, start);
            if (end - start > 1)
                glossary.TermsAt(order[start..end]).AsSpan().Sort(order[start..end], StringComparer.Ordinal);
            start = end;
        }
    }

    private static int EndOfTie(ReadOnlySpan<Entry> entries, int member)
    {
        int end = member + 1;
        while (end < entries.Length && entries[end].TiesWith(entries[member]))
            end++;
        return end;
    }

    [StructLayout(LayoutKind.Sequential, Pack = sizeof(int))]
    private readonly record struct Entry(long Frequency, ulong Key, int Term) : IComparable<Entry>
    {
        public bool TiesWith(Entry other) => Key == other.Key && Frequency == other.Frequency;

        public int CompareTo(Entry other)
        {
            if (Frequency != other.Frequency)
                return Frequency > other.Frequency ? -1 : 1;
            if (Key != other.Key)
                return Key < other.Key ? -1 : 1;
            return Term - other.Term;
        }
    }
}
