using System.Globalization;
using CorpusPipeline.Comparison;
using CorpusPipeline.Models;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Reporting;

/// <summary>A table of finished text, for the report and the terminal alike. The first row is the header.</summary>
internal sealed record TextTable(IReadOnlyList<string[]> Rows, int TextColumns = 1)
{
    public const string DaggerNote = "† The data do not fix z.";

    private static readonly (string Name, Func<CorpusStatistics, string> Value)[] Figures =
    [
        ("Vocabulary V", figures => Show.Count(figures.VocabularySize)),
        ("Documents D", figures => Show.Count(figures.Documents)),
        ("Empty documents", figures => Show.Count(figures.EmptyDocuments)),
        ("Tokens", figures => Show.Count(figures.Tokens)),
        ("Mean distinct terms ⟨w⟩", figures => figures.MeanDistinctTerms.ToString("N2", CultureInfo.InvariantCulture)),
        ("Mean length ⟨n⟩", figures => figures.MeanLength.ToString("N2", CultureInfo.InvariantCulture)),
        ("Length variance σ²(n)", figures => Show.Number(figures.LengthVariance)),
        ("Lognormal μ, moments", figures => Show.Number(figures.Mu)),
        ("Lognormal σ², moments", figures => Show.Number(figures.Sigma2)),
        ("KS distance, moments", figures => Show.Number(figures.LengthVariance == 0 ? null : figures.LengthKs)),
        ("Lognormal μ, likelihood", figures => Show.Number(figures.MuMl)),
        ("Lognormal σ², likelihood", figures => Show.Number(figures.Sigma2Ml)),
        ("KS distance, likelihood", figures => Show.Number(figures.LengthVariance == 0 ? null : figures.LengthKsMl)),
        ("Zipf α", figures => Show.Number(figures.ZipfAlpha)),
        ("Zipf x_min", figures => Show.Count(figures.ZipfXMin)),
        ("Rank tail γ", figures => Show.Number(figures.ZipfGamma)),
        ("Heaps β", figures => Show.Number(figures.HeapsBeta)),
        ("Vocabulary growth β", figures => Show.Number(figures.GrowthBeta)),
        ("Repeat rate of rare terms", figures => Show.Number(figures.RepeatRate)),
        ("Mean similarity", figures => Show.Number(figures.MeanSimilarity)),
        ("Similarity histogram", figures => figures.Documents < 2 ? "–"
            : figures.SimilarityExact ? "exact"
            : $"sample of {Show.Count(figures.SimilarityDocuments)}"),
    ];

    public static TextTable Of<T>(string[] header, IEnumerable<T> items, Func<T, string[]> row) =>
        new([header, .. items.Select(row)]);

    public static TextTable OfStatistics(params IReadOnlyList<(string Name, CorpusStatistics Figures)> corpora) =>
        new([
            ["Measure", .. corpora.Select(corpus => corpus.Name)],
            .. Figures.Select(figure =>
                corpora.Select(corpus => figure.Value(corpus.Figures)).Prepend(figure.Name).ToArray()
            ),
        ]);

    /// <summary>Means over the seeds.</summary>
    public static TextTable OfDistances(CorpusComparison comparison, bool withSpread)
    {
        List<string[]> rows =
        [
            ["Distance", .. Regularity.All.Select(regularity => regularity.Title)],
        ];
        rows.AddRange(comparison.Models.Select(other => Row(other.Name, other)));
        if (comparison.Halves is { } halves)
            rows.Add(Row("two real halves", halves));
        return new(rows);

        string[] Row(string name, Distances distances) =>
            [name, .. Regularity.All.Select(regularity => Cell(regularity.Of(distances)))];

        string Cell(Spread? spread) =>
            withSpread
                ? Verdicts.Describe(spread).Replace(" ± ", " ±\u00A0", StringComparison.Ordinal)
                : Show.Number(spread?.Mean);
    }

    public static TextTable OfEqualSize(string realName, Distances other, EqualSize sized)
    {
        return new([
            ["Sample", "Documents", "Tokens", "Vocabulary V", "Zipf α", "Repeat rate"],
            Row(realName, sized.Corpus),
            Row(other.Name, sized.Other),
        ]);

        static string[] Row(string name, SizedFigures figures) =>
            [
                name,
                Show.Count(figures.Documents),
                Show.Count(figures.Tokens),
                Show.Count(figures.VocabularySize),
                Show.Number(figures.ZipfAlpha),
                Show.Number(figures.RepeatRate),
            ];
    }

    public static TextTable OfTermRules(IEnumerable<Subject> corpora)
    {
        List<string[]> rows =
        [
            ["Corpus", "Stemmer", "Stop words", "Numbers", "Longest word"],
        ];
        foreach (var corpus in corpora)
        {
            if (corpus.Tables.TermRules is { } rules)
                rows.Add([
                    corpus.Title,
                    rules.Stemmer,
                    rules.StopWords,
                    rules.KeepNumbers ? "kept" : "dropped",
                    Show.Count(rules.MaxWordLength),
                ]);
        }

        return new(rows, TextColumns: 4);
    }

    public static TextTable OfFits(IEnumerable<CorpusModel> models)
    {
        return new(
            [
                ["Fit", "Rank law", "z (range)", "k (range)", "Fresh JS"],
                .. models.Select(Row),
            ],
            TextColumns: 2
        );

        static string[] Row(CorpusModel model) =>
            [
                model.Type.Name,
                model.Type.Accepts.HasFlag(Parameters.RankLaw) ? LawOf(model) : "–",
                model.ZLow is null
                    ? "–"
                    : Show.Range(model.Z, model.ZLow, model.ZHigh) + (model.Fit?.ZDetermined == false ? "†" : ""),
                model.KLow is null ? "–" : Show.Range(model.K, model.KLow, model.KHigh),
                Show.Number(model.Fit?.SimilarityJs),
            ];

        static string LawOf(CorpusModel model) => model.RankLaw == RankLaw.Zipf ? "1/r" : "empirical";
    }
}
