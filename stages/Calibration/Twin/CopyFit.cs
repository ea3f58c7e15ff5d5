using CorpusPipeline.Generation;
using CorpusPipeline.Randomness;
using CorpusPipeline.Running;
using CorpusPipeline.Statistics;

namespace CorpusPipeline.Calibration;

/// <summary>Finds how many copies a twin needs in each length group, and how they cluster.</summary>
internal sealed class CopyFit(TwinParameters twin, Originals real, long documents, Job job)
{
    private const long MostSimulated = 200_000;
    private const int MostSeeds = 8;

    // Only documents as short as this are ever equal by chance.
    private const int LongestCoincidence = 8;

    // A cluster is a common text if it has so many documents and this share of all. Only the largest are.
    private const int FewestOfCommonText = 5;
    private const double LeastShareOfCommonText = 0.001;
    private const int MostCommonTexts = 100;

    private static readonly double[] Clusterings = [1, 1.5, 2, 3, 5, 8, 15, 40, 200];

    private readonly RunningShares lengthGroups = new(twin.LengthGroups.Select(group => group.Share));

    public TwinParameters Run()
    {
        var largestFirst = real.Clusters.OrderByDescending(cluster => (IsCommon(cluster), cluster.Size)).ToList();
        int common = largestFirst.Take(MostCommonTexts).Count(IsCommon);
        return twin with
        {
            CommonTexts = common == 0 ? null : [.. largestFirst[..common].Select(AsCommonText)],
            Copies = GroupsOf(largestFirst[common..]),
        };
    }

    private bool IsCommon(Cluster cluster) =>
        cluster.Length is >= Originals.ShortestCopy and <= RankingSource.LongestDocument
        && cluster.Size >= Math.Max(FewestOfCommonText, LeastShareOfCommonText * documents);

    private CommonText AsCommonText(Cluster cluster)
    {
        double shorter = real.Lengths.Counts.Where(each => each.Length < cluster.Length).Sum(each => each.Documents);
        double quantile = Math.Round(shorter / real.Lengths.Documents, digits: 4, MidpointRounding.ToZero);
        return new(
            Rounding.ToDigits((cluster.Size - 1.0) / documents),
            cluster.Length,
            cluster.DistinctTerms,
            quantile
        );
    }

    /// <summary>Null if the twin needs none.</summary>
    private CopyGroup[]? GroupsOf(List<Cluster> all)
    {
        if (all.Count == 0)
            return null;
        var clusters = all.ToLookup(cluster => GroupOf(cluster.Length), cluster => cluster.Size);
        double[] byChance = SharesEqualByChance();
        double[] shares =
        [
            .. byChance.Select(
                (share, group) => Math.Max(0, clusters[group].Sum(size => size - 1.0) / documents - share)
            ),
        ];
        if (shares.Sum() == 0)
            return null;

        var tried = OrderedStage.MapFew([.. Clusterings], clustering => MeanLogSizes(shares, clustering), job);
        return
        [
            .. shares.Select(
                (share, group) => new CopyGroup(Rounding.ToDigits(share), Nearest(group, MeanLogSize(clusters[group])))
            ),
        ];

        double Nearest(int group, double wanted) =>
            Clusterings.Zip(tried).MinBy(each => Math.Abs(each.Second[group] - wanted)).First;
    }

    /// <summary>What copies add to the logarithm of a phrase's hits, for each copy.</summary>
    private static double MeanLogSize(IEnumerable<int> sizes) =>
        sizes.Sum(size => size * Math.Log(size)) / Math.Max(1, sizes.Sum(size => size - 1.0));

    /// <summary>A group's slices hold mean lengths, so the nearest of those tells the group.</summary>
    private int GroupOf(int length) =>
        twin
            .LengthGroups.Index()
            .MinBy(group => Math.Max(group.Item.Lengths[0] - length, length - group.Item.Lengths[^1]))
            .Index;

    private long SeedOf(int number) => (long)SplitMix.Key(job.Seed, RandomUse.Copy, number);

    private double[] SharesEqualByChance()
    {
        var shares = new double[twin.LengthGroups.Length];
        long originals = Math.Min(MostSimulated, real.Totals.Counts.Documents);
        double shareOfEach = (double)real.Totals.Counts.Documents / originals / documents;
        var source = new TwinSource(twin, originals, vocabularySize: 1);
        var maker = source.NewMaker();
        HashSet<ulong> seen = [];
        for (long index = 0; index < originals; index++)
        {
            var plan = (TwinPlan)source.Plan(SeedOf(0), index);
            if (plan.Length > LongestCoincidence)
                continue;
            maker.Make(plan);
            int[] text = maker.Tokens().ToArray();
            if (twin.Order is null)
                Array.Sort(text);
            if (!seen.Add(TextSample.HashOf(text)))
                shares[lengthGroups.Locate(plan.LengthQuantile).Part] += shareOfEach;
        }

        return shares;
    }

    /// <summary>For each group, if all had this clustering. It takes only the numbers of the documents, not their text.</summary>
    private double[] MeanLogSizes(double[] shares, double clustering)
    {
        var plan = new CopyPlan(
            [.. shares.Select(share => new CopyGroup(share, clustering))],
            commonTexts: [],
            lengthGroups
        );
        long simulated = Math.Min(documents, MostSimulated);
        var copies =
            from seed in Enumerable.Range(1, (int)Math.Min(MostSeeds, MostSimulated / simulated)).Select(SeedOf)
            from index in Generator.Consecutive(0, simulated).Where(plan.IsCopy)
            select (Group: plan.GroupOf(seed, index), Seed: seed, Original: plan.OriginalOf(seed, index));
        var sizes = copies.CountBy(copy => copy).ToLookup(cluster => cluster.Key.Group, cluster => cluster.Value + 1);
        return [.. shares.Select((_, group) => MeanLogSize(sizes[group]))];
    }
}
