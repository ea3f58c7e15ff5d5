using CorpusPipeline.Running;

namespace CorpusPipeline.Statistics;

/// <summary>Turns the sums of a measurement into the figures that users see.</summary>
internal sealed class Estimates(Measurement corpus, StatisticsOptions options, Job job)
{
    /// <summary>All but similarity, the tests of laws and the intervals.</summary>
    public CorpusStatistics Plain()
    {
        var counts = corpus.Totals.Counts;
        var lengths = corpus.Lengths;
        var spectrum = corpus.Spectrum;
        var powerLaw = options.XMin is { } xMin ? PowerLaw.Fit(spectrum, xMin) : PowerLaw.Fit(spectrum);
        var likeliest = lengths.MostLikelyLognormal();
        return new CorpusStatistics
        {
            VocabularySize = counts.VocabularySize,
            Documents = counts.Documents,
            EmptyDocuments = counts.EmptyDocuments,
            Tokens = counts.Tokens,
            MeanDistinctTerms = (double)counts.Rows / counts.Documents,
            MeanLength = lengths.Mean,
            LengthVariance = lengths.Variance,
            Mu = lengths.Law.Mu,
            Sigma2 = lengths.Law.Sigma2,
            LengthKs = lengths.DistanceFrom(lengths.Law),
            MuMl = likeliest.Mu,
            Sigma2Ml = likeliest.Sigma2,
            LengthKsMl = lengths.DistanceFrom(likeliest),
            ZipfAlpha = powerLaw?.Alpha,
            ZipfXMin = powerLaw?.XMin,
            ZipfTailTerms = powerLaw?.TailTerms,
            ZipfGamma = spectrum.RankTailExponent(),
            HeapsBeta = lengths.HeapsExponent(),
            GrowthBeta = corpus.Growth.Exponent,
            ShuffledGrowthBeta = corpus.ShuffledGrowth.Exponent,
            RepeatRate = corpus.Burstiness.RepeatRate,
            NoRepeatRateReason = corpus.Burstiness.NoRepeatRateReason,
            Unit = corpus.Units.Name,
            Units = corpus.Units.Count,
        };
    }

    /// <summary>Adds Zipf's two regimes, the tests of laws, and the intervals or why there are none.</summary>
    public CorpusStatistics WithUncertainty(CorpusStatistics figures, double? similarityMargin)
    {
        if (options.XMin is { } given && figures.ZipfAlpha is null)
            job.Notice($"warning: there is no α, because the terms from ⟦XMin⟧ {given} on are too few or too alike.");

        var zipf = new ZipfFits(corpus.Spectrum, figures.ZipfXMin);
        figures = figures with
        {
            ZipfAgainstNull = ZipfNull.Test(corpus.Spectrum),
            IntervalsNote = IntervalsNote.On(corpus.Units, figures),
        };
        if (corpus.Resamples.Count == 0)
            return zipf.AddTo(figures, resampled: []);

        var estimator = new IntervalEstimator(corpus, figures.ZipfXMin, options, job);
        figures = zipf.AddTo(figures, estimator.ZipfFits);
        return figures with { Intervals = estimator.Around(figures, similarityMargin) };
    }
}
