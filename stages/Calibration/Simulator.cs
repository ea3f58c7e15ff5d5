using CorpusPipeline.Generation;
using CorpusPipeline.Randomness;
using CorpusPipeline.Running;
using CorpusPipeline.Statistics;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Calibration;

/// <summary>
/// Similarity histograms of a ranking model, at a cost that does not grow with D. Documents of different episodes are
/// independent, so D only decides which share of pairs lies inside an episode; a shorter simulation is weighted to that
/// share.
/// </summary>
internal sealed class Simulator(RankingSource model, Budget budget, RandomUse use, Job job) : ISimulator
{
    private const int RoomForCounts = 1 << 14;

    private readonly Workbenches benches = new();

    /// <summary>The documents to simulate at a given z.</summary>
    public Func<double, Excerpt> ExcerptAt { get; init; } = budget.ForSearch;

    /// <summary>Told the work of each finished simulation, in tokens.</summary>
    public Action<double>? OnWork { get; init; }

    public double ShareSimulated(double z) => (double)ExcerptAt(z).Spanned / model.Documents;

    public int MostSeeds(double z) => budget.MostSeeds(z);

    public double[][] Histograms(IReadOnlyList<Trial> trials)
    {
        var histograms = new List<double[]>();
        foreach (double[] histogram in OrderedStage.Map<Trial, double[]>(trials, () => Simulate, job))
        {
            OnWork?.Invoke(budget.WorkOf(ExcerptAt(trials[histograms.Count].Z)));
            histograms.Add(histogram);
        }

        return [.. histograms];
    }

    /// <summary>The expected share of pairs inside an episode: documents l apart are in one with chance (1 − z)^l.</summary>
    public static double ShareWithinEpisodes(double z, long documents)
    {
        double stay = 1 - z;
        double pairsWithin = stay / z * (documents - (1 - Math.Pow(stay, documents)) / z);
        return pairsWithin / (documents * (documents - 1.0) / 2);
    }

    private double[] Simulate(Trial trial) => benches.Lend(bench => Simulate(trial, bench));

    private double[] Simulate(Trial trial, Workbench bench)
    {
        long seed = (long)SplitMix.Key(job.Seed, use, trial.Repeat);
        var source = model with { Z = trial.Z, Anchors = trial.K };
        Generate(source, seed, bench.Counter, bench.Pairs.Documents);
        var (all, betweenEpisodes) = bench.Pairs.Count(seed);
        return WeightedToRealSize(all, betweenEpisodes, trial.Z);
    }

    private void Generate(RankingSource source, long seed, TermCounter counter, VectorSet documents)
    {
        var maker = source.NewMaker();
        int[] room = new int[RoomForCounts];
        foreach (var (plan, episode) in ExcerptAt(source.Z).Plans(source, seed))
        {
            job.Cancellation.ThrowIfCancellationRequested();
            maker.Make(plan);

            // The set takes a copy, so every document can be counted into the same room.
            counter.KeepIn(room);
            documents.Add(counter.Count(new DocumentInfo(plan.Index), maker.Tokens()), episode);
        }
    }

    private double[] WeightedToRealSize(long[] all, long[] betweenEpisodes, double z)
    {
        double[] simulated = SimilarityHistogram.SharesOf(all);
        if (z == 1 || betweenEpisodes.Sum() == 0)
            return simulated;

        double weight = ShareWithinEpisodes(z, model.Documents) / ShareWithinEpisodes(z, ExcerptAt(z).Spanned);
        return
        [
            .. simulated.Zip(SimilarityHistogram.SharesOf(betweenEpisodes), (mixed, between) =>
                weight * mixed + (1 - weight) * between
            ),
        ];
    }
}
