using System.Globalization;
using CorpusPipeline.Common;

namespace CorpusPipeline.Reporting;

/// <summary>A table of finished text, for the report and the terminal alike. The first row is the header.</summary>
internal sealed record TextTable(IReadOnlyList<string[]> Rows, int TextColumns = 1)
{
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
        ("KS distance, moments", figures => Show.Number(figures.LengthKs)),
        ("Lognormal μ, likelihood", figures => Show.Number(figures.MuMl)),
        ("Lognormal σ², likelihood", figures => Show.Number(figures.Sigma2Ml)),
        ("KS distance, likelihood", figures => Show.Number(figures.LengthKsMl)),
        ("Zipf α", figures => Show.Number(figures.ZipfAlpha)),
        ("Zipf x_min", figures => Show.Count(figures.ZipfXMin)),
        ("Rank tail γ", figures => Show.Number(figures.ZipfGamma)),
        ("Heaps β", figures => Show.Number(figures.HeapsBeta)),
        ("Repeat rate of rare terms", figures => Show.Number(figures.RepeatRate)),
        ("Mean similarity", figures => Show.Number(figures.MeanSimilarity)),
        ("Similarity histogram", figures => figures.SimilarityExact ? "exact" : $"sample of {Show.Count(figures.SimilarityDocuments)}"),
    ];

    public static TextTable OfStatistics(params IReadOnlyList<(string Name, CorpusStatistics Figures)> corpora) => new(
    [
        ["Measure", .. corpora.Select(corpus => corpus.Name)],
        .. Figures.Select(figure => corpora.Select(corpus => figure.Value(corpus.Figures)).Prepend(figure.Name).ToArray()),
    ]);

    public static TextTable OfDistances(CorpusComparison comparison) => new(
    [
        ["Distance", "Length", "Zipf", "Heaps", "Burstiness", "Similarity"],
        .. comparison.Models.Append(comparison.Halves is null ? null : comparison.Halves with { Name = "two real halves" }).OfType<Distances>().Select(row =>
            new[] { row.Name, Show.Number(row.LengthKs), Show.Number(row.ZipfJs), Show.Number(row.HeapsRms), Show.Number(row.BurstinessJs), Show.Number(row.SimilarityJs) }),
    ]);

    public static TextTable OfFits(IEnumerable<CorpusModel> models) => new(
    [
        ["Fit", "Rank law", "z (range)", "k (range)", "JS on fresh seeds"],
        .. models.Select(model => new[]
        {
            Names.Of(model.Model),
            model.RankLaw == RankLaw.Zipf ? "1/r" : "empirical",
            Show.Range(model.Z, model.ZLow, model.ZHigh) + (model.Fit?.ZDetermined == false ? ", not fixed" : ""),
            model.KLow is null ? "–" : Show.Range(model.K, model.KLow, model.KHigh),
            string.Join(", ", (model.Fit?.FreshSeedJs ?? []).Select(js => Show.Number(js))),
        }),
    ], TextColumns: 2);
}
