using CorpusPipeline.Randomness;
using CorpusPipeline.Running;

namespace CorpusPipeline.Statistics;

/// <summary>
/// The similarity histogram in linear time. Documents are dealt into random groups, and only pairs
/// inside a group are compared. Every document takes part, so this is far more precise than all pairs of a sample.
/// </summary>
internal sealed class GroupedPairs
{
    private const int GroupSize = 320;

    // Such a group fits into one tile.
    private const int LargeGroupSize = 1000;

    private readonly TileComparer comparer = new();

    /// <summary>Those to compare.</summary>
    public VectorSet Documents { get; init; } = new();

    /// <summary>Whether <see cref="InLargeGroups"/> would compare fewer than all pairs.</summary>
    public static bool FillSeveralLargeGroups(VectorSet set) => set.Vectors.Count >= 2 * LargeGroupSize;

    /// <summary>For a histogram that is drawn, and so needs its tail. Each thread takes a group at a time.</summary>
    public static SimilarityHistogram InLargeGroups(VectorSet set, Job job)
    {
        var all = new long[CosineBins.Count];
        var groups = Deal(set, LargeGroupSize, job.Seed);
        foreach (var results in OrderedStage.Map(groups, NewWorker, job))
            results.ForEach(result => result.AddPairsTo(all));
        return new(all, MostSimilar: []);

        Func<List<TermVector>, List<TileResult>> NewWorker()
        {
            var pairs = new GroupedPairs { Documents = set };
            return pairs.Compare;
        }
    }

    public SimilarityHistogram Histogram(long seed) => new(Count(seed).All, MostSimilar: []);

    /// <summary>Pairs in each bin: all of them, and those whose documents are of different episodes.</summary>
    public (long[] All, long[] BetweenEpisodes) Count(long seed)
    {
        var all = new long[CosineBins.Count];
        var betweenEpisodes = new long[CosineBins.Count];
        foreach (var result in Deal(Documents, GroupSize, seed).SelectMany(Compare))
        {
            result.AddPairsTo(all);
            for (int bin = 0; bin < betweenEpisodes.Length; bin++)
                betweenEpisodes[bin] += result.BetweenEpisodes[bin];
        }

        return (all, betweenEpisodes);
    }

    private List<TileResult> Compare(List<TermVector> group)
    {
        var documents = new TiledDocuments(group, Documents.TermCount);
        return [.. documents.Tiles(fewest: 1).Select(tile => comparer.Compare(documents, tile))];
    }

    private static List<TermVector>[] Deal(VectorSet set, int groupSize, long seed)
    {
        var vectors = set.Vectors;
        int groupCount = Math.Max(1, vectors.Count / groupSize);
        List<TermVector>[] groups =
        [
            .. Enumerable.Range(0, groupCount).Select(_ => new List<TermVector>(2 * groupSize)),
        ];
        foreach (var vector in vectors)
            groups[SplitMix.Key(seed, RandomUse.PairGroups, vector.Id) % (ulong)groupCount].Add(vector);
        return groups;
    }
}
