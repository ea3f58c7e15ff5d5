using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CorpusPipeline.Tables;

/// <summary>
/// Makes the columns of a row group of <c>term_frequencies</c>. It renumbers the terms and sorts each document's rows, by
/// one radix sort over the whole group. One for each worker.
/// </summary>
internal sealed class RowSorter(int[] finalIds)
{
    private const int DigitBits = 10;
    private const int Digits = 1 << DigitBits;

    private readonly int largestId = finalIds.Length == 0 ? 0 : finalIds.Max();

    // Where each document's next row goes.
    private readonly List<int> places = [];
    private Row[] rows = [];
    private Row[] spare = [];
    private long[] documentIds = [];
    private int[] terms = [];
    private int[] counts = [];

    /// <summary>They are valid until the next call.</summary>
    public object[] ColumnsOf(RowGroupSource group)
    {
        int size = group.Rows;
        MakeRoom(size);
        Gather(group);
        for (int shift = 0; shift < 31 && largestId >> shift > 0; shift += DigitBits)
        {
            SortByDigit(rows.AsSpan(0, size), spare, shift);
            (rows, spare) = (spare, rows);
        }

        DealToDocuments(rows.AsSpan(0, size), CollectionsMarshal.AsSpan(places), terms, counts);
        return [documentIds.AsMemory(0, size), terms.AsMemory(0, size), counts.AsMemory(0, size)];
    }

    private void MakeRoom(int size)
    {
        if (rows.Length >= size)
            return;
        int room = size + size / 16;
        rows = GC.AllocateUninitializedArray<Row>(room);
        spare = GC.AllocateUninitializedArray<Row>(room);
        documentIds = GC.AllocateUninitializedArray<long>(room);
        terms = GC.AllocateUninitializedArray<int>(room);
        counts = GC.AllocateUninitializedArray<int>(room);
    }

    private void Gather(RowGroupSource group)
    {
        places.Clear();
        int start = 0;
        long id = group.FirstId;
        foreach (var document in group.Documents)
        {
            int size = document.Terms.Length;
            documentIds.AsSpan(start, size).Fill(id++);
            if (size == 0)
                continue;

            Renumber(document, number: places.Count, rows.AsSpan(start, size));
            places.Add(start);
            start += size;
            if (start == group.Rows)
                break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Renumber(CountedDocument document, int number, Span<Row> into)
    {
        var provisional = document.Terms.Span;
        var ownCounts = document.Counts.Span;
        int[] ids = finalIds;
        for (int i = 0; i < into.Length; i++)
            into[i] = new Row(ids[provisional[i]], ownCounts[i], number);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SortByDigit(ReadOnlySpan<Row> from, Row[] to, int shift)
    {
        Span<int> next = stackalloc int[Digits + 1];
        foreach (var row in from)
            next[row.Digit(shift) + 1]++;
        for (int digit = 1; digit < Digits; digit++)
            next[digit] += next[digit - 1];
        foreach (var row in from)
        {
            ref int place = ref next[row.Digit(shift)];
            to[place] = row;
            place++;
        }
    }

    /// <summary>Dealing sorted rows back to their documents keeps them in term order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void DealToDocuments(ReadOnlySpan<Row> sorted, Span<int> places, int[] terms, int[] counts)
    {
        foreach (var row in sorted)
        {
            int place = places[row.Document]++;
            terms[place] = row.Term;
            counts[place] = row.Count;
        }
    }

    private readonly record struct Row(int Term, int Count, int Document)
    {
        public int Digit(int shift) => (Term >> shift) & (Digits - 1);
    }
}
