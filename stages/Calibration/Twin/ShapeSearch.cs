using CorpusPipeline.Generation;
using CorpusPipeline.Randomness;
using CorpusPipeline.Running;
using MathNet.Numerics.LinearAlgebra;

namespace CorpusPipeline.Calibration;

/// <summary>
/// Moves a twin's shape towards the real similarity histogram by damped Gauss–Newton steps. Besides the seven
/// parameters of <see cref="TwinShape"/>, it moves two that scale the repeats of the most common terms, the head.
/// Those repeats decide most of a cosine, and little of any other statistic.
/// </summary>
internal sealed class ShapeSearch(TwinSimulator simulator, SimilarityFigures real, Job job)
{
    public const int HeadParameters = 2;
    public const int AllParameters = 9;

    // A change of each parameter by its unit moves the histogram about equally. Beyond its bounds it moves it no more.
    private static readonly (double Start, double Least, double Greatest, double Unit)[] Parameters =
    [
        (0, -0.2, 0.2, 0.05), // The log factor of the head's stickiness. These two must not undo the margins.
        (0, -0.4, 0.4, 0.1), // The log factor of the head's spread.
        (-0.5, -6, 3, 0.6), // Focus
        (1.5, 0, 4, 0.5), // FocusSpread
        (1.2, 0, 5, 0.5), // Breadth
        (0.9, 0, 4, 0.3), // Tilt
        (0, -4, 4, 0.5), // RepeatTilt
        (-3.5, -12, 0, 0.8), // Copying
        (2, 0, 6, 0.6), // CopyingSpread
    ];

    // A class's share in the head falls as exp(−HeadDecay × the share of a document's terms that are more common).
    private const double HeadDecay = 6;

    // A 5% error in the mean similarity weighs as much as a divergence of about 0.0005.
    private const double WeightOfMean = 0.55;

    // An error in the hits for AND queries costs only past a tolerance, so that it does not pull on a twin that is close.
    private const double ToleranceOfJointHits = 0.08;

    // Keeps the logarithm of a mean similarity of 0 finite.
    private const double LeastMean = 1e-4;

    // Levenberg's damping, which holds still a parameter whose slope is only noise, and the longest step in units.
    private const double Damping = 1e-4;
    private const double LongestStep = 2;

    // A ridge penalty for each squared unit by which the head departs from its margins.
    private const double HeadPenalty = 4e-5;

    private double[] values = Array.ConvertAll(Parameters, parameter => parameter.Start);
    private int seedsUsed;

    public TwinShape Shape => TwinShape.Of(values[HeadParameters..]);

    /// <summary>The head's factors are applied last, so that the scaling never sees them, and cannot undo them.</summary>
    public TwinParameters WithHead(TwinParameters twin) => TwinAt(values, twin);

    /// <summary>Moves the first parameters, and returns by how much that is expected to lower the loss in similarity.</summary>
    /// <param name="twin">Its margins are held.</param>
    /// <param name="count">How many parameters move.</param>
    /// <param name="size">Multiplies the size of the simulations.</param>
    public double Step(TwinParameters twin, int count, int size)
    {
        // Each parameter is tried a unit up and a unit down on one seed, so that much noise cancels in its slope.
        var identity = Matrix<double>.Build.DenseIdentity(count);
        var trials = new List<(TwinParameters, long)>();
        foreach (var unit in identity.EnumerateRows())
        {
            long seed = (long)SplitMix.Key(job.Seed, RandomUse.Search, -++seedsUsed);
            trials.Add((TwinAt(MovedBy(unit), twin), seed));
            trials.Add((TwinAt(MovedBy(-unit), twin), seed));
        }

        // The mean of all trials is a good estimate of the residuals where the parameters stand now.
        var found = Array.ConvertAll(simulator.Similarities(trials, size), ResidualsOf);
        var residuals = found.Aggregate((sum, each) => sum + each) / found.Length;
        var jacobian = Matrix<double>.Build.DenseOfColumnVectors(
            found.Chunk(2).Select(pair => (pair[0] - pair[1]) / 2)
        );

        var penalty = Matrix<double>.Build.DenseDiagonal(count, count, index =>
            index < HeadParameters ? HeadPenalty : 0
        );
        var gradient = jacobian.TransposeThisAndMultiply(residuals) + penalty * InUnits(values, count);
        var curvature = jacobian.TransposeThisAndMultiply(jacobian) + penalty + Damping * identity;
        var step = -curvature.Solve(gradient);

        double[] before = values;
        values = MovedBy(step / Math.Max(1, step.InfinityNorm() / LongestStep));
        var taken = InUnits(values, count) - InUnits(before, count);
        var expected = residuals + jacobian * taken;
        return LossInSimilarity(residuals) - LossInSimilarity(expected);
    }

    /// <summary>The last residual is that of the joint hits. It is too noisy to tell when the search should stop.</summary>
    private static double LossInSimilarity(Vector<double> residuals) =>
        residuals * residuals - residuals[^1] * residuals[^1];

    private static Vector<double> InUnits(double[] point, int count) =>
        Vector<double>.Build.Dense(count, index => point[index] / Parameters[index].Unit);

    private double[] MovedBy(Vector<double> units) =>
        [
            .. Parameters.Select(
                (parameter, index) =>
                    Math.Clamp(
                        values[index] + units.ElementAtOrDefault(index) * parameter.Unit,
                        parameter.Least,
                        parameter.Greatest
                    )
            ),
        ];

    private static TwinParameters TwinAt(double[] point, TwinParameters twin)
    {
        double[] inHead = Array.ConvertAll(TwinSource.RarityOf(twin.Classes), rarity =>
            Math.Exp(-HeadDecay * (rarity + 0.5))
        );
        var bands = twin.Bands.Select(band =>
            band with
            {
                Stickiness = Scaled(band.Stickiness, point[0]),
                Spreads = Scaled(band.Spreads, point[1]),
            }
        );
        return twin with { Bands = [.. bands], Shape = TwinShape.Of(point[HeadParameters..]) };

        double[] Scaled(double[] byClass, double logFactor) =>
            [.. byClass.Zip(inHead, (value, share) => value * Math.Exp(logFactor * share))];
    }

    /// <summary>The loss is the sum of their squares, and about 1.4 times the Jensen–Shannon divergence in bits.</summary>
    private Vector<double> ResidualsOf(SimilarityFigures simulated)
    {
        var inBins = simulated.Histogram.Zip(real.Histogram, (found, wanted) => Math.Sqrt(found) - Math.Sqrt(wanted));
        double ratioOfMeans = (simulated.Mean + LeastMean) / (real.Mean + LeastMean);
        double inJointHits = simulated.ErrorInJointHits;
        double pastTolerance = inJointHits - Math.Clamp(inJointHits, -ToleranceOfJointHits, ToleranceOfJointHits);
        return Vector<double>.Build.Dense([
            .. inBins,
            WeightOfMean * Math.Log(ratioOfMeans),
            WeightOfMean * pastTolerance,
        ]);
    }
}
