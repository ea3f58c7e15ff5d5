using CorpusPipeline.Statistics;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Reporting;

/// <summary>The report's sections on what the text is about: its terms, labels and documents.</summary>
internal sealed class ContentSections(Study study, Html html)
{
    private readonly Subject real = study.Real;

    private string HowKeyTermsAreTested =>
        $"The test takes each {study.UnitNames} to be independent. It allows for bursts within one and for the number "
        + $"of terms tested, so that chance alone should give at most {Show.Percent(Keyness.FalseDiscoveryRate)} of those listed.";

    private string Whose => study.IsOfModels ? "" : $" of {real.Title}";

    public void KeyTerms()
    {
        var told = study
            .Compared.Where(other => !other.Subject.IsGenerated && other.Distances.KeyTerms.Count > 0)
            .ToList();
        if (told.Count == 0)
            return;
        html.Section(
            "Key terms",
            "The terms that tell two corpora apart; curves/key_terms.csv has them all. "
                + "“12 in 5” means 12 occurrences in 5 documents. The log ratio is the size of the difference: "
                + $"1 is twice as frequent, and 2 four times. {HowKeyTermsAreTested}"
        );
        foreach (var other in told)
        {
            var terms = other.Distances.KeyTerms;
            html.Within("div", "figures", () =>
            {
                OneDirection(real.Title, other.Name, terms.Where(term => term.LogRatio < 0));
                OneDirection(other.Name, real.Title, terms.Where(term => term.LogRatio > 0));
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
        string keyTerms = labels.Any(label => label.KeyTerms.Count > 0)
            ? $"Key terms are more frequent in a label than in the rest. {HowKeyTermsAreTested}"
            : "No term tells any of these labels from the rest.";
        string within = labels.Any(label => label.Documents > 1)
            ? " “Within” is the mean similarity of two of a label's documents."
            : "";
        html.Section(
            $"Labels{Whose}",
            $"{which}{keyTerms}{within} “Between” is the mean similarity of one of its documents and one outside it."
        );
        if (Cohesion(labels) is { } sentence)
            html.Element("p", sentence);
        html.Table(ContentTables.OfLabelTopics(labels).WithoutEmptyColumns(), "labels");
    }

    public void BurstyTerms()
    {
        if (study.BurstiestTerms.Count == 0)
            return;
        html.Section(
            $"The most and the least bursty terms{Whose}",
            "“By chance” is how many documents would hold a term if its occurrences fell at random. A residual IDF "
                + "of 1 means that half as many do, and 2 a quarter. Below 0, a term is spread more evenly than chance. "
                + $"These are of the terms in five documents or more; {BurstinessFiles.OfEveryTerm} has every term."
        );
        (string Heading, IReadOnlyList<BurstyTerm> Terms)[] ends =
        [
            ("The most bursty", study.BurstiestTerms),
            ("The least bursty", study.LeastBurstyTerms),
        ];
        html.Each("div", "figures", ends.Where(end => end.Terms.Count > 0), end => html.Within("div", null, () =>
            {
                html.Element("h3", end.Heading);
                html.Table(ContentTables.OfBurstyTerms(end.Terms), "bursty");
            }));
    }

    public void AlikeDocuments()
    {
        if (!study.AlikeGroups.Any())
            return;
        var figures = real.Figures;
        string sample = figures.SimilarityExact
            ? ""
            : $" These counts are of a sample of {Show.Count(figures.SimilarityDocuments, "document")}.";
        html.Section(
            $"The largest groups of alike documents{Whose}",
            $"Each document of a group has a cosine of {Show.Number(AlikeGroup.LeastSimilarity)} or more with another "
                + $"in it. They are usually copies, stubs or pages of one template. "
                + $"--near-duplicates and --min-length drop such documents.{sample}"
        );
        html.Table(ContentTables.OfAlikeGroups(study), "pairs");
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
