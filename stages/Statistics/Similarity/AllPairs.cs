using CorpusPipeline.Running;

namespace CorpusPipeline.Statistics;

/// <summary>Pairs in each bin, and the closest pairs, with no document in two of them.</summary>
internal sealed record SimilarityHistogram(long[] Pairs, IReadOnlyList<SimilarPair> MostSimilar)
{
    /// <summary>Only a comparison of all pairs finds any.</summary>
    public IReadOnlyList<AlikeGroup> AlikeGroups { get; init; } = [];

    public double[] Shares => SharesOf(Pairs);

    /// <summary>Zeros if there is no pair.</summary>
    public static double[] SharesOf(long[] pairs)
    {
        long total = Math.Max(1, pairs.Sum());
        return Array.ConvertAll(pairs, count => (double)count / total);
    }
}

/// <summary>Cosine similarity of all pairs, with a tile of documents to each thread.</summary>
internal static class AllPairs
{
    // So that every thread has work.
    private const int FewestTiles = 4;

    public static SimilarityHistogram Compare(VectorSet set, Job job, bool useVectors = true)
    {
        var documents = new TiledDocuments(set.Vectors, set.TermCount);
        var pairs = new long[CosineBins.Count];
        var nearest = new Neighbour[documents.Count];
        long allPairs = (long)documents.Count * (documents.Count - 1) / 2;

        // The last tiles have the most documents before them, so they go first.
        var tiles = documents.Tiles(FewestTiles).Reverse();
        foreach (var tile in OrderedStage.Map<Range, TileResult>(tiles, NewWorker, job))
        {
            tile.AddPairsTo(pairs);
            KeepNearer(tile.Nearest, nearest);
            job.Report("Comparing documents", pairs.Sum(), allPairs, "pairs");
        }

        return new(pairs, SimilarPair.Closest(documents.All, nearest))
        {
            AlikeGroups = AlikeGroup.Largest(documents.All, nearest),
        };

        Func<Range, TileResult> NewWorker()
        {
            var comparer = new TileComparer(useVectors);
            return tile => comparer.Compare(documents, tile);
        }
    }

    private static void KeepNearer(Neighbour[] candidates, Neighbour[] nearest)
    {
        for (int row = 0; row < candidates.Length; row++)
        {
            if (candidates[row].Score >= nearest[row].Score)
                nearest[row] = candidates[row];
        }
    }
}
