using CorpusPipeline.Generation;
using CorpusPipeline.Statistics;

namespace CorpusPipeline.Calibration;

/// <summary>
/// How far the real vocabulary of a larger corpus may be from an extrapolated one. The extrapolation is close to
/// V × times^h, where the growth exponent h is the share of terms that are in one document only. It errs for two
/// reasons: the documents are a sample, and h itself drifts as a corpus grows.
/// </summary>
internal static class VocabularyRange
{
    /// <param name="corpus">It must have resamples.</param>
    /// <param name="times">The larger corpus has this many times its documents.</param>
    /// <param name="expected">The extrapolated vocabulary.</param>
    public static (long Low, long High) Around(Measurement corpus, double times, double expected)
    {
        double logTimes = Math.Log(times);
        var resampled = corpus.Resamples.Select(part => part.HolderSpectrum);
        double margin = Jackknife.Margin(resampled.Select(LogExtrapolation))!.Value;

        // The exponent may go on to change by as much as it has since a tenth of the size. On average it then has
        // changed by half of that.
        var growth = corpus.ShuffledGrowth.Points;
        double drift = ExponentAt(growth, growth[^1].X) - ExponentAt(growth, growth[^1].X / 10);
        double logChange = drift / 2 * logTimes;

        // The law's second bend is one guess at that change, so the range also covers the law without it.
        double unbent = WithoutSecondBend(corpus, times);
        double low = Math.Min(expected, unbent * Math.Exp(Math.Min(logChange, 0))) * Math.Exp(-margin);
        double high = Math.Max(expected, unbent * Math.Exp(Math.Max(logChange, 0))) * Math.Exp(margin);
        double seenAlready = Math.Min(corpus.Statistics.VocabularySize, expected);
        return ((long)Math.Floor(Math.Max(low, seenAlready)), (long)Math.Ceiling(high));

        double? LogExtrapolation(FrequencySpectrum holders)
        {
            double inOneDocument = holders.Terms - holders.From(2).Terms;
            return Math.Log(holders.Terms) + inOneDocument / holders.Terms * logTimes;
        }
    }

    private static double WithoutSecondBend(Measurement corpus, double times)
    {
        long documents = corpus.Totals.Counts.Documents;
        long[] falling = [.. corpus.Totals.DocumentFrequencies.OrderDescending()];
        var law = new DocumentShareLaw(falling, documents) { BendsPastSeen = false }.Fit();
        return TwinParameters.ExpectedVocabulary(law, times * documents);
    }

    /// <summary>The slope on log axes of the step that reaches so many tokens.</summary>
    private static double ExponentAt(Point[] growth, double tokens)
    {
        int end = Math.Max(1, Array.FindIndex(growth, point => point.X >= tokens));
        return Math.Log(growth[end].Y / growth[end - 1].Y) / Math.Log(growth[end].X / growth[end - 1].X);
    }
}
