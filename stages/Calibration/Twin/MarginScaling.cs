using CorpusPipeline.Generation;

namespace CorpusPipeline.Calibration;

/// <summary>
/// Proportional scaling: a step moves each pool's weight, stickiness and spread by how far a simulation's margins were
/// off. A step size under 1 averages the noise of several simulations.
/// </summary>
internal sealed class MarginScaling(TwinTargets targets)
{
    // One step may at most double or halve a weight or a stickiness, and change a spread's square by this much.
    private const double LargestFactor = 2;
    private const double LargestChangeOfVariance = 0.45;

    // Newton's step for a weight grows without bound as its term comes to be in every document. These two cap it.
    private const double LargestLeverage = 3;
    private const double LeverageDamping = 0.05;

    // How much a spread's square must change for a unit of error in each of its two measures.
    private const double VariancePerLogEvenness = 4;
    private const double VariancePerUnevenness = 3;

    // These keep the values well within what a model file may hold.
    private const double LeastWeight = 1e-100;
    private const double LargestValue = 1e9;
    private const double LeastVariance = 0.001;
    private const double LargestVariance = 9;

    /// <summary>A first guess, as if draws were independent: a term of weight w is in 1 − exp(−w) of the documents.</summary>
    public LengthBand[] Start()
    {
        const double GreatestShare = 0.9999;
        double[] shares = [.. targets.Classes.Select(ranks => Math.Min(ranks.DocumentShare, GreatestShare))];
        double[] weights = Array.ConvertAll(shares, share => Math.Max(share, -Math.Log(1 - share)));

        // The counts of a term that is in most documents vary little, and those of a rare one much.
        double[] spreads = Array.ConvertAll(shares, share => Math.Sqrt(1 - share));
        return [.. targets.BandEnds.Select((end, band) => new LengthBand(end, weights, MeanRepeats(band), spreads))];

        double[] MeanRepeats(int band)
        {
            var means = targets.Margins.Means(band);
            return Array.ConvertAll(targets.PoolOfClass, pool => means[pool].Repeats);
        }
    }

    public LengthBand[] Improve(LengthBand[] bands, Margins simulated, double stepSize) =>
        [.. bands.Select((band, index) => Improve(band, index, simulated, stepSize))];

    private LengthBand Improve(LengthBand band, int index, Margins simulated, double stepSize)
    {
        double[] factors = WeightFactors(index, simulated, stepSize);
        var wanted = targets.Margins.Means(index);
        var found = targets.Margins.MeansOf(simulated, index);
        return band with
        {
            Weights = ByPool(band.Weights, (weight, pool) =>
                Math.Clamp(weight * factors[pool], LeastWeight, LargestValue)
            ),
            Stickiness = ByPool(band.Stickiness, (old, pool) =>
                NextStickiness(old, wanted[pool], found[pool], stepSize)
            ),
            Spreads = ByPool(band.Spreads, (old, pool) => NextSpread(old, wanted[pool], found[pool], stepSize)),
        };
    }

    private double[] ByPool(double[] byClass, Func<double, int, double> change) =>
        [.. byClass.Zip(targets.PoolOfClass, change)];

    private double[] WeightFactors(int band, Margins simulated, double stepSize)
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
        return [.. Enumerable.Range(0, targets.PoolCount).Select(FactorOf)];

        double FactorOf(int pool)
        {
            double pairs = wanted[pool] * toSimulatedSize;
            double shortfall = (pairs + Margins.PriorPairs) / (simulated[band, pool].Pairs + Margins.PriorPairs);

            // A term of weight w is in a share s = 1 − exp(−w) of documents, so s answers to w in proportion to 1 − s.
            // Dividing by that gives Newton's step.
            double share = Math.Min(1, pairs / ranksInPool[pool] / Math.Max(1, simulated.Documents[band]));
            double leverage = Math.Min(LargestLeverage, 1 / (1 - share + LeverageDamping));
            return Factor(shortfall, stepSize * leverage);
        }
    }

    private static double Factor(double ratio, double power) =>
        Math.Clamp(Math.Pow(ratio, power), 1 / LargestFactor, LargestFactor);

    private static double NextStickiness(double stickiness, Margin wanted, Margin found, double stepSize) =>
        Math.Clamp(stickiness * Factor(wanted.Repeats / found.Repeats, stepSize), 1 / LargestValue, LargestValue);

    private static double NextSpread(double spread, Margin wanted, Margin found, double stepSize)
    {
        // Where most terms are not repeated at all, the share that are says more than the mean log count.
        double lackOfVariance =
            wanted.Repeated < 0.5
                ? VariancePerLogEvenness * Math.Log(Evenness(found) / Evenness(wanted))
                : VariancePerUnevenness * (Unevenness(wanted) - Unevenness(found));
        double change = Math.Clamp(lackOfVariance, -LargestChangeOfVariance, LargestChangeOfVariance);
        return Math.Sqrt(Math.Clamp(spread * spread + stepSize * change, LeastVariance, LargestVariance));
    }

    /// <summary>The share of terms that are repeated, over what Poisson's law gives for the same mean.</summary>
    private static double Evenness(Margin means) => means.Repeated / (1 - Math.Exp(-means.Repeats));

    /// <summary>How far the mean log count is below the log of the mean count. It rises with the spread alone.</summary>
    private static double Unevenness(Margin means) =>
        (Math.Log(1 + means.Repeats) - means.LogCounts) * (1 + 1 / means.Repeats);
}
