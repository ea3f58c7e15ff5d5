using System.Collections.Concurrent;
using CorpusPipeline.Generation;
using CorpusPipeline.Randomness;
using CorpusPipeline.Running;
using CorpusPipeline.Statistics;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Calibration;

/// <summary>
/// Similarity histograms of a ranking model, at a cost that does not grow with D. Documents of different runs are
/// independent, so D only decides which share of pairs lies inside a run; a shorter simulation is weighted to that
/// share.
/// </summary>
internal sealed class Simulator(RankingSource model, RandomUse use, Job job) : ISimulator
{
    /// <summary>No simulation is longer.</summary>
    public const int MostDocuments = 32_768;

    // Work is counted in tokens. Comparing a document with its group costs about as much as drawing this many.
    private const double WorkOfPairs = 40;
    private const double MostWork = 8e6,
        LeastWorkForPoint = 4e6,
        MostWorkForPoint = 12e6;
    private const int WantedRuns = 40,
        FewestDocuments = 200,
        LeastSeeds = 4,
        GreatestSeeds = 16;

    // Their buffers are large, and a search asks for a few simulations at a time.
    private readonly ConcurrentQueue<Workbench> idle = [];
    private readonly double workPerDocument = model.Lengths.Mean + WorkOfPairs;

    /// <summary>Simulate as many documents as is ever done, whatever z is.</summary>
    public bool IsAtFullLength { get; init; }

    /// <summary>Told the work of each finished simulation, in tokens.</summary>
    public Action<double>? OnWork { get; set; }

    /// <summary>What one point that matters costs, in tokens.</summary>
    public double WorkForPoint =>
        Math.Clamp(LeastSeeds * model.Documents * workPerDocument, LeastWorkForPoint, MostWorkForPoint);

    public double ShareSimulated(double z) => (double)DocumentsAt(z) / model.Documents;

    public int MostSeeds(double z) =>
        (int)Math.Clamp(WorkForPoint / (DocumentsAt(z) * workPerDocument), LeastSeeds, GreatestSeeds);

    public double[][] Histograms(IReadOnlyList<Trial> trials)
    {
        var histograms = new List<double[]>();
        foreach (double[] histogram in OrderedStage.Map<Trial, double[]>(trials, () => Simulate, job))
        {
            OnWork?.Invoke(DocumentsAt(trials[histograms.Count].Z) * workPerDocument);
            histograms.Add(histogram);
        }

        return [.. histograms];
    }

    /// <summary>The expected share of pairs inside a run: documents l apart are in one with chance (1 − z)^l.</summary>
    public static double ShareWithinRuns(double z, long documents)
    {
        double stay = 1 - z;
        double pairsWithin = stay / z * (documents - (1 - Math.Pow(stay, documents)) / z);
        return pairsWithin / (documents * (documents - 1.0) / 2);
    }

    private long DocumentsAt(double z)
    {
        double affordable = Math.Clamp(MostWork / workPerDocument, FewestDocuments, MostDocuments);

        // Where runs are short, the seeds together still take a point's whole budget, or their noise would decide.
        double fillingBudget = WorkForPoint / GreatestSeeds / workPerDocument;
        double wanted = IsAtFullLength ? affordable : Math.Max(fillingBudget, WantedRuns / z);
        return Math.Min(model.Documents, (long)Math.Clamp(wanted, FewestDocuments, affordable));
    }

    private double[] Simulate(Trial trial)
    {
        long seed = (long)SplitMix.Key(job.Seed, use, trial.Repeat);
        var source = model with { Z = trial.Z, Anchors = trial.K, Documents = DocumentsAt(trial.Z) };
        var bench = idle.TryDequeue(out var used) ? used : new Workbench(model.VocabularySize);
        Generate(source, seed, bench.Documents);
        var (all, betweenRuns) = bench.Pairs.Compare(bench.Documents.Vectors, seed);
        idle.Enqueue(bench);
        return WeightedToRealSize(all, betweenRuns, trial.Z);
    }

    private void Generate(RankingSource source, long seed, VectorSet documents)
    {
        documents.Clear();
        var maker = source.NewMaker();
        for (long index = 0, run = 0; index < source.Documents; index++)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            var plan = source.Plan(seed, index);
            if (plan.StartsRun)
                run = index;
            maker.Make(plan);
            documents.Add(maker.Count(new DocumentInfo(index)), run);
        }
    }

    private double[] WeightedToRealSize(long[] all, long[] betweenRuns, double z)
    {
        double[] simulated = SimilarityHistogram.SharesOf(all);
        if (z == 1 || betweenRuns.Sum() == 0)
            return simulated;

        double weight = ShareWithinRuns(z, model.Documents) / ShareWithinRuns(z, DocumentsAt(z));
        return
        [
            .. simulated.Zip(SimilarityHistogram.SharesOf(betweenRuns), (mixed, between) =>
                weight * mixed + (1 - weight) * between
            ),
        ];
    }

    private sealed class Workbench(int termCount)
    {
        public VectorSet Documents { get; } = new(termCount);

        public GroupedPairs Pairs { get; } = new(termCount);
    }
}
