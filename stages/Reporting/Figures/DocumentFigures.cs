using CorpusPipeline.Statistics;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Reporting;

/// <summary>The figures that take several documents: similarity, length and burstiness.</summary>
internal sealed class DocumentFigures(Study study)
{
    private readonly Series series = new(study);
    private readonly Measurement real = study.Real.Measurement;

    public Figure[] All() => [Similarity(), Lengths(), Bursts(isRare: false), Bursts(isRare: true)];

    public Figure Similarity() =>
        new(
            "similarity",
            "Similarity",
            "How alike two documents are, from 0 to 1: the cosine of their term counts."
                + (study.Fits.Any(fit => fit.ZLow is not null) ? " z is fitted to this curve." : ""),
            new("similarity", "cosine similarity s", IsLog: false),
            new("share_of_pairs", "share of pairs"),
            series.Measured(HistogramOf)
        )
        {
            Quote = series.Quote(Estimator.MeanSimilarity),
        };

    public Figure Bursts(bool isRare)
    {
        string end = isRare ? "rarest" : "most frequent";
        double share = isRare ? study.Options.RareShare : study.Options.CommonShare;
        return new(
            isRare ? "burstiness_rare" : "burstiness_common",
            isRare ? "Burstiness of rare terms" : "Burstiness of common terms",
            $"How often a document holds a term, for the {end} terms that make {Show.Percent(share)} of tokens.",
            new("occurrences", "times in a document"),
            new("probability", "share of documents"),
            series.Measured(corpus => (isRare ? corpus.Burstiness.Rare : corpus.Burstiness.Common).Curve())
        )
        {
            Quote = isRare ? series.Quote(Estimator.RepeatRate) : "",
            IsMeaningful = study.All.Any(corpus => corpus.Figures.Documents > 1),
        };
    }

    private static Point[] HistogramOf(Measurement corpus) =>
        [
            .. corpus.Statistics.SimilarityHistogram.Select(
                (share, bin) => new Point((bin + 0.5) / CosineBins.Count, share)
            ),
        ];

    private Figure Lengths()
    {
        var law = real.Lengths.Law;
        var bins = real.Lengths.Counts.Select(count => LogBins.Of(count.Length)).Distinct();
        Point[] expected = law.Sigma2 > 0 ? [.. bins.Select(Expected)] : [];
        return new(
            "lengths",
            "Document length",
            "The share of documents with each length."
                + (law.Sigma2 > 0 ? $" The lognormal has the mean and variance of {study.Real.InSentence}." : ""),
            new("length", "length n"),
            new("probability", "share of documents"),
            [
                .. series.Measured(corpus => LogBins.Density(corpus.Lengths.Counts, corpus.Lengths.Documents)),
                new("lognormal", CurveStyle.Theory, expected) { Kind = CurveKind.Predicted },
            ]
        )
        {
            Quote = series.Quote(figures =>
                figures.LengthVariance > 0
                    ? $"μ = {Estimator.Mu.Of(figures)} and σ² = {Estimator.Sigma2.Of(figures)}"
                    : null
            ),
            IsMeaningful = !study.Described.Any(corpus => corpus.AreLengthsCut),
        };

        Point Expected(int bin)
        {
            double share = law.AtMost(LogBins.Last(bin)) - law.AtMost(LogBins.First(bin) - 1);
            return new(LogBins.Middle(bin), share / LogBins.Width(bin));
        }
    }
}
