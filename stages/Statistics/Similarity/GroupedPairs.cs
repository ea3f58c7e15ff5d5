using CorpusPipeline.Randomness;

namespace CorpusPipeline.Statistics;

/// <summary>
/// The similarity histogram in linear time, on one thread. Documents are dealt into random groups, and only pairs
/// inside a group are compared. Every document takes part, so this is far more precise than all pairs of a sample.
/// </summary>
internal sealed class GroupedPairs(int termCount)
{
    private const int GroupSize = 320;

    private readonly TileComparer comparer = new(termCount);

    public static SimilarityHistogram Compare(VectorSet set, long seed) =>
        new(new GroupedPairs(set.TermCount).Compare(set.Vectors, seed).All, MostSimilar: []);

    /// <summary>Pairs in each bin: all of them, and those whose documents are of different runs.</summary>
    public (long[] All, long[] BetweenRuns) Compare(IReadOnlyList<TermVector> vectors, long seed)
    {
        ulong groupCount = (ulong)Math.Max(1, vectors.Count / GroupSize);
        var all = new long[CosineBins.Count];
        var betweenRuns = new long[CosineBins.Count];
        foreach (
            var group in vectors.GroupBy(vector => SplitMix.Key(seed, RandomUse.PairGroups, vector.Id) % groupCount)
        )
        {
            var documents = new TiledDocuments([.. group]);
            foreach (var tile in documents.Tiles(fewest: 1))
            {
                var result = comparer.Compare(documents, tile);
                result.AddPairsTo(all);
                for (int bin = 0; bin < betweenRuns.Length; bin++)
                    betweenRuns[bin] += result.BetweenRuns[bin];
            }
        }

        return (all, betweenRuns);
    }
}
