using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CorpusPipeline.Statistics;

/// <summary>
/// The dot products of one document with all those of a tile. A term that many of them hold is a dense column,
/// added with vectors; any other has a list of postings.
/// </summary>
internal sealed class TileIndex(int termCount, bool useVectors)
{
    private const int DenseFromOneIn = 20, Unrolled = 8;

    // Count > 0: postings from Start. Count < 0: a dense column at Start.
    private readonly (int Start, int Count)[] entries = new (int, int)[termCount];
    private readonly List<int> terms = [];
    private (int Document, int Count)[] postings = [];
    private (int Start, int Count)[] denseTerms = [];
    private int[] columns = [];

    /// <summary>The tile's size, padded to whole vectors.</summary>
    public int Width { get; private set; }

    public void Build(ReadOnlySpan<TermVector> tile)
    {
        int step = Unrolled * Vector<int>.Count;
        Width = (tile.Length + step - 1) / step * step;
        CountHolders(tile);
        LayOut();
        Fill(tile);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Multiply(TermVector document, int[] dots)
    {
        Array.Clear(dots);
        var (_, held, counts, _) = document;
        int denseCount = 0;
        for (int i = 0; i < held.Length; i++)
        {
            var (start, size) = entries[held[i]];
            int count = counts[i];
            if (size < 0)
            {
                denseTerms[denseCount++] = (start, count);
                continue;
            }

            foreach (var posting in postings.AsSpan(start, size))
                dots[posting.Document] += count * posting.Count;
        }

        if (denseCount > 0)
            AddColumns(denseTerms.AsSpan(0, denseCount), MemoryMarshal.Cast<int, Vector<int>>(dots.AsSpan()));
    }

    private void CountHolders(ReadOnlySpan<TermVector> tile)
    {
        foreach (int term in terms)
            entries[term] = default;
        terms.Clear();
        foreach (var document in tile)
        {
            foreach (int term in document.Terms)
            {
                if (entries[term].Count == 0)
                    terms.Add(term);
                entries[term].Count++;
            }
        }
    }

    /// <summary>Gives each term its place among the columns or the postings.</summary>
    private void LayOut()
    {
        bool mayBeDense = useVectors && Vector.IsHardwareAccelerated;
        int postingCount = 0, cellCount = 0;
        foreach (int term in terms)
        {
            int holders = entries[term].Count;
            if (mayBeDense && holders * DenseFromOneIn >= Width)
            {
                entries[term] = (cellCount, -1);
                cellCount += Width;
            }
            else
            {
                entries[term] = (postingCount, 0);
                postingCount += holders;
            }
        }

        postings = new (int, int)[postingCount];
        columns = new int[cellCount];
        denseTerms = new (int, int)[cellCount / Width];
    }

    private void Fill(ReadOnlySpan<TermVector> tile)
    {
        for (int document = 0; document < tile.Length; document++)
        {
            var (_, held, counts, _) = tile[document];
            for (int i = 0; i < held.Length; i++)
            {
                ref var entry = ref entries[held[i]];
                if (entry.Count < 0)
                    columns[entry.Start + document] = counts[i];
                else
                    postings[entry.Start + entry.Count++] = (document, counts[i]);
            }
        }
    }

    /// <summary>Sums stay in registers while all the columns pass.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddColumns(ReadOnlySpan<(int Start, int Count)> dense, Span<Vector<int>> dots)
    {
        ReadOnlySpan<Vector<int>> cells = MemoryMarshal.Cast<int, Vector<int>>(columns.AsSpan());
        for (int at = 0; at < dots.Length; at += Unrolled)
        {
            var sums = dots.Slice(at, Unrolled);
            Vector<int> a = sums[0], b = sums[1], c = sums[2], d = sums[3], e = sums[4], f = sums[5], g = sums[6], h = sums[7];
            foreach (var (start, count) in dense)
            {
                var column = cells.Slice((int)((uint)start / Vector<int>.Count) + at, Unrolled);
                var weight = new Vector<int>(count);
                a += column[0] * weight;
                b += column[1] * weight;
                c += column[2] * weight;
                d += column[3] * weight;
                e += column[4] * weight;
                f += column[5] * weight;
                g += column[6] * weight;
                h += column[7] * weight;
            }

            (sums[0], sums[1], sums[2], sums[3], sums[4], sums[5], sums[6], sums[7]) = (a, b, c, d, e, f, g, h);
        }
    }
}
