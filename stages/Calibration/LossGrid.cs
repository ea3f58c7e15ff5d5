using CorpusPipeline.Wording;

namespace CorpusPipeline.Calibration;

/// <summary>A place on the grid: z falls, and k rises, with its index.</summary>
internal readonly record struct Cell(int Z, int K)
{
    public static Cell operator +(Cell cell, Cell step) => new(cell.Z + step.Z, cell.K + step.K);
}

/// <summary>
/// The real similarity histogram's divergence from the seeds' mean at one z and k, and its standard error.
/// </summary>
internal sealed record LossPoint(double Z, int K, double Js, double Error, int Seeds);

/// <summary>
/// Logarithmic values of z and k, and their simulations so far. Every cell uses the same seeds, so much noise cancels
/// when two are compared.
/// </summary>
internal sealed class LossGrid
{
    public const int StepsPerDecade = 4,
        AllSeeds = int.MaxValue;
    private const int MostDecades = 4,
        StepsPerOctave = 2,
        MostOctaves = 12;

    private readonly long documents;
    private readonly ISimulator simulator;
    private readonly IReadOnlyList<double> real;
    private readonly Dictionary<Cell, List<double[]>> histograms = [];

    public LossGrid(long documents, int largestK, IReadOnlyList<double> real, ISimulator simulator)
    {
        this.documents = documents;
        this.real = real;
        this.simulator = simulator;
        Zs = ZsFor(documents);
        Ks = KsUpTo(largestK);
    }

    public double[] Zs { get; }

    public int[] Ks { get; }

    public static double[] ZsFor(long documents)
    {
        // Below z = 1/D the whole corpus is one episode, and z changes little.
        int halfDecades = (int)(2 * Math.Clamp(Math.Log10(documents), 1, MostDecades));
        var steps = Enumerable.Range(0, halfDecades * StepsPerDecade / 2 + 1);
        return [.. steps.Select(step => Show.TwoDigits(Math.Pow(10, -(double)step / StepsPerDecade)))];
    }

    public static int[] KsUpTo(int largest)
    {
        var steps = Enumerable.Range(0, MostOctaves * StepsPerOctave + 1);
        var ks = steps.Select(step => (int)Math.Round(Math.Pow(2, (double)step / StepsPerOctave)));
        return [0, .. ks.Distinct().Where(k => k <= largest)];
    }

    public double EpisodesAt(Cell cell) => Zs[cell.Z] * documents;

    public bool Contains(Cell cell) => cell.Z >= 0 && cell.Z < Zs.Length && cell.K >= 0 && cell.K < Ks.Length;

    /// <summary>Those of the cells that are on the grid, from the least loss up. Ties keep their order.</summary>
    public Cell[] Rank(IEnumerable<Cell> candidates, int seeds)
    {
        Cell[] cells = [.. candidates.Where(Contains).Distinct()];
        Simulate(cells, seeds);
        return [.. cells.OrderBy(cell => Loss(cell, seeds))];
    }

    /// <summary>The loss on as many of these seeds as have been simulated.</summary>
    public double Loss(Cell cell, int seeds = AllSeeds) => ReplicasOf(cell, seeds).Loss(real);

    /// <summary>How far the simulated mean similarity is above the real one, in bins.</summary>
    public double ExcessSimilarity(Cell cell) =>
        histograms[cell].Average(simulated => simulated.Select((share, bin) => bin * (share - real[bin])).Sum());

    public Surprise SurpriseOf(Cell cell, Cell best, int seeds)
    {
        Simulate([cell, best], seeds);
        return ReplicasOf(cell, seeds).SurpriseBeside(ReplicasOf(best, seeds), real);
    }

    /// <summary>The simulated cells that have an error estimate.</summary>
    public IEnumerable<LossPoint> Curve(Func<Cell, bool> isOnCurve) =>
        from cell in histograms.Keys
        let replicas = ReplicasOf(cell, AllSeeds)
        where isOnCurve(cell) && replicas.Count > 1
        orderby Zs[cell.Z], cell.K
        select new LossPoint(Zs[cell.Z], Ks[cell.K], replicas.Loss(real), replicas.StandardError(real), replicas.Count);

    private Replicas ReplicasOf(Cell cell, int seeds) =>
        new([.. histograms[cell].Take(seeds)], simulator.ShareSimulated(Zs[cell.Z]));

    private void Simulate(Cell[] cells, int seeds)
    {
        var missing = new List<(Cell Cell, Trial Trial)>();
        foreach (var cell in cells)
        {
            histograms.TryAdd(cell, []);
            int wanted = Math.Min(seeds, simulator.MostSeeds(Zs[cell.Z]));
            for (int repeat = histograms[cell].Count; repeat < wanted; repeat++)
                missing.Add((cell, new Trial(Zs[cell.Z], Ks[cell.K], repeat)));
        }

        if (missing.Count == 0)
            return;
        double[][] found = simulator.Histograms([.. missing.Select(each => each.Trial)]);
        foreach (var (each, histogram) in missing.Zip(found))
            histograms[each.Cell].Add(histogram);
    }
}
