using CorpusPipeline.Comparison;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Reporting;

/// <summary>The tables of a corpus's figures.</summary>
internal static class StatisticsTables
{
    public const string UsualRange = "Usual range";

    private static readonly Row[] AllRows =
    [
        new("Vocabulary V", figures => Show.Count(figures.VocabularySize)),
        new("Documents D", figures => Show.Count(figures.Documents)),
        new("Empty documents", figures => Show.Count(figures.EmptyDocuments)),
        new("Unit of chance", figures => figures.Unit),
        new("Tokens", figures => Show.Count(figures.Tokens)),
        new("Mean distinct terms ⟨w⟩", figures => Show.Fixed(figures.MeanDistinctTerms, 2)),
        new("Mean length ⟨n⟩", figures => Show.Fixed(figures.MeanLength, 2)),
        new("Length variance σ²(n)", figures => Show.Number(figures.LengthVariance)),
        new(Estimator.Mu),
        new(Estimator.Sigma2),
        new("KS distance, moments", figures => Show.Number(figures.LengthVariance == 0 ? null : figures.LengthKs)),
        new("Lognormal μ, likelihood", figures => Show.Number(figures.MuMl)),
        new("Lognormal σ², likelihood", figures => Show.Number(figures.Sigma2Ml)),
        new("KS distance, likelihood", figures => Show.Number(figures.LengthVariance == 0 ? null : figures.LengthKsMl)),
        new("Against a finite 1/r law", figures =>
            figures.ZipfAgainstNull is { } test ? Names.Of(test.Verdict) : TextTable.Nothing
        ),
        new(Estimator.RareAlpha),
        new(Estimator.CommonAlpha),
        new("Frequency at the bend", figures => Show.Count(figures.ZipfRegimes?.Bend)),
        new("Two power laws against one", figures => WordFor(figures.ZipfRegimes?.AgainstOnePowerLaw)),
        new(Estimator.ZipfAlpha),
        new("Its least frequency x_min", figures => Show.Count(figures.ZipfXMin)),
        new("Terms in its tail", figures => Show.Count(figures.ZipfTailTerms)),
        new("Its fit against a lognormal", figures => WordFor(figures.ZipfAgainstLognormal)),
        new("Its fit against an exponential", figures => WordFor(figures.ZipfAgainstExponential)),
        new(Estimator.RankTail),
        new(Estimator.Heaps),
        new(Estimator.ShuffledGrowth),
        new(Estimator.GrowthAsRead),
        new(Estimator.RepeatRate),
        new(Estimator.MeanSimilarity),
        new("Similarity histogram", DescribeHistogram),
    ];

    /// <summary>Every figure of one corpus, with the intervals in a column of their own.</summary>
    public static TextTable OfOne(CorpusStatistics figures) =>
        TextTable
            .Of(["Measure", "Value", "95% interval"], AllRows, row =>
                [row.Name, row.Value(figures), row.Estimator?.Of(figures)?.ShownInterval ?? ""]
            )
            .WithoutEmptyColumns();

    public static TextTable SideBySide(IEnumerable<Subject> corpora) =>
        TextTable.Of(["Measure", .. corpora.Select(corpus => corpus.Title)], AllRows, row =>
            [row.Name, .. corpora.Select(corpus => row.Value(corpus.Figures))]
        );

    /// <summary>The estimates that a reader should take away, each with its meaning.</summary>
    public static TextTable OfFindings(Study study)
    {
        string[] names = study.IsOfModels ? ["Estimate"] : [.. study.Described.Select(corpus => corpus.Title)];
        var estimators = LeadingEstimators(study)
            .Where(estimator => study.Described.Any(corpus => estimator.Of(corpus.Figures) is not null));
        return TextTable.Of(["Figure", .. names, UsualRange], estimators, Cells).WithoutEmptyColumns();

        string[] Cells(Estimator estimator) =>
            [
                $"{estimator.Name}\n{estimator.Meaning}",
                .. study.Described.Select(corpus => estimator.Of(corpus.Figures)?.ToString() ?? TextTable.Nothing),
                AgainstUsual(estimator),
            ];

        string AgainstUsual(Estimator estimator)
        {
            if (!study.IsOfModels || estimator.Of(study.Real.Figures)?.Interval is not { } interval)
                return TextTable.Nothing;
            return Usual.Of(estimator, study.Real)?.Judge(interval) ?? TextTable.Nothing;
        }
    }

    public static TextTable OfEqualSize(string realName, string otherName, EqualSize sized)
    {
        string[] header = ["Sample", "Documents", "Tokens", "Vocabulary V", "Repeat rate"];
        return new TextTable([
            header,
            Cells(realName, sized.Corpus),
            Cells(otherName, sized.Other),
        ]).WithoutEmptyColumns();

        static string[] Cells(string name, SizedFigures figures) =>
            [
                name,
                Show.Count(figures.Documents),
                Show.Count(figures.Tokens),
                Show.Count(figures.VocabularySize),
                Show.Number(figures.RepeatRate),
            ];
    }

    private static List<Estimator> LeadingEstimators(Study study)
    {
        Estimator[] zipf = study.LeadsWithRegimes
            ? [Estimator.RareAlpha, Estimator.CommonAlpha]
            : [Estimator.ZipfAlpha];
        var growth = study.ShufflesGrowth ? Estimator.ShuffledGrowth : Estimator.GrowthAsRead;
        List<Estimator> leading = [.. zipf, Estimator.RankTail, growth];
        if (study.Described.All(corpus => corpus.Figures.Documents == 1))
            return leading;

        leading.AddRange(Estimator.Heaps, Estimator.RepeatRate, Estimator.MeanSimilarity);
        if (!study.Described.Any(corpus => corpus.AreLengthsCut))
            leading.AddRange(Estimator.Mu, Estimator.Sigma2);
        return leading;
    }

    private static string WordFor(LawTest? test) => test is null ? TextTable.Nothing : Names.Of(test.Verdict);

    private static string DescribeHistogram(CorpusStatistics figures)
    {
        if (figures.Documents < 2)
            return TextTable.Nothing;
        if (figures.SimilarityExact)
            return "exact";
        bool hasAllDocuments = figures.SimilarityDocuments == figures.Documents;
        return hasAllDocuments ? "sample of pairs" : $"sample of {Show.Count(figures.SimilarityDocuments)}";
    }

    private sealed record Row(string Name, Func<CorpusStatistics, string> Value, Estimator? Estimator = null)
    {
        public Row(Estimator estimator)
            : this(estimator.Name, figures => estimator.Of(figures)?.ShownValue ?? TextTable.Nothing, estimator) { }
    }
}
