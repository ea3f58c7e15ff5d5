using CorpusPipeline.Calibration;
using CorpusPipeline.Generation;
using CorpusPipeline.Models;
using CorpusPipeline.Statistics;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Reporting;

/// <summary>The paper's panels, and the loss curves of the fits.</summary>
internal sealed class Panels(Study study)
{
    private const int LongestExactDocument = 1000;
    private readonly Measurement real = study.Real.Measurement;

    public Figure[] OfCorpora() =>
        [
            Similarity(),
            Lengths(),
            RankFrequency(),
            FrequencyDistribution(),
            Growth(),
            Heaps(),
            HeapsPredictions(),
            Bursts(isRare: false),
            Bursts(isRare: true),
        ];

    public Figure[] OfFits()
    {
        Scale loss = new("similarity_js", "similarity divergence JS");
        Figure[] figures =
        [
            new(
                "fit_z",
                "Loss against z",
                "The divergence from the mean histogram of several seeds, with one standard error.",
                new("z", "memory parameter z"),
                loss,
                [
                    .. study
                        .Fits.Where(model => model.ZLow is not null)
                        .Select(model => Loss(model, point => point.K == model.K, point => point.Z)),
                ]
            ),
            new(
                "fit_k",
                "Loss against k",
                "At the best z. k top ranks always mean the top k terms.",
                new("k", "anchored ranks k", IsLog: false),
                loss,
                [
                    .. study
                        .Fits.Where(model => model.KLow is not null)
                        .Select(model => Loss(model, point => point.Z == model.Z, point => point.K)),
                ]
            ),
        ];
        return [.. figures.Where(figure => figure.Curves.Count > 0)];
    }

    public Figure Similarity() =>
        new(
            "similarity",
            "Similarity",
            "Cosine of term-frequency vectors over pairs of documents."
                + (study.Fits.Count > 0 ? " This is the curve that z is fitted to." : ""),
            new("similarity", "cosine similarity s", IsLog: false),
            new("share_of_pairs", "share of pairs"),
            Each(corpus =>
                [
                    .. corpus.Statistics.SimilarityHistogram.Select(
                        (share, bin) => new Point((bin + 0.5) / CosineBins.Count, share)
                    ),
                ]
            )
        );

    private Figure Lengths()
    {
        var law = new Lognormal(real.Statistics.Mu, real.Statistics.Sigma2);
        Point[] expected =
        [
            .. LogBins
                .Density(real.Lengths.Counts, 1)
                .Select(point => LogBins.Of((long)point.X))
                .Select(bin => new Point(
                    LogBins.Middle(bin),
                    (law.AtMost(LogBins.Last(bin)) - law.AtMost(LogBins.First(bin) - 1)) / LogBins.Width(bin)
                )),
        ];
        return new(
            "lengths",
            "Document length",
            law.Sigma2 > 0
                ? "The lognormal has the corpus's own mean and variance."
                : "The corpus's lengths do not vary, so no law is fitted.",
            new("length", "length n"),
            new("probability", "P(n)"),
            [
                .. Each(corpus => LogBins.Density(corpus.Lengths.Counts, corpus.Lengths.Documents)),
                new("lognormal", Styles.Theory, law.Sigma2 > 0 ? expected : []),
            ]
        );
    }

    public Figure RankFrequency() =>
        new(
            "zipf_rank",
            "Zipf's law: rank and frequency",
            "Each term's share of all tokens, by rank.",
            new("rank", "rank r"),
            new("share_of_tokens", "share of tokens"),
            Each(corpus =>
                [.. corpus.Spectrum.RankCurve().Select(point => point with { Y = point.Y / corpus.Spectrum.Tokens })]
            )
        );

    private Figure FrequencyDistribution()
    {
        var curves = Each(corpus => LogBins.Density(corpus.Spectrum.Classes, corpus.Spectrum.Terms));
        if (real.Statistics is { ZipfAlpha: { } alpha, ZipfXMin: { } xMin })
        {
            double tail =
                (double)real.Spectrum.Classes.Where(entry => entry.Frequency >= xMin).Sum(entry => entry.Terms)
                / real.Spectrum.Terms;
            curves.Add(
                new(
                    $"α = {Show.Number(alpha)}",
                    Styles.Theory,
                    [
                        .. new[] { xMin, real.Spectrum.Classes[0].Frequency }.Select(x => new Point(
                            x,
                            tail * Math.Pow(x, -alpha) / PowerLaw.HurwitzZeta(alpha, xMin)
                        )),
                    ]
                )
            );
        }

        return new(
            "zipf_frequency",
            "Zipf's law: frequencies",
            "The share of terms with each global frequency"
                + (real.Statistics.ZipfAlpha is null ? "." : ", and the power law fitted from x_min on."),
            new("frequency", "global frequency f"),
            new("probability", "P(f)"),
            curves
        );
    }

    public Figure Growth()
    {
        string caption = "Distinct terms so far, as the text is read in the order of the input.";
        if (study.All.Any(corpus => !corpus.IsGenerated && !corpus.Measurement.Growth.IsAlongText))
            caption +=
                " Merged tables and those of release 1.0 have points only where documents end; "
                + "a new ingest gives the rest.";

        // The first corpus's series has one name here, whichever command draws it.
        var curves = Each(corpus => corpus.Growth.Points)
            .Select((curve, place) => curve with { Name = SeriesOf(curve, place) });
        return new(
            "vocabulary_growth",
            "Heaps' law: vocabulary growth",
            caption,
            new("tokens", "tokens read"),
            new("distinct_terms", "distinct terms"),
            [.. curves]
        );

        static string SeriesOf(Curve curve, int place)
        {
            if (place == 0)
                return "real";
            return curve.Name == "real" ? "real (other)" : curve.Name;
        }
    }

    private Figure Heaps() =>
        HeapsFigure(
            "heaps",
            "Heaps' law: by document",
            "Mean distinct terms in documents of each length.",
            Each(HeapsCurve)
        );

    private Figure HeapsPredictions()
    {
        long longest = real.Lengths.Counts.Last().Length;
        var empirical = new HeapsTheory(real.Spectrum.ByRank());
        var inverse = new HeapsTheory(RankingSource.InverseRanks(real.Statistics.VocabularySize));
        return HeapsFigure(
            "heaps_theory",
            "Heaps' law: the prediction",
            "What documents would have if their terms were drawn independently, "
                + "by the corpus's own frequencies or by 1/r. "
                + "The master equation is exact for short documents.",
            [
                new(study.Real.Name, Styles.Real, HeapsCurve(real)) { Title = study.Real.Title },
                new("own law", Styles.Theory, empirical.Integrated(longest)),
                new("1/r law", Styles.Theory with { Stroke = Stroke.Dotted }, inverse.Integrated(longest)),
                new(
                    "master equation",
                    new("#E69F00", Stroke.Dashed),
                    empirical.Exact((int)Math.Min(longest, LongestExactDocument))
                ),
            ]
        );
    }

    public Figure Bursts(bool isRare) =>
        new(
            isRare ? "burstiness_rare" : "burstiness_common",
            isRare ? "Burstiness of rare terms" : "Burstiness of common terms",
            "The share of documents that hold a term so many times, "
                + $"for the {(isRare ? "bottom" : "top")} ranks that make "
                + $"{Show.Percent(isRare ? study.Options.RareShare : study.Options.CommonShare)} of tokens. "
                + "The CSV also has zero times."
                + (
                    isRare && real.Statistics.RepeatRate is null
                        ? " In the corpus, each of these terms is seen only once."
                        : ""
                ),
            new("occurrences", "occurrences in a document f"),
            new("probability", "P(f)"),
            Each(corpus => (isRare ? corpus.Burstiness.Rare : corpus.Burstiness.Common).Curve())
        );

    private List<Curve> Each(Func<Measurement, Point[]> points)
    {
        List<Curve> curves = [new(study.Real.Name, Styles.Real, points(real)) { Title = study.Real.Title }];
        int sparesUsed = 0;
        foreach (var other in study.Others)
        {
            var style = Array.Find(ModelTypes.All, type => type.Name == other.Name)?.Style
                ?? Styles.Spare(sparesUsed++);
            curves.Add(new(other.Name, style, points(other.Measurement)));
        }

        return curves;
    }

    private static Figure HeapsFigure(string name, string title, string caption, IReadOnlyList<Curve> curves) =>
        new(name, title, caption, new("length", "length n"), new("distinct_terms", "distinct terms w"), curves);

    private static Point[] HeapsCurve(Measurement corpus) =>
        [.. corpus.Lengths.Heaps().Select(bin => new Point(bin.Length, bin.DistinctTerms))];

    private static Curve Loss(CorpusModel model, Func<LossPoint, bool> isOnCurve, Func<LossPoint, double> position)
    {
        var points = (model.Fit?.LossCurve ?? []).Where(isOnCurve).OrderBy(position).ToList();
        return new(
            model.Type.Name,
            model.Type.Style,
            [.. points.Select(point => new Point(position(point), point.Js))],
            [.. points.Select(point => point.Error)]
        );
    }
}
