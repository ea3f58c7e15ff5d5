using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CorpusPipeline.Statistics;

/// <summary>
/// The dot products of one document with all those of a tile. A term that many of them hold is a dense column,
/// added with vectors; any other has a list of postings.
/// </summary>
internal sealed class TileIndex(bool useVectors)
{
    private const int DenseFromOneIn = 16,
        Unrolled = 8,
        Dense = -1;

    // A posting is two numbers: a document of the tile, and the term's count there. They are copied two vectors at a
    // time.
    private static readonly int NumbersAtOnce = 2 * Vector<int>.Count;

    private Entry[] entries = [];
    private int[] terms = [];
    private int termsInTile;
    private int[] postings = [],
        columns = [],
        products = [];
    private Match[] denseMatches = [],
        sparseMatches = [];

    /// <summary>The tile's size, padded to whole vectors.</summary>
    public int Width { get; private set; }

    /// <summary>Makes room for a tile's documents. Each counts only once it has been added.</summary>
    public void Prepare(ReadOnlySpan<TermVector> tile, int termCount)
    {
        Reserve(ref entries, termCount);
        int step = Unrolled * Vector<int>.Count;
        Width = (tile.Length + step - 1) / step * step;
        CountHolders(tile);
        LayOut();
    }

    /// <summary>Enters the document that has this place in the tile.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(TermVector document, int place)
    {
        ReadOnlySpan<int> held = document.Terms;
        ReadOnlySpan<int> counts = document.Counts;
        var (byTerm, cells, lists) = (entries, columns, postings);
        for (int i = 0; i < held.Length; i++)
        {
            ref var entry = ref byTerm[held[i]];
            if (entry.Size == Dense)
            {
                cells[entry.Start + place] = counts[i];
                continue;
            }

            lists[entry.Start + entry.Size] = place;
            lists[entry.Start + entry.Size + 1] = counts[i];
            entry.Size += 2;
        }
    }

    /// <summary>The products with the documents that have been added. None of those is before <paramref name="firstWanted"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Multiply(TermVector document, int firstWanted, int[] dots)
    {
        // Each term is noted in both lists and counted in one at most. Branches on its kind could not be predicted.
        ReadOnlySpan<int> held = document.Terms;
        ReadOnlySpan<int> counts = document.Counts;
        var (dense, sparse, byTerm) = (denseMatches, sparseMatches, entries);
        int denseCount = 0,
            sparseCount = 0;
        for (int i = 0; i < held.Length; i++)
        {
            var entry = byTerm[held[i]];
            var match = new Match(entry.Start, entry.Size, counts[i]);
            dense[denseCount] = match;
            sparse[sparseCount] = match;
            denseCount += entry.Size == Dense ? 1 : 0;
            sparseCount += entry.Size > 0 ? 1 : 0;
        }

        Array.Clear(dots);
        AddPostings(sparse.AsSpan(0, sparseCount), dots);
        if (denseCount > 0)
            AddColumns(dense.AsSpan(0, denseCount), firstWanted, dots);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountHolders(ReadOnlySpan<TermVector> tile)
    {
        var byTerm = entries;
        foreach (int term in terms.AsSpan(0, termsInTile))
            byTerm[term] = default;

        int rows = 0;
        foreach (var document in tile)
            rows += document.Terms.Count;
        Reserve(ref terms, Math.Min(rows, entries.Length) + 1);

        int[] distinct = terms;
        int found = 0;
        foreach (var document in tile)
        {
            foreach (int term in document.Terms.AsSpan())
            {
                distinct[found] = term;
                found += byTerm[term].Size++ == 0 ? 1 : 0;
            }
        }

        termsInTile = found;
    }

    /// <summary>Gives each term its place among the columns or the postings.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LayOut()
    {
        bool mayBeDense = useVectors && Vector.IsHardwareAccelerated;
        int postingsEnd = 0,
            columnsEnd = 0;
        foreach (int term in terms.AsSpan(0, termsInTile))
        {
            int holders = entries[term].Size;
            if (mayBeDense && holders * DenseFromOneIn >= Width)
            {
                entries[term] = new(columnsEnd, Dense);
                columnsEnd += Width;
            }
            else
            {
                entries[term] = new(postingsEnd, Size: 0);
                postingsEnd += 2 * holders;
            }
        }

        Reserve(ref postings, postingsEnd + NumbersAtOnce);
        Reserve(ref products, postingsEnd + NumbersAtOnce);
        Reserve(ref denseMatches, columnsEnd / Width + 1);
        Reserve(ref sparseMatches, termsInTile + 1);
        Reserve(ref columns, columnsEnd);
        Array.Clear(columns, 0, columnsEnd);
    }

    /// <summary>
    /// The lists are short and of every length, so a loop over each would mostly be mispredicted. They are first joined
    /// into one, in whole vectors that may overshoot, with the counts multiplied on the way.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddPostings(ReadOnlySpan<Match> matches, int[] dots)
    {
        var (from, joined) = (postings, products);
        var isCount = Vector<int>.Indices & Vector<int>.One;
        int joinedEnd = 0;
        foreach (var (start, size, count) in matches)
        {
            var factors = Vector<int>.One + isCount * (count - 1);
            for (int at = 0; at < size; at += NumbersAtOnce)
            {
                int second = at + Vector<int>.Count;
                (new Vector<int>(from, start + at) * factors).CopyTo(joined, joinedEnd + at);
                (new Vector<int>(from, start + second) * factors).CopyTo(joined, joinedEnd + second);
            }

            joinedEnd += size;
        }

        foreach (var (document, product) in MemoryMarshal.Cast<int, Product>(joined.AsSpan(0, joinedEnd)))
            dots[document] += product;
    }

    /// <summary>Sums stay in registers while all the columns pass.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddColumns(ReadOnlySpan<Match> matches, int firstWanted, int[] allDots)
    {
        ReadOnlySpan<Vector<int>> cells = MemoryMarshal.Cast<int, Vector<int>>(columns.AsSpan());
        var dots = MemoryMarshal.Cast<int, Vector<int>>(allDots.AsSpan());
        for (int at = firstWanted / Vector<int>.Count / Unrolled * Unrolled; at < dots.Length; at += Unrolled)
        {
            var sums = dots.Slice(at, Unrolled);
            var (a, b, c, d) = (sums[0], sums[1], sums[2], sums[3]);
            var (e, f, g, h) = (sums[4], sums[5], sums[6], sums[7]);
            foreach (var (start, _, count) in matches)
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

            (sums[0], sums[1], sums[2], sums[3]) = (a, b, c, d);
            (sums[4], sums[5], sums[6], sums[7]) = (e, f, g, h);
        }
    }

    private static void Reserve<T>(ref T[] array, int length)
    {
        if (array.Length < length)
            array = new T[length + length / 4];
    }

    /// <summary>Where a term's column starts, or where its postings start and how many numbers they take.</summary>
    private record struct Entry(int Start, int Size);

    /// <summary>A term that a document shares with the tile, and its count in the document.</summary>
    private readonly record struct Match(int Start, int Size, int Count);

    private readonly record struct Product(int Document, int Value);
}
