using System.Buffers;
using System.Runtime.CompilerServices;

namespace CorpusPipeline.Tables;

/// <summary>The columns of one row group, in pooled arrays.</summary>
internal sealed class SortedRows(int size) : IDisposable
{
    public long[] DocumentIds { get; } = ArrayPool<long>.Shared.Rent(size);
    public int[] TermIds { get; } = ArrayPool<int>.Shared.Rent(size);
    public int[] TermCounts { get; } = ArrayPool<int>.Shared.Rent(size);

    public int Size => size;
    public ReadOnlyMemory<long> Documents => DocumentIds.AsMemory(0, size);
    public ReadOnlyMemory<int> Terms => TermIds.AsMemory(0, size);
    public ReadOnlyMemory<int> Counts => TermCounts.AsMemory(0, size);

    public void Dispose()
    {
        ArrayPool<long>.Shared.Return(DocumentIds);
        ArrayPool<int>.Shared.Return(TermIds);
        ArrayPool<int>.Shared.Return(TermCounts);
    }
}

/// <summary>Renumbers a group's terms and sorts each document's rows, by one radix sort over the whole group.</summary>
internal sealed class RowSorter(int[] finalIds)
{
    private const int DigitBits = 10, Digits = 1 << DigitBits;
    private Row[] rows = [], spare = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SortedRows Sort(List<CountedDocument> documents)
    {
        var result = new SortedRows(documents.Sum(document => document.Terms.Length));
        if (rows.Length < result.Size)
            (rows, spare) = (new Row[result.Size + result.Size / 8], new Row[result.Size + result.Size / 8]);

        var starts = new int[documents.Count];
        for (int document = 0, size = 0; document < documents.Count; document++)
        {
            ReadOnlySpan<int> terms = documents[document].Terms.Span, counts = documents[document].Counts.Span;
            starts[document] = size;
            result.DocumentIds.AsSpan(size, terms.Length).Fill(documents[document].Info.Ordinal);
            for (int i = 0; i < terms.Length; i++)
                rows[size++] = new Row(finalIds[terms[i]], counts[i], document);
        }

        for (int shift = 0; shift < 31 && finalIds.Length >> shift > 0; shift += DigitBits)
        {
            SortByDigit(rows.AsSpan(0, result.Size), spare, shift);
            (rows, spare) = (spare, rows);
        }

        // Dealing the rows back to their documents keeps them in term order.
        foreach (var row in rows.AsSpan(0, result.Size))
        {
            int place = starts[row.Document]++;
            (result.TermIds[place], result.TermCounts[place]) = (row.Term, row.Count);
        }

        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SortByDigit(ReadOnlySpan<Row> from, Row[] to, int shift)
    {
        Span<int> next = stackalloc int[Digits + 1];
        foreach (var row in from)
            next[(row.Term >> shift & (Digits - 1)) + 1]++;
        for (int digit = 1; digit < Digits; digit++)
            next[digit] += next[digit - 1];
        foreach (var row in from)
            to[next[row.Term >> shift & (Digits - 1)]++] = row;
    }

    private readonly record struct Row(int Term, int Count, int Document);
}
