using CorpusPipeline.Running;

namespace CorpusPipeline.Statistics;

/// <summary>Makes every estimate again on each resample, and turns their spread into intervals.</summary>
internal sealed class IntervalEstimator
{
    // The errors of figures about lengths come from the few longest documents, and so from a few of the groups.
    private const int DegreesOfFreedomOfLengths = Jackknife.DegreesOfFreedom / 2;

    // A sample mostly lacks the longest documents of its source, and then seems surer of μ and σ² than it is. Their
    // intervals allow for one more document, this many times as long as the longest.
    private const double UnseenLength = 1.5;

    private readonly Measurement whole;
    private readonly StatisticsOptions options;
    private readonly Refit[] refits;

    public IntervalEstimator(Measurement whole, long? xMin, StatisticsOptions options, Job job)
    {
        this.whole = whole;
        this.options = options;

        // A term is a quarter less frequent in a resample, so the same tail starts that much lower.
        long? sameTail = xMin is null ? null : (long)Math.Ceiling(Jackknife.ShareKept * xMin.Value);
        long[] reads = [.. ReadsInEveryResample()];
        refits = [.. OrderedStage.Map<Resample, Refit>(whole.Resamples, () => FitAgain, job)];

        Refit FitAgain(Resample part) =>
            new(
                part,
                new ZipfFits(part.Spectrum, sameTail),
                OwnTail: options.XMin is null ? PowerLaw.Fit(part.Spectrum) : null,
                GrowthInRandomOrder.ExponentAt(reads, part.HolderSpectrum, part.Lengths.Documents)
            );
    }

    public IReadOnlyList<ZipfFits> ZipfFits => [.. refits.Select(refit => refit.Zipf)];

    public CorpusIntervals Around(CorpusStatistics figures, double? similarityMargin) =>
        new()
        {
            Mu = OfLengthLaw(law => law.Mu),
            Sigma2 = Within(OfLengthLaw(law => law.Sigma2), least: 0),
            ZipfAlpha = Within(OfZipfAlpha(figures.ZipfAlpha), least: 1),
            ZipfGamma = Within(Of(figures.ZipfGamma, refit => refit.Part.Spectrum.RankTailExponent()), least: 0),
            RareAlpha = Of(figures.ZipfRegimes?.RareAlpha, refit => refit.Zipf.Bent?.RareAlpha),
            CommonAlpha = Of(figures.ZipfRegimes?.CommonAlpha, refit => refit.Zipf.Bent?.CommonAlpha),
            HeapsBeta = Of(figures.HeapsBeta, refit => refit.Part.Lengths.HeapsExponent(), DegreesOfFreedomOfLengths),
            ShuffledGrowthBeta = OfGrowth(figures.ShuffledGrowthBeta),
            RepeatRate = Within(OfRepeatRate(figures.RepeatRate), least: 0, greatest: 1),
            MeanSimilarity = Within(Spanning([figures.MeanSimilarity], similarityMargin), least: 0, greatest: 1),
        };

    /// <summary>From the least value to the greatest, and a margin beyond. The first value is the estimate.</summary>
    private static Interval? Spanning(double?[] values, double? margin)
    {
        if (values[0] is null || margin is not { } beyond)
            return null;
        var known = values.OfType<double>();
        return new(known.Min() - beyond, known.Max() + beyond);
    }

    private static Interval? Within(Interval? interval, double least, double greatest = double.MaxValue) =>
        interval is null ? null : new(Math.Max(interval.Low, least), Math.Min(interval.High, greatest));

    private Interval? Of(double? estimate, Func<Refit, double?> figure, int degrees = Jackknife.DegreesOfFreedom) =>
        Spanning([estimate], Jackknife.Margin(refits.Select(figure), degrees));

    /// <summary>
    /// How many documents are read at the fitted points of the growth curve. If each resample chose points of its own,
    /// that choice would move its exponent by more than short documents do.
    /// </summary>
    private IEnumerable<long> ReadsInEveryResample()
    {
        long fewest = whole.Resamples.Min(part => part.Lengths.Documents);
        return whole
            .ShuffledGrowth.Points.Where(point => point.X >= whole.ShuffledGrowth.FirstFitted)
            .Select(point => (long)Math.Round(point.X / whole.Lengths.Mean))
            .Where(read => read <= fewest);
    }

    /// <summary>The interval also spans the exponents from any other first point that the mean length could choose.</summary>
    private Interval? OfGrowth(double? estimate)
    {
        var curve = whole.ShuffledGrowth;
        double ofLogLength = Jackknife.Margin(refits.Select(refit => (double?)Math.Log(refit.Part.Lengths.Mean))) ?? 0;

        // The first point lies at √(D / mean length) documents, and one standard error is about half a margin.
        double factor = Math.Exp(ofLogLength / 4);
        double?[] exponents =
        [
            estimate,
            curve.LineFrom(curve.FirstFitted / factor)?.Slope,
            curve.LineFrom(curve.FirstFitted * factor)?.Slope,
        ];
        return Spanning(exponents, Jackknife.Margin(refits.Select(refit => refit.GrowthExponent)));
    }

    private Interval? OfLengthLaw(Func<Lognormal, double> figure)
    {
        var withUnseen = new LengthProfile();
        withUnseen.Add(whole.Lengths);
        withUnseen.Add((long)(UnseenLength * whole.Lengths.Longest), distinctTerms: 0);
        var resampled = refits.Select(refit => (double?)figure(refit.Part.Lengths.Law));

        // Over sites, the unseen document alone was measured to be allowance enough.
        int degrees = whole.Units.Column is null ? DegreesOfFreedomOfLengths : Jackknife.DegreesOfFreedom;
        double? margin = Jackknife.Margin(resampled, degrees);
        return Spanning([figure(whole.Lengths.Law), figure(withUnseen.Law)], margin);
    }

    /// <summary>
    /// x_min can jump between two stretches that fit about equally well. So the interval spans the corpus's α for
    /// every tail that a resample chose, and adds the error that α has while its tail stays put.
    /// </summary>
    private Interval? OfZipfAlpha(double? estimate)
    {
        var alphas = refits
            .Select(refit => refit.OwnTail)
            .OfType<PowerLaw>()
            .Select(tail => PowerLaw.Fit(whole.Spectrum, (long)Math.Round(tail.XMin / Jackknife.ShareKept))?.Alpha);
        return Spanning([estimate, .. alphas], Jackknife.Margin(refits.Select(refit => refit.Zipf.Tail?.Alpha)));
    }

    /// <summary>
    /// A resample has a larger share of terms seen once, which cannot repeat. Its class of rare terms grows by as
    /// much, so that it does not hold only those and seem to have no error.
    /// </summary>
    private Interval? OfRepeatRate(double? estimate)
    {
        double[] seenOnce = [.. refits.Select(refit => refit.Part.Spectrum.ShareSeenOnce)];
        double shifted = options.RareShare + seenOnce.Average() - whole.Spectrum.ShareSeenOnce;
        double share = Math.Max(shifted, seenOnce.Max());

        // Where terms seen once only just fill the class, there is no estimate, but the next sample could have one.
        double excess = whole.Spectrum.ShareSeenOnce - options.RareShare;
        bool isBorderline = excess <= Jackknife.Margin(seenOnce.Cast<double?>());
        return Of(estimate ?? (isBorderline ? 0 : null), refit => refit.Part.RepeatRate(share));
    }

    /// <summary><c>OwnTail</c> starts at the x_min that the resample chooses for itself.</summary>
    private sealed record Refit(Resample Part, ZipfFits Zipf, PowerLaw? OwnTail, double? GrowthExponent);
}
