using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CorpusPipeline.Tables;

/// <summary>
/// Makes the columns of a row group of <c>term_frequencies</c>. It renumbers the terms and sorts each document's rows, by
/// a radix sort over as many documents as fit in the cache. One for each worker.
/// </summary>
internal sealed class RowSorter(int[] finalIds)
{
    private const int DigitBits = 10;
    private const int Digits = 1 << DigitBits;
    private const int RowsSortedAtOnce = 1 << 13;

    private readonly int largestId = finalIds.Length == 0 ? 0 : finalIds.Max();

    // Where each document's next row goes.
    private readonly List<int> places = [];
    private Row[] rows = new Row[2 * RowsSortedAtOnce];
    private Row[] spare = [];
    private int rowsWaiting;
    private long[] documentIds = [];
    private int[] terms = [];
    private int[] counts = [];

    /// <summary>They are valid until the next call.</summary>
    public object[] ColumnsOf(RowGroupSource group)
    {
        int size = group.Rows;
        MakeRoom(size);
        int start = 0;
        long id = group.FirstId;
        foreach (var document in group.Documents)
        {
            documentIds.AsSpan(start, document.Terms.Length).Fill(id++);
            Gather(document, start);
            start += document.Terms.Length;
            if (rowsWaiting >= RowsSortedAtOnce || start == size)
                SortWaiting();
            if (start == size)
                break;
        }

        return [documentIds.AsMemory(0, size), terms.AsMemory(0, size), counts.AsMemory(0, size)];
    }

    private void MakeRoom(int size)
    {
        if (terms.Length >= size)
            return;
        int room = size + size / 16;
        documentIds = GC.AllocateUninitializedArray<long>(room);
        terms = GC.AllocateUninitializedArray<int>(room);
        counts = GC.AllocateUninitializedArray<int>(room);
    }

    private void Gather(CountedDocument document, int start)
    {
        int size = document.Terms.Length;
        if (size == 0)
            return;
        if (rows.Length < rowsWaiting + size)
            Array.Resize(ref rows, RowsSortedAtOnce + size);

        Renumber(document, number: places.Count, rows.AsSpan(rowsWaiting, size));
        places.Add(start);
        rowsWaiting += size;
    }

    private void SortWaiting()
    {
        if (spare.Length < rows.Length)
            spare = GC.AllocateUninitializedArray<Row>(rows.Length);
        for (int shift = 0; shift < 31 && largestId >> shift > 0; shift += DigitBits)
        {
            SortByDigit(rows.AsSpan(0, rowsWaiting), spare, shift);
            (rows, spare) = (spare, rows);
        }

        DealToDocuments(rows.AsSpan(0, rowsWaiting), CollectionsMarshal.AsSpan(places), terms, counts);
        places.Clear();
        rowsWaiting = 0;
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
