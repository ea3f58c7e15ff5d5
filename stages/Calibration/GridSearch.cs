using System.Runtime.InteropServices;
using CorpusPipeline.Generation;

namespace CorpusPipeline.Calibration;

/// <summary>Searches a grid of z and k, both logarithmic, spending more seeds the nearer it is to the least loss.</summary>
internal sealed class GridSearch
{
    private const int StepsPerDecade = 4, MostDecades = 4, LargestK = 4096, SurveySeeds = 1, CurveSeeds = 3, FinalSeeds = 5;

    private readonly Func<double, int, int, double> loss;
    private readonly double[] zs;
    private readonly int[] ks;
    private readonly Dictionary<Cell, List<double>> losses = [];

    /// <summary><paramref name="loss"/> takes z, k and the number of a seed.</summary>
    public GridSearch(CorpusModel model, Func<double, int, int, double> loss)
    {
        this.loss = loss;
        // Below z = 1/D the whole corpus is one run, and z changes little.
        int steps = 2 * (int)(StepsPerDecade / 2 * Math.Clamp(Math.Log10(model.Documents), 1, MostDecades));
        zs = [.. Enumerable.Range(0, steps + 1).Select(step => TwoDigits(Math.Pow(10, -(double)step / StepsPerDecade)))];
        int largest = model.Model == ModelKind.Anchored ? Math.Min(LargestK, model.VocabularySize / 2) : 0;
        ks = [0, .. Enumerable.Range(0, 25).Select(step => (int)Math.Round(Math.Pow(2, step / 2.0))).Distinct().Where(k => k <= largest)];
    }

    public double LeastZ => zs[^1];

    /// <summary>The best point, and the curves through it along z and along k.</summary>
    public (LossPoint Best, LossPoint[] AlongZ, LossPoint[] AlongK) Run()
    {
        var best = new Cell(0, 0);
        if (ks.Length > 1)
        {
            var survey = Steps(zs.Length, StepsPerDecade).SelectMany(z => Steps(ks.Length, 3).Select(k => new Cell(z, k)));
            // k and z trade off along a narrow valley, so the descent starts from more than one place.
            var starts = survey.GroupBy(cell => cell.Z).Select(row => Least(row, SurveySeeds)).OrderBy(cell => Mean(cell, SurveySeeds)).Take(2);
            best = Descend(Least([.. starts.Select(start => Descend(start, SurveySeeds))], CurveSeeds), CurveSeeds);
        }

        best = Descend(Least(Steps(zs.Length, 2).Select(z => best with { Z = z }).Prepend(best), CurveSeeds), FinalSeeds, alongKToo: false);
        Widen(best, 0, -1);
        Widen(best, 0, 1);
        Widen(best, -1, 0);
        Widen(best, 1, 0);
        return (PointAt(best), Curve(cell => cell.K == best.K), Curve(cell => cell.Z == best.Z));
    }

    private static IEnumerable<int> Steps(int count, int stride) => Enumerable.Range(0, count).Where(step => step % stride == 0);

    private static double TwoDigits(double value) => Math.Round(value, 1 - (int)Math.Floor(Math.Log10(value)));

    private Cell Descend(Cell cell, int seeds, bool alongKToo = true)
    {
        while (Least(Neighbours(cell, alongKToo).Prepend(cell), seeds) is var next && next != cell)
            cell = next;
        return cell;
    }

    private IEnumerable<Cell> Neighbours(Cell cell, bool alongKToo) =>
        from z in Enumerable.Range(cell.Z - 1, 3)
        from k in alongKToo ? Enumerable.Range(cell.K - 1, 3) : [cell.K]
        where IsOnGrid(new(z, k))
        select new Cell(z, k);

    /// <summary>Walks away from the best until the loss is clearly worse, so that a range does not end where the search happened to.</summary>
    private void Widen(Cell best, int zStep, int kStep)
    {
        for (var cell = best; IsOnGrid(cell = new(cell.Z + zStep, cell.K + kStep));)
        {
            Mean(cell, CurveSeeds);
            if (!PointAt(cell).IsAsGoodAs(PointAt(best)))
                return;
        }
    }

    private bool IsOnGrid(Cell cell) => cell.Z >= 0 && cell.Z < zs.Length && cell.K >= 0 && cell.K < ks.Length;

    private Cell Least(IEnumerable<Cell> cells, int seeds) => cells.MinBy(cell => Mean(cell, seeds));

    /// <summary>Every cell uses the same seeds, so that much of the noise cancels when two are compared.</summary>
    private double Mean(Cell cell, int seeds)
    {
        var values = CollectionsMarshal.GetValueRefOrAddDefault(losses, cell, out _) ??= [];
        while (values.Count < seeds)
            values.Add(loss(zs[cell.Z], ks[cell.K], values.Count));
        return values.Take(seeds).Average();
    }

    private LossPoint[] Curve(Func<Cell, bool> isOnCurve) =>
        [.. losses.Keys.Where(cell => isOnCurve(cell) && losses[cell].Count >= CurveSeeds).Select(PointAt).OrderBy(point => (point.Z, point.K))];

    private LossPoint PointAt(Cell cell)
    {
        var values = losses[cell];
        double mean = values.Average(), variance = values.Sum(value => (value - mean) * (value - mean)) / (values.Count - 1);
        return new(zs[cell.Z], ks[cell.K], mean, Math.Sqrt(variance / values.Count), values.Count);
    }

    private readonly record struct Cell(int Z, int K);
}
