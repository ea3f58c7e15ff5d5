using CorpusPipeline.Generation;
using CorpusPipeline.Randomness;
using CorpusPipeline.Running;
using CorpusPipeline.Statistics;
using CorpusPipeline.Tables;
using MathNet.Numerics.LinearAlgebra;

namespace CorpusPipeline.Calibration;

/// <summary>
/// Fits a twin's <see cref="WordOrder"/> to the corpus's figures of phrases.
/// Those figures depend on size, so the twin always has as many documents as the sample that it is set against.
/// </summary>
internal sealed class OrderFit
{
    // A search on a small sample comes close, so that few steps are needed on the large one.
    private const int TokensInSmallSample = 500_000;
    private const int MostSeeds = 8;
    private const int MostSteps = 10;

    // Pairing changes the bags of terms, so it comes last, and is held once the rest of the twin has been fitted.
    private static readonly Knob[] Knobs =
    [
        new(Start: 0.85, Least: 0, Greatest: 1.5, Unit: -0.08), // Follow. It has no effect past 1, so it is tried downwards.
        new(Start: 0, Least: -1, Greatest: 1, Unit: 0.15, Penalty: 0.05), // LengthEffect
        new(Start: 0.5, Least: -0.5, Greatest: 2, Unit: 0.15), // Preference
        new(Start: 0, Least: 0, Greatest: 0.9, Unit: 0.1, Penalty: 0.15), // Pairing
    ];

    // The largest error counts most, and the square lets small ones still count for something.
    private static readonly SearchRules Rules = new(
        WeightOfSquare: 0.5,
        WeightOfFourth: 1,
        Damping: 0.02,
        Tolerance: 0.02
    );

    // What counts as one unit of error, as the logarithm of a ratio. Long phrases vary more from sample to sample.
    private const double UsualError = 0.12;
    private const double ErrorInHitsOfLongest = 0.2;

    private readonly CorpusTables tables;
    private readonly Job job;
    private readonly Sample small;
    private readonly Sample large;
    private readonly KnobSearch search = new(Knobs, Rules);
    private int trials;

    public OrderFit(CorpusTables tables, Originals real, Job job)
    {
        this.tables = tables;
        this.job = job;
        var texts = TextSample.Draw(tables, TextSample.MostTokens, real.Includes, job);
        large = SampleOf(texts);
        int fewer = (int)Math.Max(1, Math.Min(texts.Count, (long)texts.Count * TokensInSmallSample / large.Tokens));
        small = fewer == texts.Count ? large : SampleOf(texts[..fewer]);
    }

    public SearchStatus Status => search.Status;

    /// <summary>Settles the pairing, on a twin whose other parameters need only be near their final values.</summary>
    public WordOrder Begin(TwinParameters twin)
    {
        search.Descend(moving: Knobs.Length, MostSteps, point => Errors(twin, point, small));
        return OrderAt(search.Point);
    }

    public WordOrder Finish(TwinParameters twin)
    {
        search.Descend(moving: Knobs.Length - 1, MostSteps, point => Errors(twin, point, large));
        return WithKinship(twin, OrderAt(Array.ConvertAll(search.Point, Rounding.ToDigits)));
    }

    private static WordOrder OrderAt(double[] point) => new(point[0], point[1], point[2], point[3], Kinship: 0);

    private Sample SampleOf(List<int[]> texts) =>
        new(texts, texts.Sum(text => (long)text.Length), PhraseCensus.Of(texts, job));

    /// <summary>The errors as shares of what is tolerable.</summary>
    private Vector<double> Errors(TwinParameters twin, double[] point, Sample sample)
    {
        job.Report("Fitting word order", ++trials, total: null, "trials");
        int seeds = (int)Math.Clamp(TokensInSmallSample / sample.Tokens, 1, MostSeeds);
        var ordered = twin with { Order = OrderAt(point) };
        var found = Enumerable
            .Range(0, seeds)
            .Select(seed => PhraseCensus.Of(Simulate(ordered, sample.Texts.Count, seed), job))
            .ToList();

        List<double> errors = [];
        foreach (var (index, wanted) in sample.Phrases.Index())
        {
            double tolerable = wanted == sample.Phrases[^1] ? ErrorInHitsOfLongest : UsualError;
            errors.Add(found.Average(each => LogRatio(each[index].Hits, wanted.Hits)) / tolerable);
            errors.Add(found.Average(each => LogRatio(each[index].Distinct, wanted.Distinct)) / UsualError);
        }

        return Vector<double>.Build.DenseOfEnumerable(errors);

        static double LogRatio(double? found, double? wanted) => Math.Log(found / wanted ?? 1);
    }

    /// <summary>The same seeds serve every point, so that most noise cancels between two of them.</summary>
    private List<int[]> Simulate(TwinParameters twin, int documents, int number)
    {
        long seed = (long)SplitMix.Key(job.Seed, RandomUse.OrderSearch, number);
        var generator = new Generator(new TwinSource(twin, documents, vocabularySize: 1), seed, job)
        {
            KeepsTokens = true,
            KeepsCounts = false,
        };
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
        double square = gain > 0 ? Math.Clamp((without - wanted) / gain, 0, 1) : 0;
        return order with { Kinship = Rounding.ToDigits(Math.Sqrt(square)) };

        double DeflatedAt(double kinship) =>
            Deflation.Of(texts, new TwinWords(realWords, twin.Classes, order with { Kinship = kinship }).Of, job);
    }

    private sealed record Sample(List<int[]> Texts, long Tokens, PhraseStatistics[] Phrases);
}
