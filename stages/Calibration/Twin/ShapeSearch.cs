using CorpusPipeline.Generation;
using CorpusPipeline.Randomness;
using CorpusPipeline.Running;
using MathNet.Numerics.LinearAlgebra;

namespace CorpusPipeline.Calibration;

/// <summary>
/// Moves a twin's shape towards the real similarity histogram by the steps of a <see cref="KnobSearch"/>. Besides the seven
/// parameters of <see cref="TwinShape"/>, it moves two that scale the repeats of the most common terms, the head.
/// Those repeats decide most of a cosine, and little of any other statistic. The loss is Σ(√q − √p)² over the bins of the
/// simulated and real histograms, plus the weighted squares of the log error in the mean, and of that in
/// <see cref="JointHits"/> as far as it is past a tolerance.
/// </summary>
internal sealed class ShapeSearch(TwinSimulator simulator, SimilarityFigures real, Job job)
{
    public const int HeadParameters = 2;
    public const int AllParameters = 9;

    // The head pays for each unit by which it departs from its margins.
    private const double HeadPenalty = 0.0063;

    // Beyond its bounds, a knob moves the histogram no more.
    private static readonly Knob[] Knobs =
    [
        new(0, -0.2, 0.2, 0.05, HeadPenalty), // The log factor of the head's stickiness. These two must not undo the margins.
        new(0, -0.4, 0.4, 0.1, HeadPenalty), // The log factor of the head's spread.
        new(-0.5, -6, 3, 0.6), // Focus
        new(1.5, 0, 4, 0.5), // FocusSpread
        new(1.2, 0, 5, 0.5), // Breadth
        new(0.9, 0, 4, 0.3), // Tilt
        new(0, -4, 4, 0.5), // RepeatTilt
        new(-3.5, -12, 0, 0.8), // Copying
        new(2, 0, 6, 0.6), // CopyingSpread
    ];

    // The tolerance is a divergence of about 0.0002, and little more than the simulations' own noise makes a step expect.
    private static readonly SearchRules Rules = new(
        WeightOfSquare: 1,
        WeightOfFourth: 0,
        Damping: 1e-4,
        Tolerance: 3e-4
    );

    // A class's share in the head falls as exp(−HeadDecay × the share of a document's terms that are more common).
    private const double HeadDecay = 6;

    // A 5% error in the mean similarity weighs as much as a divergence of about 0.0005.
    private const double WeightOfMean = 0.55;

    // An error in the hits for AND queries costs only past a tolerance, so that it does not pull on a twin that is close.
    private const double ToleranceOfJointHits = 0.08;

    // Keeps the logarithm of a mean similarity of 0 finite.
    private const double LeastMean = 1e-4;

    private readonly KnobSearch search = new(Knobs, Rules);
    private int seedsUsed;

    public TwinShape Shape => TwinShape.Of(search.Point[HeadParameters..]);

    /// <summary>The head's factors are applied last, so that the scaling never sees them, and cannot undo them.</summary>
    public TwinParameters WithHead(TwinParameters twin) => TwinAt(search.Point, twin);

    /// <summary>Moves the first parameters.</summary>
    /// <param name="twin">Its margins are held.</param>
    /// <param name="count">How many parameters move.</param>
    /// <param name="size">Multiplies the size of the simulations.</param>
    public SearchStatus Step(TwinParameters twin, int count, int size)
    {
        // The bins and the mean are judged. The joint hits are too noisy to tell when the search should stop.
        search.Step(count, ResidualsAt, judged: real.Histogram.Length + 1);
        return search.Status;

        Vector<double>[] ResidualsAt(double[][] points)
        {
            List<(TwinParameters, long)> trials = [];
            foreach (double[][] pair in points.Chunk(2))
            {
                long seed = (long)SplitMix.Key(job.Seed, RandomUse.Search, -++seedsUsed);
                trials.AddRange(pair.Select(point => (TwinAt(point, twin), seed)));
            }

            return Array.ConvertAll(simulator.Similarities(trials, size), ResidualsOf);
        }
    }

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
