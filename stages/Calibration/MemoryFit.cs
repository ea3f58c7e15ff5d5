using CorpusPipeline.Generation;
using CorpusPipeline.Randomness;
using CorpusPipeline.Running;
using CorpusPipeline.Statistics;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Calibration;

/// <summary>A fitted value, and the range of those that could be the truth as well.</summary>
internal sealed record Estimate<T>(T Best, T Low, T High);

/// <summary>
/// z, and the anchored ranks k, that bring a ranking model's similarity histogram closest to a real one.
/// </summary>
internal sealed record MemoryFit(Estimate<double> Z, Estimate<int> K, bool IsZDetermined, LossPoint[] LossCurve)
{
    public const int WidestUsefulRange = 30;
    private const int FreshSeeds = 3,
        UsualPoints = 7,
        UsualPointsWithK = 14;

    /// <summary>With a <paramref name="largestK"/> of 0, only z is fitted.</summary>
    public static MemoryFit Find(RankingSource source, int largestK, IReadOnlyList<double> real, string step, Job job)
    {
        var budget = largestK > 0 ? Budget.For(source).ForTwoParameters() : Budget.For(source);
        double usualWork = budget.WorkForPoint * (largestK > 0 ? UsualPointsWithK : UsualPoints);
        var simulator = new Simulator(source, budget, RandomUse.Search, job)
        {
            OnWork = NewProgress(step, usualWork, job),
        };
        var grid = new LossGrid(source.Documents, largestK, real, simulator);
        var (best, plausibleZ, plausibleK) = new GridSearch(grid).Run();

        // Two bins leave one free number, which chance in the vocabulary moves as much as z does.
        bool hasShape = real.Count(share => share > 0) > 2;
        double leastZ = grid.Zs[^1];
        var (zLow, zHigh) = hasShape ? RangeOfZ(grid, plausibleZ) : (leastZ, 1);
        int[] ks = [.. plausibleK.Select(cell => grid.Ks[cell.K])];
        return new(
            new(grid.Zs[best.Z], zLow, zHigh),
            new(grid.Ks[best.K], ks.Min(), ks.Max()),
            IsZDetermined: zLow > leastZ && zHigh / zLow <= WidestUsefulRange,
            [.. grid.Curve(cell => cell.K == best.K).Union(grid.Curve(cell => cell.Z == best.Z))]
        );
    }

    /// <summary>
    /// A search's length is not known beforehand. One that outlasts the usual work always seems nearly done.
    /// </summary>
    private static Action<double> NewProgress(string step, double usualWork, Job job)
    {
        double done = 0;
        return work =>
        {
            done += work;
            job.Report(step, (long)done, (long)Math.Max(usualWork, 1.1 * done), "tokens");
        };
    }

    /// <summary>
    /// The truth may lie between two grid values, so the range reaches half a step beyond the plausible ones.
    /// </summary>
    public static (double Low, double High) RangeOfZ(LossGrid grid, IReadOnlyList<Cell> plausible)
    {
        double halfStep = Math.Pow(10, 0.5 / LossGrid.StepsPerDecade);
        double low = Show.TwoDigits(plausible.Min(cell => grid.Zs[cell.Z]) / halfStep);
        double high = Show.TwoDigits(plausible.Max(cell => grid.Zs[cell.Z]) * halfStep);
        return (Math.Max(low, grid.Zs[^1]), Math.Min(high, 1));
    }

    /// <summary>
    /// The divergence on each of some seeds that the search never saw. The noise of a short simulation adds to it, so
    /// long ones are needed only if a short one is over <paramref name="surelySound"/>.
    /// </summary>
    public static double[] OnFreshSeeds(RankingSource fitted, IReadOnlyList<double> real, double surelySound, Job job)
    {
        var budget = Budget.For(fitted);
        Trial[] trials =
        [
            .. Enumerable.Range(0, FreshSeeds).Select(repeat => new Trial(fitted.Z, fitted.Anchors, repeat)),
        ];
        double[] quick = Divergences(budget.ForQuickCheck);
        bool isWhole = budget.ForQuickCheck(fitted.Z) == budget.AtFullLength(fitted.Z);
        return isWhole || quick.Max() <= surelySound ? quick : Divergences(budget.AtFullLength);

        double[] Divergences(Func<double, Excerpt> excerptAt)
        {
            var simulator = new Simulator(fitted, budget, RandomUse.Validation, job) { ExcerptAt = excerptAt };
            return [.. simulator.Histograms(trials).Select(histogram => Divergence.JensenShannon(real, histogram))];
        }
    }
}
