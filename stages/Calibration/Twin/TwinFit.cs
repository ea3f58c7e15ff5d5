using CorpusPipeline.Generation;
using CorpusPipeline.Randomness;
using CorpusPipeline.Running;
using CorpusPipeline.Statistics;

namespace CorpusPipeline.Calibration;

/// <summary>
/// Fits a twin by turns: proportional scaling fits the margins, and Gauss–Newton steps fit the shape. Everything but
/// the copies is fitted to the <see cref="Originals"/>.
/// <list type="number">
/// <item><see cref="TwinTargets"/> reads off the lengths, the classes and the <see cref="Margins"/>.</item>
/// <item><see cref="MarginScaling"/> takes its first steps, and <see cref="OrderFit"/> settles the pairing.</item>
/// <item>Each round takes one step of <see cref="ShapeSearch"/> and two of scaling, until the shape has converged.</item>
/// <item>Small steps of scaling and of the head follow, and then persistence, word order, labels and copies.</item>
/// </list>
/// </summary>
internal sealed class TwinFit
{
    public const int MostRounds = 12;

    // The margins start far off, so they first take full steps on small simulations. Later steps are shorter, which
    // averages the noise of several simulations, and the last are the shortest and have the largest.
    private static readonly Scaling FirstScaling = new(Times: 6, Parts: 2, StepSize: 1);
    private static readonly Scaling ScalingInRound = new(Times: 2, Parts: 4, StepSize: 0.8);
    private static readonly Scaling LastScaling = new(Times: 2, Parts: 6, StepSize: 0.5);

    // The last scaling moves the similarity a little. Steps in the head alone, on larger simulations, bring it back.
    private const int LastSteps = 2;
    private const int SizeOfLastSteps = 3;

    private const int FreshSeeds = 3;
    private const int SizeOnFreshSeeds = 4;

    private readonly CorpusTables tables;
    private readonly Originals originals;
    private readonly Job job;
    private readonly TwinSimulator simulator;
    private readonly MarginScaling scaling;
    private readonly ShapeSearch search;
    private TwinParameters twin;

    public TwinFit(CorpusTables tables, Measurement real, Job job)
    {
        this.tables = tables;
        this.job = job;
        originals = new Originals(tables, real, job);
        var targets = new TwinTargets(tables, originals, job);

        // Only a twin with word order is meant to answer a search engine's queries.
        simulator = new TwinSimulator(targets, originals, measuresQueries: tables.KeepsOrderOfWords, job);
        scaling = new MarginScaling(targets);
        search = new ShapeSearch(simulator, originals.Similarity, job);
        twin = new TwinParameters(targets.LengthGroups, targets.Classes, scaling.Start(), search.Shape);
    }

    public SearchStatus ShapeStatus { get; private set; } = SearchStatus.Unfinished;

    /// <summary>Null where the tables keep no word order.</summary>
    public SearchStatus? OrderStatus { get; private set; }

    public bool HasConverged => ShapeStatus == SearchStatus.Converged && OrderStatus != SearchStatus.Unfinished;

    public TwinParameters Run(int mostRounds = MostRounds)
    {
        Scale(FirstScaling);
        var order = tables.KeepsOrderOfWords ? new OrderFit(tables, originals, job) : null;
        if (order is not null)
        {
            twin = twin with { Order = order.Begin(twin) };
            Scale(ScalingInRound);
        }

        FitBags(mostRounds);
        twin = PersistenceFit.Run(twin, originals, job);
        twin = twin with { Order = order?.Finish(twin) };
        OrderStatus = order?.Status;
        twin = twin with { Labels = TwinLabelFit.Run(twin, tables, originals, job) };
        return new CopyFit(twin, originals, tables.Documents, job).Run();
    }

    private void FitBags(int mostRounds)
    {
        for (int round = 0; round < mostRounds && ShapeStatus != SearchStatus.Converged; round++)
        {
            job.Report("Fitting twin", round, mostRounds, "rounds");
            ShapeStatus = search.Step(twin, ShapeSearch.AllParameters, size: 1);
            twin = twin with { Shape = search.Shape };
            Scale(ScalingInRound);
        }

        Scale(LastScaling);
        for (int step = 0; step < LastSteps; step++)
            search.Step(twin, ShapeSearch.HeadParameters, SizeOfLastSteps);
        twin = Rounding.OfFitted(search.WithHead(twin));
    }

    /// <summary>The divergence of similarity among the originals, on each of some seeds that the fit never saw.</summary>
    public double[] OnFreshSeeds(TwinParameters fitted)
    {
        var seeds = Enumerable.Range(0, FreshSeeds).Select(each => SplitMix.Key(job.Seed, RandomUse.Validation, each));
        var simulated = simulator.Similarities(
            seeds.Select(seed => (fitted with { Copies = null, CommonTexts = null }, (long)seed)),
            SizeOnFreshSeeds
        );
        return Array.ConvertAll(simulated, each =>
            Divergence.JensenShannon(originals.Similarity.Histogram, each.Histogram)
        );
    }

    private void Scale(Scaling plan)
    {
        for (int time = 0; time < plan.Times; time++)
            twin = twin with
            {
                Bands = scaling.Improve(twin.Bands, simulator.Margins(twin, plan.Parts), plan.StepSize),
            };
    }

    /// <summary>So many steps, each on a simulation of so many parts.</summary>
    private sealed record Scaling(int Times, int Parts, double StepSize);
}
