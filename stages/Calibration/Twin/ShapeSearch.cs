using CorpusPipeline.Generation;
using CorpusPipeline.Randomness;
using CorpusPipeline.Running;
using MathNet.Numerics.LinearAlgebra;

namespace CorpusPipeline.Calibration;

/// <summary>Moves a twin's knobs towards the real similarity histogram, by damped Gauss–Newton steps.</summary>
internal sealed class ShapeSearch(TwinSimulator simulator, CorpusStatistics real, Job job)
{
    // A 5% error in the mean similarity weighs as much as a divergence of about 0.0005.
    private const double WeightOfMean = 0.55;
    private const double Damping = 1e-4,
        PriceOfDeparture = 4e-5,
        LongestStep = 2;

    private int seedsUsed;

    /// <summary>The turns to make.</summary>
    /// <param name="twinAt">
    /// The twin for given turns of the knobs, in units that each move the histogram about equally.
    /// </param>
    /// <param name="knobs">How many there are.</param>
    /// <param name="departures">
    /// For the first knobs, how far they have been turned from where they should rather stay.
    /// </param>
    /// <param name="scale">Multiplies the size of the simulations.</param>
    public double[] Step(Func<double[], TwinParameters> twinAt, int knobs, double[] departures, int scale)
    {
        // Each knob is tried a unit up and down on one seed, so that much noise cancels in its slope.
        var trials = new List<(TwinParameters, long)>();
        foreach (var unit in Matrix<double>.Build.DenseIdentity(knobs).EnumerateRows())
        {
            long seed = (long)SplitMix.Key(job.Seed, RandomUse.Search, -++seedsUsed);
            trials.Add((twinAt([.. unit]), seed));
            trials.Add((twinAt([.. -unit]), seed));
        }

        // The mean of all trials is a good estimate of the error where the knobs stand now.
        var errors = Array.ConvertAll(simulator.Similarities(trials, scale), ErrorOf);
        var error = errors.Aggregate((sum, each) => sum + each) / errors.Length;
        var slopes = Matrix<double>.Build.DenseOfColumnVectors(errors.Chunk(2).Select(pair => (pair[0] - pair[1]) / 2));

        // Departing from the scaling's margins has a price, which the similarity must be worth.
        var departure = Vector<double>.Build.Dense(knobs, knob => departures.ElementAtOrDefault(knob));
        var prices = Matrix<double>.Build.DenseDiagonal(knobs, knobs, knob =>
            knob < departures.Length ? PriceOfDeparture : 0
        );
        var curvature =
            slopes.TransposeThisAndMultiply(slopes) + prices + Damping * Matrix<double>.Build.DenseIdentity(knobs);
        var step = -curvature.Solve(slopes.TransposeThisAndMultiply(error) + prices * departure);
        return [.. step / Math.Max(1, step.InfinityNorm() / LongestStep)];
    }

    /// <summary>
    /// Squared differences of square roots add up to about the Jensen–Shannon divergence, times a constant.
    /// </summary>
    private Vector<double> ErrorOf(SimulatedSimilarity simulated)
    {
        const double Tiny = 1e-4;
        var inBins = simulated.Histogram.Zip(real.SimilarityHistogram, (found, wanted) =>
            Math.Sqrt(found) - Math.Sqrt(wanted)
        );
        double inMean =
            WeightOfMean * Math.Log((simulated.Mean + Tiny) / (real.MeanSimilarity.GetValueOrDefault() + Tiny));
        return Vector<double>.Build.Dense([.. inBins, inMean]);
    }
}
