using CorpusPipeline.Generation;
using CorpusPipeline.Randomness;
using CorpusPipeline.Running;
using CorpusPipeline.Statistics;

namespace CorpusPipeline.Calibration;

/// <summary>Fits a twin: scaling sets the margins, a search sets the shape, and the two take turns.</summary>
internal sealed class TwinFit
{
    private const int FreshSeeds = 3,
        ShapeRounds = 4,
        HeadRounds = 2,
        HeadKnobs = 2,
        MostHeadTurns = 4;

    // The simulations of Run, for the progress bar.
    private const int AllWork = 148;

    private static readonly TwinShape FirstShape = new(
        Focus: -0.5,
        FocusSpread: 1.5,
        Breadth: 1.2,
        Tilt: 0.9,
        RepeatTilt: 0,
        Copying: -3.5,
        CopyingSpread: 2
    );
    private static readonly TwinShape Least = new(
        Focus: -6,
        FocusSpread: 0,
        Breadth: 0,
        Tilt: 0,
        RepeatTilt: -4,
        Copying: -12,
        CopyingSpread: 0
    );
    private static readonly TwinShape Greatest = new(
        Focus: 3,
        FocusSpread: 4,
        Breadth: 5,
        Tilt: 4,
        RepeatTilt: 4,
        Copying: 0,
        CopyingSpread: 6
    );

    // A turn of each knob by its unit moves the histogram about equally.
    private static readonly TwinShape Units = new(
        Focus: 0.6,
        FocusSpread: 0.5,
        Breadth: 0.5,
        Tilt: 0.3,
        RepeatTilt: 0.5,
        Copying: 0.8,
        CopyingSpread: 0.6
    );
    private const double UnitOfHeadStickiness = 0.05,
        UnitOfHeadSpread = 0.1;

    private readonly CorpusStatistics real;
    private readonly Job job;
    private readonly TwinSimulator simulator;
    private readonly MarginScaling scaling;
    private readonly ShapeSearch search;
    private TwinParameters twin;
    private double[] headTurns = new double[HeadKnobs];
    private int scalings,
        workDone;

    public TwinFit(CorpusTables tables, Measurement real, Job job)
    {
        this.real = real.Statistics;
        this.job = job;
        var targets = new TwinTargets(tables, real, job);
        simulator = new TwinSimulator(targets, real.Statistics, job);
        scaling = new MarginScaling(targets);
        search = new ShapeSearch(simulator, real.Statistics, job);
        twin = new TwinParameters(targets.LengthGroups, targets.Classes, scaling.Start(), FirstShape);
    }

    public TwinParameters Run()
    {
        Scale(times: 6, parts: 2, step: 1);
        for (int round = 0; round < ShapeRounds; round++)
        {
            Search(knobs: HeadKnobs + Units.ToArray().Length, scale: 1);
            Scale(times: 2, parts: 2 + round, step: 0.8);
        }

        Scale(times: 2, parts: 6, step: 0.5);
        for (int round = 0; round < HeadRounds; round++)
            Search(HeadKnobs, scale: 3);
        return Rounded(WithHead(twin, headTurns));
    }

    /// <summary>The divergence of similarity on each of some seeds that the fit never saw.</summary>
    public double[] OnFreshSeeds(TwinParameters fitted)
    {
        var seeds = Enumerable
            .Range(0, FreshSeeds)
            .Select(repeat => (long)SplitMix.Key(job.Seed, RandomUse.Validation, repeat));
        var simulated = simulator.Similarities(seeds.Select(seed => (fitted, seed)), scale: 4);
        return Array.ConvertAll(simulated, each => Divergence.JensenShannon(real.SimilarityHistogram, each.Histogram));
    }

    private void Scale(int times, int parts, double step)
    {
        for (int time = 0; time < times; time++)
        {
            var simulated = simulator.Margins(twin, parts, round: ++scalings);
            twin = twin with { Bands = scaling.Improve(twin.Bands, simulated, step) };
            Advance(parts);
        }
    }

    private void Search(int knobs, int scale)
    {
        double[] best = search.Step(
            turns => WithHead(TurnShape(turns), TurnHead(turns)),
            knobs,
            departures: headTurns,
            scale
        );
        twin = TurnShape(best);
        headTurns = TurnHead(best);
        Advance(2 * knobs * scale);
    }

    private void Advance(int work)
    {
        workDone += work;
        job.Report("Fitting twin", workDone, AllWork, "simulations");
    }

    private double[] TurnHead(double[] turns) =>
        [.. headTurns.Zip(turns, (sofar, turn) => Math.Clamp(sofar + turn, -MostHeadTurns, MostHeadTurns))];

    private TwinParameters TurnShape(double[] turns)
    {
        double[] knobs = twin.Shape.ToArray(),
            units = Units.ToArray(),
            least = Least.ToArray(),
            greatest = Greatest.ToArray();
        foreach (var (knob, turn) in turns.Skip(HeadKnobs).Index())
            knobs[knob] = Math.Clamp(knobs[knob] + turn * units[knob], least[knob], greatest[knob]);
        return twin with { Shape = TwinShape.Of(knobs) };
    }

    /// <summary>
    /// The repeats of the most common terms decide most of a cosine, and little of any other statistic. So they may
    /// depart from what the scaling found, which never sees these turns.
    /// </summary>
    private static TwinParameters WithHead(TwinParameters twin, double[] turns)
    {
        const double Fading = 6;
        double[] inHead = Array.ConvertAll(TwinSource.RarityOf(twin.Classes), rarity =>
            Math.Exp(-Fading * (rarity + 0.5))
        );
        return twin with
        {
            Bands = Array.ConvertAll(twin.Bands, band =>
                band with
                {
                    Stickiness = Turn(band.Stickiness, turns[0] * UnitOfHeadStickiness),
                    Spreads = Turn(band.Spreads, turns[1] * UnitOfHeadSpread),
                }
            ),
        };

        double[] Turn(double[] values, double logFactor) =>
            [.. values.Zip(inHead, (value, share) => value * Math.Exp(logFactor * share))];
    }

    private static TwinParameters Rounded(TwinParameters exact)
    {
        return exact with
        {
            Shape = TwinShape.Of(Round(exact.Shape.ToArray())),
            Bands = Array.ConvertAll(exact.Bands, band => new LengthBand(
                band.UpTo,
                Round(band.Weights),
                Round(band.Stickiness),
                Round(band.Spreads)
            )),
        };

        static double[] Round(double[] values) => Array.ConvertAll(values, Rounding.ToDigits);
    }
}
