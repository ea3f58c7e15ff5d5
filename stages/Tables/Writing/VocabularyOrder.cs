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
        var entries = new Entry[frequencies.Length - frequencies.AsSpan().Count(0L)];
        int next = 0;
        for (int term = 0; term < frequencies.Length; term++)
        {
            if (frequencies[term] > 0)
                entries[next++] = new Entry(frequencies[term], glossary.SortKeyOf(term), term);
        }

        ParallelSort.Sort(entries, job);
        int[] order = Array.ConvertAll(entries, entry => entry.Term);
        OrderedStage.ForEach(
            [.. Steps(entries)],
            step => BreakTies(entries.AsSpan(step), order.AsSpan(step), glossary),
            job
        );
        return order;
    }

    /// <summary>Ranges that never part entries which tie.</summary>
    private static IEnumerable<Range> Steps(Entry[] entries)
    {
        int start = 0;
        while (start < entries.Length)
        {
            int end = EndOfTie(entries, Math.Min(entries.Length - 1, start + EntriesPerStep));
            yield return start..end;
            start = end;
        }
    }

    private static void BreakTies(ReadOnlySpan<Entry> entries, Span<int> order, Glossary glossary)
    {
        int start = 0;
        while (start < entries.Length)
        {
            int end = EndOfTie(entries, start);
            if (end - start > 1)
                SortByText(order[start..end], glossary.TermOf);
            start = end;
        }
    }

    public static void SortByText(Span<int> numbers, Func<int, string> textOf)
    {
        var texts = new string[numbers.Length];
        for (int i = 0; i < texts.Length; i++)
            texts[i] = textOf(numbers[i]);
        texts.AsSpan().Sort(numbers, StringComparer.Ordinal);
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
