using CorpusPipeline.Statistics;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Reporting;

/// <summary>The report's sections on what the text is about: its terms, labels and documents.</summary>
internal sealed class ContentSections(Study study, Html html)
{
    private readonly Subject real = study.Real;

    private string Whose => study.IsOfModels ? "" : $" of {real.Title}";

    public void KeyTerms()
    {
        if (study.IsOfModels)
            return;
        html.Section(
            "Key terms",
            "The terms that tell two corpora apart. G² (log-likelihood) weighs the evidence; only terms above "
                + $"{Show.Number(Keyness.Notable)} are listed. It takes tokens to be independent, so one long document "
                + "can carry a term. The log ratio is the size of the difference: 1 is twice as frequent, 2 four times."
        );
        foreach (var other in study.Comparison.Models)
        {
            var notable = other.KeyTerms.Where(term => term.LogLikelihood >= Keyness.Notable).ToList();
            html.Within("div", "figures", () =>
            {
                OneDirection(real.Title, other.Name, notable.Where(term => term.LogRatio < 0));
                OneDirection(other.Name, real.Title, notable.Where(term => term.LogRatio > 0));
            });
        }
    }

    public void TopTerms()
    {
        html.Section(
            $"The most frequent terms{Whose}",
            "With each term's share of all tokens, and the documents that hold it."
        );
        html.Table(ContentTables.OfTopTerms(real.Figures));
    }

    public void Labels()
    {
        var labels = real.LargestLabels;
        if (labels.Count < 2)
            return;

        int shown = labels.Count(label => label.Label is not null);
        string which = shown < real.LabelCount ? $"The {shown} largest of {Show.Count(real.LabelCount)}. " : "";
        html.Section(
            $"Labels{Whose}",
            $"{which}Key terms are those most clearly more frequent in a label than in the rest. “Within” is the mean "
                + "similarity of two of its documents, and “between” that of one of them and one outside it."
        );
        if (Cohesion(labels) is { } sentence)
            html.Element("p", sentence);
        html.Table(ContentTables.OfLabelTopics(labels), "labels");
    }

    public void Examples()
    {
        if (real.Figures.Documents < 2)
            return;
        html.Section(
            $"The burstiest terms{Whose}",
            "The most occurrences for each document that holds the term, "
                + "among terms that are in five documents or more and repeat in one."
        );
        html.Table(ContentTables.OfBurstiestTerms(study.BurstiestTerms));
        html.Section(
            $"The most similar documents{Whose}",
            "Each document is listed once at most. Long documents with a cosine near 1 are usually copies "
                + "or share a template. --dedupe drops exact copies."
        );
        html.Table(ContentTables.OfSimilarPairs(study), "pairs");
    }

    /// <summary>Each document counts once, so that a large label's many pairs do not drown the others.</summary>
    private static string? Cohesion(IReadOnlyList<LabelStatistics> labels)
    {
        var paired = labels.Where(label => label is { Label: not null, Documents: > 1 }).ToList();
        if (paired.Count == 0)
            return null;

        double documents = paired.Sum(label => label.Documents);
        double? within = paired.Sum(label => label.Documents * label.MeanSimilarity) / documents;
        double? between = paired.Sum(label => label.Documents * label.MeanSimilarityToOthers) / documents;
        return $"In these labels, a document's mean similarity is {Show.Number(within)} to others of its label "
            + $"and {Show.Number(between)} to the rest.";
    }

    private void OneDirection(string here, string there, IEnumerable<KeyTerm> terms) => html.Within("div", null, () =>
        {
            html.Element("h3", $"More frequent in {here} than in {there}");
            html.Table(ContentTables.OfKeyTerms(terms));
        });
}
