using System.Runtime.InteropServices;
using CorpusPipeline.Generation;

namespace CorpusPipeline.Calibration;

/// <summary>A place on the grid: z falls, and k rises, with its index.</summary>
internal readonly record struct Cell(int Z, int K);

/// <summary>Logarithmic values of z and k, and the losses simulated on them so far. Every cell uses the same seeds, so much noise cancels when two are compared.</summary>
internal sealed class LossGrid
{
    public const int StepsPerDecade = 4;
    private const int MostDecades = 4, LargestK = 4096;

    private readonly Func<IReadOnlyList<Trial>, double[]> simulate;
    private readonly long documents;
    private readonly Dictionary<Cell, List<double>> losses = [];

    public LossGrid(CorpusModel model, long documents, Func<IReadOnlyList<Trial>, double[]> simulate)
    {
        (this.documents, this.simulate) = (documents, simulate);
        // Below z = 1/D the whole corpus is one run, and z changes little.
        int steps = 2 * (int)(StepsPerDecade / 2 * Math.Clamp(Math.Log10(model.Documents), 1, MostDecades));
        Zs = [.. Enumerable.Range(0, steps + 1).Select(step => TwoDigits(Math.Pow(10, -(double)step / StepsPerDecade)))];
        int largest = model.Model == ModelKind.Anchored ? Math.Min(LargestK, model.VocabularySize / 2) : 0;
        Ks = [0, .. Enumerable.Range(0, 25).Select(step => (int)Math.Round(Math.Pow(2, step / 2.0))).Distinct().Where(k => k <= largest)];
    }

    public double[] Zs { get; }

    public int[] Ks { get; }

    public bool Contains(Cell cell) => cell.Z >= 0 && cell.Z < Zs.Length && cell.K >= 0 && cell.K < Ks.Length;

    /// <summary>The cells on the grid from the least mean loss up, simulating what is missing. Ties keep their order.</summary>
    public Cell[] Rank(IEnumerable<Cell> candidates, int seeds)
    {
        Cell[] cells = [.. candidates.Where(Contains).Distinct()];
        var missing = cells.SelectMany(cell => Enumerable.Range(0, seeds).Skip(losses.GetValueOrDefault(cell)?.Count ?? 0).Select(repeat => (Cell: cell, Repeat: repeat))).ToList();
        double[] found = missing.Count == 0 ? [] : simulate([.. missing.Select(each => new Trial(Zs[each.Cell.Z], Ks[each.Cell.K], documents, each.Repeat))]);
        foreach (var (each, loss) in missing.Zip(found))
            (CollectionsMarshal.GetValueRefOrAddDefault(losses, each.Cell, out _) ??= []).Add(loss);
        return [.. cells.OrderBy(cell => losses[cell].Take(seeds).Average())];
    }

    /// <summary>The simulated cells that have an error estimate.</summary>
    public LossPoint[] Curve(Func<Cell, bool> isOnCurve) =>
        [.. losses.Keys.Where(cell => isOnCurve(cell) && losses[cell].Count > 1).Select(PointAt).OrderBy(point => (point.Z, point.K))];

    public LossPoint PointAt(Cell cell)
    {
        var values = losses[cell];
        double mean = values.Average(), variance = values.Sum(value => (value - mean) * (value - mean)) / (values.Count - 1);
        return new(Zs[cell.Z], Ks[cell.K], mean, Math.Sqrt(variance / values.Count), values.Count);
    }

    private static double TwoDigits(double value) => Math.Round(value, 1 - (int)Math.Floor(Math.Log10(value)));
}
