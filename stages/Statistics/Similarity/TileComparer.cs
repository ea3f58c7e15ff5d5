namespace CorpusPipeline.Statistics;

/// <summary>
/// The pairs of one tile's documents with all earlier ones, and each earlier document's nearest in the tile.
/// </summary>
internal sealed record TileResult(Neighbour[] Nearest)
{
    public long[] WithinEpisodes { get; } = new long[CosineBins.Count];

    public long[] BetweenEpisodes { get; } = new long[CosineBins.Count];

    public void AddPairsTo(long[] pairs)
    {
        for (int bin = 0; bin < pairs.Length; bin++)
            pairs[bin] += WithinEpisodes[bin] + BetweenEpisodes[bin];
    }
}

/// <summary>Gives a tile an inverted index, and looks every earlier document up in it. One for each thread.</summary>
internal sealed class TileComparer(bool useVectors = true)
{
    private readonly TileIndex index = new(useVectors);

    public TileResult Compare(TiledDocuments documents, Range tile)
    {
        var (start, size) = tile.GetOffsetAndLength(documents.Count);
        var result = new TileResult(new Neighbour[start + size]);
        if (documents.All[start].IsHuge)
        {
            CompareHuge(documents, start, result);
            return result;
        }

        index.Prepare(documents.All.AsSpan(tile), documents.TermCount);
        var bins = new CosineBins(documents.All[tile], index.Width, useVectors);
        var dots = new int[index.Width];

        // Going backwards, the index holds just the later documents, so no pair is multiplied twice.
        for (int row = start + size - 2; row >= 0; row--)
        {
            var document = documents.All[row];
            int firstLater = Math.Max(0, row + 1 - start);
            int firstOfOtherEpisode = Math.Clamp(documents.EndOfEpisode(row) - start, firstLater, size);
            if (row + 1 >= start)
                index.Add(documents.All[row + 1], firstLater);
            index.Multiply(document, firstLater, dots);

            var (score, column) = bins.Assign(dots, firstLater, document.SquaredNorm);
            bins.Tally(firstLater..firstOfOtherEpisode, result.WithinEpisodes);
            bins.Tally(firstOfOtherEpisode..size, result.BetweenEpisodes);
            result.Nearest[row] = new(score, start + column);
        }

        return result;
    }

    private static void CompareHuge(TiledDocuments documents, int column, TileResult result)
    {
        var huge = documents.All[column];
        var countsInHuge = new int[documents.TermCount];
        for (int i = 0; i < huge.Terms.Count; i++)
            countsInHuge[huge.Terms[i]] = huge.Counts[i];

        for (int row = 0; row < column; row++)
        {
            var other = documents.All[row];
            long dot = 0;
            for (int i = 0; i < other.Terms.Count; i++)
                dot += (long)other.Counts[i] * countsInHuge[other.Terms[i]];

            long[] pairs = other.Episode == huge.Episode ? result.WithinEpisodes : result.BetweenEpisodes;
            pairs[CosineBins.Exact(dot, other.SquaredNorm, huge.SquaredNorm)]++;
            double cosine = dot / Math.Sqrt((double)other.SquaredNorm * huge.SquaredNorm);
            result.Nearest[row] = new((float)(CosineBins.Count * cosine), column);
        }
    }
}
