using CorpusPipeline.Generation;
using CorpusPipeline.Randomness;
using CorpusPipeline.Running;
using CorpusPipeline.Statistics;
using CorpusPipeline.Tables;
using MathNet.Numerics.LinearAlgebra;

namespace CorpusPipeline.Calibration;

/// <summary>
/// Fits a twin's <see cref="WordOrder"/> to the corpus's figures of phrases, by the method of Levenberg and Marquardt.
/// Those figures depend on size, so the twin always has as many documents as the sample that it is set against.
/// </summary>
internal sealed class OrderFit
{
    // The search and its slopes need only a small sample. The last steps, on a large one, correct for size.
    private const int TokensInSmallSample = 500_000;
    private const int MostSeeds = 8;
    private const int MostSteps = 6;
    private const int LastSteps = 3;

    // The search has converged when a step lowers the loss by less than this.
    private const double Tolerance = 0.01;
    private const double LongestStep = 3;
    private const double FirstDamping = 0.02;
    private const double DampingFactor = 6;
    private const int MostTries = 3;

    // Pairing changes the bags of terms, so it comes last, and is held once the rest of the twin has been fitted.
    private static readonly Knob[] Knobs =
    [
        new(Start: 0.85, Least: 0, Greatest: 1.5, Unit: 0.08, Penalty: 0), // Follow
        new(Start: 0, Least: -1, Greatest: 1, Unit: 0.15, Penalty: 0.05), // LengthEffect
        new(Start: 0.5, Least: -0.5, Greatest: 2, Unit: 0.15, Penalty: 0), // Preference
        new(Start: 0, Least: 0, Greatest: 0.9, Unit: 0.1, Penalty: 0.05), // Pairing
    ];

    // What counts as one unit of error, as the logarithm of a ratio. Long phrases vary more from sample to sample.
    private const double UsualError = 0.12;
    private const double ErrorInHitsOfLongest = 0.2;

    private readonly CorpusTables tables;
    private readonly Job job;
    private readonly Sample small;
    private readonly Sample large;
    private double[] values = Array.ConvertAll(Knobs, knob => knob.Start);

    public OrderFit(CorpusTables tables, Originals real, Job job)
    {
        this.tables = tables;
        this.job = job;
        var texts = TextSample.Draw(tables, TextSample.MostTokens, real.Includes, job);
        large = SampleOf(texts);
        int fewer = (int)Math.Max(1, Math.Min(texts.Count, (long)texts.Count * TokensInSmallSample / large.Tokens));
        small = fewer == texts.Count ? large : SampleOf(texts[..fewer]);
    }

    /// <summary>Settles the pairing, on a twin whose other parameters need only be near their final values.</summary>
    public WordOrder Begin(TwinParameters twin)
    {
        Search(twin, small, moving: Knobs.Length, MostSteps, slopes: null);
        return OrderAt(values);
    }

    public WordOrder Finish(TwinParameters twin)
    {
        int moving = Knobs.Length - 1;
        Search(twin, large, moving, LastSteps, Slopes(twin, moving, Errors(twin, values, small)));
        return WithKinship(twin, OrderAt(Array.ConvertAll(values, Rounding.ToDigits)));
    }

    private static WordOrder OrderAt(double[] point) => new(point[0], point[1], point[2], point[3], Kinship: 0);

    private Sample SampleOf(List<int[]> texts) => new(texts, texts.Sum(text => (long)text.Length), PhraseCensus.Of(texts, job));

    /// <param name="twin">All else.</param>
    /// <param name="sample">What it is set against.</param>
    /// <param name="moving">How many of the knobs move.</param>
    /// <param name="mostSteps">When to stop at the latest.</param>
    /// <param name="slopes">Null to find them anew for each step.</param>
    private void Search(TwinParameters twin, Sample sample, int moving, int mostSteps, Matrix<double>? slopes)
    {
        var errors = Errors(twin, values, sample);
        double damping = FirstDamping;
        for (int step = 0, failures = 0; step < mostSteps && failures < MostTries; step++)
        {
            job.Report("Fitting word order", step, mostSteps, "steps");
            var jacobian = slopes ?? Slopes(twin, moving, errors);
            var curvature = jacobian.TransposeThisAndMultiply(jacobian) + damping * Matrix<double>.Build.DenseIdentity(moving);
            double[] moved = MovedBy(-curvature.Solve(jacobian.TransposeThisAndMultiply(errors)));
            var found = Errors(twin, moved, sample);
            double gain = errors * errors - found * found;
            if (gain <= 0)
            {
                damping *= DampingFactor;
                failures++;
                continue;
            }

            (values, errors) = (moved, found);
            if (gain < Tolerance)
                return;
        }
    }

    /// <summary>For a unit of each knob. One that is at its bound and pressed against it gets none, so that the others can move.</summary>
    private Matrix<double> Slopes(TwinParameters twin, int moving, Vector<double> errors)
    {
        return Matrix<double>.Build.DenseOfColumnVectors(Enumerable.Range(0, moving).Select(SlopeOf));

        Vector<double> SlopeOf(int index)
        {
            // The chance of following has no effect past 1, so that knob is tried downwards.
            var knob = Knobs[index];
            double direction = index == 0 || values[index] + knob.Unit > knob.Greatest ? -1 : 1;
            double[] moved = [.. values];
            moved[index] += direction * knob.Unit;
            var slope = direction * (Errors(twin, moved, small) - errors);
            bool isPressed = slope * errors > 0 ? values[index] <= knob.Least : values[index] >= knob.Greatest;
            return isPressed ? 0 * slope : slope;
        }
    }

    private double[] MovedBy(Vector<double> units)
    {
        units /= Math.Max(1, units.InfinityNorm() / LongestStep);
        return [.. Knobs.Select((knob, index) => Math.Clamp(values[index] + units.ElementAtOrDefault(index) * knob.Unit, knob.Least, knob.Greatest))];
    }

    /// <summary>The loss is the sum of their squares. The last are a ridge penalty, which holds a knob that is of no use.</summary>
    private Vector<double> Errors(TwinParameters twin, double[] point, Sample sample)
    {
        int seeds = (int)Math.Clamp(TokensInSmallSample / sample.Tokens, 1, MostSeeds);
        var ordered = twin with { Order = OrderAt(point) };
        var found = Enumerable.Range(0, seeds).Select(seed => PhraseCensus.Of(Simulate(ordered, sample.Texts.Count, seed), job)).ToList();
        var errors = sample.Phrases.SelectMany((wanted, index) => new[]
        {
            found.Average(each => LogRatio(each[index].Hits, wanted.Hits)) / (wanted == sample.Phrases[^1] ? ErrorInHitsOfLongest : UsualError),
            found.Average(each => LogRatio(each[index].Distinct, wanted.Distinct)) / UsualError,
        });
        var penalties = Knobs.Zip(point, (knob, value) => knob.Penalty * (value - knob.Start) / knob.Unit);
        Console.Error.WriteLine($"DEBUG {sample.Tokens} [{string.Join(" ", point.Select(x => x.ToString("F2")))}] {string.Join(" ", errors.Select(x => x.ToString("F2")))}");
        return Vector<double>.Build.DenseOfEnumerable(errors.Concat(penalties));

        static double LogRatio(double? found, double? wanted) => Math.Log(found / wanted ?? 1);
    }

    /// <summary>The same seeds serve every point, so that most noise cancels between two of them.</summary>
    private List<int[]> Simulate(TwinParameters twin, int documents, int number)
    {
        long seed = (long)SplitMix.Key(job.Seed, RandomUse.OrderSearch, number);
        var generator = new Generator(new TwinSource(twin, documents, vocabularySize: 1), seed, job) { KeepsTokens = true, KeepsCounts = false };
        return [.. generator.Run().SelectMany(batch => batch.Tokens)];
    }

    /// <summary>Kinship changes only which word a rank has. The deflated size falls about in proportion to its square.</summary>
    private WordOrder WithKinship(TwinParameters twin, WordOrder order)
    {
        string[] terms = tables.ReadTerms();
        string[] realWords = TwinWords.RealWordsOf(tables);
        var texts = Simulate(twin with { Order = order }, large.Texts.Count, number: 0);
        double wanted = Deflation.Of(large.Texts, term => terms[term], job);
        double without = DeflatedAt(kinship: 0);
        double gain = without - DeflatedAt(kinship: 1);
        Console.Error.WriteLine($"DEBUG deflate {without / wanted:F3} {DeflatedAt(0.5) / wanted:F3} {(without - gain) / wanted:F3}");
        double square = gain > 0 ? Math.Clamp((without - wanted) / gain, 0, 1) : 0;
        return order with { Kinship = Rounding.ToDigits(Math.Sqrt(square)) };

        double DeflatedAt(double kinship) =>
            Deflation.Of(texts, new TwinWords(realWords, twin.Classes, order with { Kinship = kinship }).Of, job);
    }

    /// <summary>A change by its unit moves the figures about equally for each.</summary>
    private sealed record Knob(double Start, double Least, double Greatest, double Unit, double Penalty);

    private sealed record Sample(List<int[]> Texts, long Tokens, PhraseStatistics[] Phrases);
}
