using CorpusPipeline.Wording;

namespace CorpusPipeline.Reporting;

/// <summary>The four small figures at the top of the report. A caption explains the law and gives its number.</summary>
internal sealed class LawPanels(Study study, Panels panels)
{
    private const string NeedsDocuments = "This needs several documents.\n--chunk 1000 cuts a long text into pieces.";

    private readonly CorpusStatistics real = study.Real.Figures;

    public Figure[] All() =>
        [
            panels.RankFrequency() with
            {
                Title = "Zipf's law",
                Caption =
                    "How frequency falls from the top term down."
                    + Numbers("Exponent α", each => each.ZipfAlpha, Usual.Alpha),
            },
            panels.Growth() with
            {
                Title = "Heaps' law",
                Caption =
                    "How fast new terms turn up." + Numbers("Exponent β", each => each.GrowthBeta, Usual.GrowthBeta),
            },
            OfDocuments(
                panels.Bursts(isRare: true) with
                {
                    Title = "Burstiness",
                    Caption =
                        "Whether a rare term, once used, comes back."
                        + Numbers("Repeat rate", each => each.RepeatRate, Usual.RepeatRate),
                    X = new("occurrences", "times in a document"),
                }
            ),
            OfDocuments(
                panels.Similarity() with
                {
                    Title = "Similarity",
                    Caption =
                        "How alike two documents are, from 0 to 1."
                        + Numbers("Mean", each => each.MeanSimilarity, Usual.Similarity(study.Real)),
                }
            ),
        ];

    private Figure OfDocuments(Figure figure) =>
        study.All.Any(corpus => corpus.Figures.Documents > 1)
            ? figure
            : figure with
            {
                Curves = [],
                Caption = NeedsDocuments,
            };

    private string Numbers(string name, Func<CorpusStatistics, double?> figure, Usual usual)
    {
        if (!study.IsOfModels)
            return $" {name}: {string.Join(" against ", study.All.Select(corpus => Show.Number(figure(corpus.Figures), digits: 2)))}.";
        return figure(real) is { } value ? $" {name}: {usual.Judge(value)}." : "";
    }
}
