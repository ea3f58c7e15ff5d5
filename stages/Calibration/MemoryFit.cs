using CorpusPipeline.Generation;
using CorpusPipeline.Randomness;
using CorpusPipeline.Running;
using CorpusPipeline.Statistics;

namespace CorpusPipeline.Calibration;

/// <summary>A fitted value, and the range of those that could be the truth as well.</summary>
internal sealed record Estimate<T>(T Best, T Low, T High);

/// <summary>z, and the anchored ranks k, that bring a ranking model's similarity histogram closest to a real one.</summary>
internal sealed record MemoryFit(Estimate<double> Z, Estimate<int> K, bool IsZDetermined, LossPoint[] LossCurve)
{
    public const int WidestUsefulRange = 30;
    private const int FreshSeeds = 3;

    /// <summary>With a <paramref name="largestK"/> of 0, only z is fitted.</summary>
    public static MemoryFit Find(RankingSource source, int largestK, IReadOnlyList<double> real, string step, Job job)
    {
        double workDone = 0;
        var simulator = new Simulator(source, RandomUse.Search, job) { OnWork = Report };
        var grid = new LossGrid(source.Documents, largestK, real, simulator);
        var (best, plausibleZ, plausibleK) = new GridSearch(grid).Run();

        // Two bins leave one free number, which the luck of the vocabulary moves as much as z does.
        bool hasShape = real.Count(share => share > 0) > 2;
        double leastZ = grid.Zs[^1];
        var (zLow, zHigh) = hasShape ? RangeOfZ(grid, plausibleZ) : (leastZ, 1);
        int[] ks = [.. plausibleK.Select(cell => grid.Ks[cell.K])];
        return new(
            new(grid.Zs[best.Z], zLow, zHigh),
            new(grid.Ks[best.K], ks.Min(), ks.Max()),
            IsZDetermined: zLow > leastZ && zHigh / zLow <= WidestUsefulRange,
            [.. grid.Curve(cell => cell.K == best.K).Union(grid.Curve(cell => cell.Z == best.Z))]);

        void Report(double work)
        {
            workDone += work;
            job.Report(step, (long)workDone, null, "tokens");
        }
    }

    /// <summary>The truth may lie between two grid values, so the range reaches half a step beyond the plausible ones.</summary>
    public static (double Low, double High) RangeOfZ(LossGrid grid, IReadOnlyList<Cell> plausible)
    {
        double halfStep = Math.Pow(10, 0.5 / LossGrid.StepsPerDecade);
        double low = LossGrid.TwoDigits(plausible.Min(cell => grid.Zs[cell.Z]) / halfStep);
        double high = LossGrid.TwoDigits(plausible.Max(cell => grid.Zs[cell.Z]) * halfStep);
        return (Math.Max(low, grid.Zs[^1]), Math.Min(high, 1));
    }

    /// <summary>The divergence on each of some seeds that the search never saw.</summary>
    public static double[] OnFreshSeeds(RankingSource fitted, IReadOnlyList<double> real, Job job)
    {
        var simulator = new Simulator(fitted, RandomUse.Validation, job) { IsAtFullLength = true };
        Trial[] trials = [.. Enumerable.Range(0, FreshSeeds).Select(repeat => new Trial(fitted.Z, fitted.Anchors, repeat))];
        return [.. simulator.Histograms(trials).Select(histogram => Divergence.JensenShannon(real, histogram))];
    }
}
