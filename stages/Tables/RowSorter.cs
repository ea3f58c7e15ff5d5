using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CorpusPipeline.Tables;

/// <summary>Renumbers a group's terms and sorts each document's rows, by one radix sort over the whole group.</summary>
internal sealed class RowSorter(int[] finalIds)
{
    private const int DigitBits = 10;
    private const int Digits = 1 << DigitBits;
    private Row[] rows = [];
    private Row[] spare = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RowGroup Sort(RowGroup group)
    {
        Span<int> terms = group.Terms.Span;
        Span<int> counts = group.Counts.Span;
        Span<int> starts = CollectionsMarshal.AsSpan(group.Starts);
        if (rows.Length < terms.Length)
        {
            rows = new Row[terms.Length + terms.Length / 8];
            spare = new Row[rows.Length];
        }
        for (int document = starts.Length - 1, i = terms.Length - 1; document >= 0; document--)
        {
            for (; i >= starts[document]; i--)
                rows[i] = new Row(finalIds[terms[i]], counts[i], document);
        }

        for (int shift = 0; shift < 31 && finalIds.Length >> shift > 0; shift += DigitBits)
        {
            SortByDigit(rows.AsSpan(0, terms.Length), spare, shift);
            (rows, spare) = (spare, rows);
        }

        // Dealing the rows back to their documents keeps them in term order.
        foreach (var row in rows.AsSpan(0, terms.Length))
        {
            int place = starts[row.Document]++;
            terms[place] = row.Term;
            counts[place] = row.Count;
        }

        return group;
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

    private readonly record struct Row(int Term, int Count, int Document)
    {
        public int Digit(int shift) => (Term >> shift) & (Digits - 1);
    }
}
