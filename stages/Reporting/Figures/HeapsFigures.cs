using CorpusPipeline.Generation;
using CorpusPipeline.Statistics;

namespace CorpusPipeline.Reporting;

/// <summary>Heaps' law: how the vocabulary grows in the whole corpus, and within documents.</summary>
internal sealed class HeapsFigures(Study study)
{
    private const int LongestExactDocument = 1000;

    private readonly Series series = new(study);

    public Figure[] All() => [InRandomOrder(), InOwnOrder(), ByDocument(), Predictions()];

    public Figure Leading() => study.ShufflesGrowth ? InRandomOrder() : InOwnOrder();

    private Figure InRandomOrder() =>
        Growth("shuffled_growth", "Vocabulary growth: random order", corpus => corpus.ShuffledGrowth) with
        {
            Caption = "Distinct terms so far, with the documents read in random order.",
            Quote = series.Quote(Estimator.ShuffledGrowth),
            IsMeaningful = study.ShufflesGrowth,
        };

    private Figure InOwnOrder()
    {
        string caption = "Distinct terms so far, with the text read in the order of the input.";
        if (study.All.Any(corpus => !corpus.IsGenerated && !corpus.Measurement.Growth.IsAlongText))
            caption +=
                " Merged tables and those of release 1.0 have points only where documents end; "
                + "a new ingest gives the rest.";
        return Growth("vocabulary_growth", "Vocabulary growth: order of the input", corpus => corpus.Growth) with
        {
            Caption = caption,
            Quote = series.Quote(Estimator.GrowthAsRead),
        };
    }

    private Figure Growth(string name, string title, Func<Measurement, GrowthCurve> growth)
    {
        // The first corpus's series has one name here, whichever command draws it.
        var curves = series
            .Measured(corpus => growth(corpus).Points)
            .Select((curve, place) => curve with { Name = SeriesOf(curve, place) });
        return new(
            name,
            title,
            Caption: "",
            new("tokens", "tokens read"),
            new("distinct_terms", "distinct terms"),
            [.. curves, .. series.FittedLines(corpus => growth(corpus).Line)]
        );

        static string SeriesOf(Curve curve, int place)
        {
            if (place == 0)
                return "real";
            return curve.Name == "real" ? "real (other)" : curve.Name;
        }
    }

    public Figure ByDocument() =>
        AgainstLength(
            "heaps",
            "Heaps' law: by document",
            "Mean distinct terms in documents of each length.",
            [.. series.Measured(CurveOf), .. series.FittedLines(corpus => corpus.Lengths.HeapsLine())]
        ) with
        {
            Quote = series.Quote(Estimator.Heaps),
        };

    private Figure Predictions()
    {
        var real = study.Real.Measurement;
        long longest = real.Lengths.Longest;
        var empirical = new HeapsTheory(real.Spectrum.ByRank());
        var inverse = new HeapsTheory(RankingSource.InverseRanks(real.Statistics.VocabularySize));
        Curve[] predicted =
        [
            new("own law", CurveStyle.Theory, empirical.Integrated(longest)),
            new("1/r law", CurveStyle.Theory with { Stroke = Stroke.Dotted }, inverse.Integrated(longest)),
            new(
                "master equation",
                new("#E69F00", Stroke.Dashed),
                empirical.Exact((int)Math.Min(longest, LongestExactDocument))
            ),
        ];
        return AgainstLength(
            "heaps_theory",
            "Heaps' law: the prediction",
            "What documents would have if their terms were drawn independently, "
                + "by the corpus's own frequencies or by 1/r. "
                + "The master equation is exact for short documents.",
            [series.Measured(CurveOf)[0], .. predicted.Select(curve => curve with { Kind = CurveKind.Predicted })]
        );
    }

    private static Figure AgainstLength(string name, string title, string caption, IReadOnlyList<Curve> curves) =>
        new(name, title, caption, new("length", "length n"), new("distinct_terms", "distinct terms w"), curves);

    private static Point[] CurveOf(Measurement corpus) =>
        [.. corpus.Lengths.Heaps().Select(bin => new Point(bin.Length, bin.DistinctTerms))];
}
