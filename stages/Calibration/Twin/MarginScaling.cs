using CorpusPipeline.Generation;

namespace CorpusPipeline.Calibration;

/// <summary>
/// Proportional scaling: each round moves every band's weights, stickiness and spreads by how far a simulation's
/// margins were off.
/// </summary>
internal sealed class MarginScaling(TwinTargets targets)
{
    // Keeps a pool with few pairs from being moved by its noise.
    private const double PriorPairs = 10;
    private const double LargestFactor = 2,
        LargestChangeOfVariance = 0.45,
        LargestSpread = 3;

    /// <summary>A first guess, as if draws were independent.</summary>
    public LengthBand[] Start() =>
        [
            .. TwinTargets.BandEnds.Select(
                (end, band) =>
                {
                    var means = targets.Margins.Means(band);
                    double[] shares = [.. targets.Classes.Select(ranks => Math.Min(ranks.DocumentShare, 0.9999))];
                    return new LengthBand(
                        end,
                        Weights: Array.ConvertAll(shares, share => share < 1e-6 ? share : -Math.Log(1 - share)),
                        Stickiness: Array.ConvertAll(targets.PoolOfClass, pool => means[pool].Repeats),
                        Spreads: Array.ConvertAll(shares, share => 1.2 * Math.Sqrt(1.02 - share))
                    );
                }
            ),
        ];

    /// <summary>A <paramref name="step"/> under 1 averages the noise of several rounds.</summary>
    public LengthBand[] Improve(LengthBand[] bands, Margins simulated, double step) =>
        [
            .. bands.Select(
                (band, index) =>
                {
                    double[] weightFactors = WeightFactors(index, simulated, step);
                    Margin[] wanted = targets.Margins.Means(index),
                        found = targets.Margins.MeansOf(simulated, index);
                    return band with
                    {
                        Weights = Change(band.Weights, (weight, pool) =>
                            Math.Clamp(weight * weightFactors[pool], 1e-100, 1e9)
                        ),
                        Stickiness = Change(band.Stickiness, (stickiness, pool) =>
                            NextStickiness(stickiness, wanted[pool], found[pool], step)
                        ),
                        Spreads = Change(band.Spreads, (spread, pool) =>
                            NextSpread(spread, wanted[pool], found[pool], step)
                        ),
                    };
                }
            ),
        ];

    private double[] Change(double[] values, Func<double, int, double> change) =>
        [.. values.Select((value, index) => change(value, targets.PoolOfClass[index]))];

    private double[] WeightFactors(int band, Margins simulated, double step)
    {
        double[] shareOfBand = targets.Margins.SharesOf(band);
        var wanted = new double[targets.PoolCount];
        var ranksInPool = new double[targets.PoolCount];
        foreach (var (ranks, pool) in targets.Classes.Zip(targets.PoolOfClass))
        {
            wanted[pool] += ranks.Size * ranks.DocumentShare * shareOfBand[pool];
            ranksInPool[pool] += ranks.Size;
        }

        double toSimulatedSize = simulated.OfBand(band).Pairs / wanted.Sum();
        return
        [
            .. wanted.Select(
                (share, pool) =>
                {
                    double pairs = share * toSimulatedSize;
                    double shortfall = (pairs + PriorPairs) / (simulated[band, pool].Pairs + PriorPairs);

                    // A term that most documents hold already answers weakly to its weight.
                    double saturation = Math.Min(1, pairs / ranksInPool[pool] / Math.Max(1, simulated.Documents[band]));
                    double leverage = Math.Min(3, 1 / (1.05 - saturation));
                    return Math.Clamp(Math.Pow(shortfall, step * leverage), 1 / LargestFactor, LargestFactor);
                }
            ),
        ];
    }

    private static double NextStickiness(double stickiness, Margin wanted, Margin found, double step)
    {
        double factor = Math.Clamp(Math.Pow(wanted.Repeats / found.Repeats, step), 1 / LargestFactor, LargestFactor);
        return Math.Clamp(stickiness * factor, 1e-9, 1e9);
    }

    private static double NextSpread(double spread, Margin wanted, Margin found, double step)
    {
        // Where most terms are not repeated at all, the share that are says more than the mean log count.
        double lackOfVariance =
            wanted.Repeated < 0.5
                ? 4 * Math.Log(Evenness(found) / Evenness(wanted))
                : 3 * (Unevenness(wanted) - Unevenness(found));
        double change = Math.Clamp(lackOfVariance, -LargestChangeOfVariance, LargestChangeOfVariance);
        return Math.Sqrt(Math.Clamp(spread * spread + step * change, 0.001, LargestSpread * LargestSpread));
    }

    /// <summary>The share of terms that are repeated, over what it would be if all had one weight.</summary>
    private static double Evenness(Margin means) => means.Repeated / (1 - Math.Exp(-means.Repeats));

    /// <summary>
    /// How far the mean log count falls below the log of the mean count. It rises with the spread, whatever the
    /// stickiness.
    /// </summary>
    private static double Unevenness(Margin means) =>
        (Math.Log(1 + means.Repeats) - means.LogCounts) * (1 + 1 / means.Repeats);
}
