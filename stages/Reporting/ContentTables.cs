using System.Globalization;
using CorpusPipeline.Models;
using CorpusPipeline.Statistics;
using CorpusPipeline.Tables;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Reporting;

/// <summary>The tables that list terms, labels and documents.</summary>
internal static class ContentTables
{
    public static TextTable OfTopTerms(CorpusStatistics corpus) =>
        TextTable.Of(["Term", "Occurrences", "Share", "Documents"], corpus.TopTerms ?? [], term =>
            [
                term.Term,
                Show.Count(term.Frequency),
                Show.Percent((double)term.Frequency / corpus.Tokens),
                Show.Count(term.DocumentFrequency),
            ]
        );

    public static TextTable OfBurstiestTerms(IEnumerable<TermCount> terms) =>
        TextTable.Of(["Term", "Occurrences", "Documents", "Per document"], terms, term =>
            [
                term.Term,
                Show.Count(term.Frequency),
                Show.Count(term.DocumentFrequency),
                Show.Number((double)term.Frequency / term.DocumentFrequency),
            ]
        );

    /// <summary>For terms of one direction. "Here" is the corpus in which they are more frequent.</summary>
    public static TextTable OfKeyTerms(IEnumerable<KeyTerm> terms)
    {
        return TextTable.Of(["Term", "Here", "There", "G²", "Log ratio"], terms, Row);

        static string[] Row(KeyTerm term)
        {
            long here = term.LogRatio > 0 ? term.Frequency : term.ReferenceFrequency;
            long there = term.Frequency + term.ReferenceFrequency - here;
            return
            [
                term.Term,
                Show.Count(here),
                Show.Count(there),
                Show.Number(term.LogLikelihood),
                Fixed(Math.Abs(term.LogRatio), "F1"),
            ];
        }
    }

    public static TextTable OfLabelRows(IEnumerable<LabelStatistics> labels) =>
        TextTable.Of(["Label", "D", "V", "⟨w⟩", "⟨n⟩", "σ²(n)", "μ", "σ²"], labels, label =>
            [
                NameOf(label),
                Show.Count(label.Documents),
                Show.Count(label.VocabularySize),
                Fixed(label.MeanDistinctTerms, "N1"),
                Fixed(label.MeanLength, "N1"),
                Show.Number(label.LengthVariance),
                Fixed(label.Mu, "F2"),
                Fixed(label.Sigma2, "F2"),
            ]
        );

    public static TextTable OfLabelTopics(IEnumerable<LabelStatistics> labels)
    {
        return TextTable.Of(["Label", "Key terms", "Documents", "Within", "Between"], labels, Row) with
        {
            TextColumns = 2,
        };

        static string[] Row(LabelStatistics label)
        {
            var notable = label.KeyTerms.Where(term => term.LogLikelihood >= Keyness.Notable);
            string terms = string.Join(", ", notable.Select(term => term.Term).DefaultIfEmpty("–"));
            return
            [
                NameOf(label),
                terms,
                Show.Count(label.Documents),
                Fixed(label.MeanSimilarity, "F3"),
                Fixed(label.MeanSimilarityToOthers, "F3"),
            ];
        }
    }

    public static TextTable OfLabelFits(IEnumerable<LabelFit> fits)
    {
        return TextTable.Of(["Label", "D", "z (range)", "Random sample"], fits, fit =>
            [fit.Label, Show.Count(fit.Documents), Z(fit.Fit), Z(fit.RandomSample)]
        );

        static string Z(PartFit? fit) =>
            fit is null ? "–" : Show.Range(fit.Z, fit.ZLow, fit.ZHigh) + (fit.ZDetermined ? "" : "†");
    }

    public static TextTable OfSimilarPairs(Study study)
    {
        var table = TextTable.Of(["Document", "Its nearest", "Cosine", "Shared terms"], study.SimilarPairs, row =>
            [
                Describe(row.First),
                Describe(row.Second),
                Fixed(row.Pair.Similarity, "F3"),
                Show.Count(row.Pair.SharedTerms),
            ]
        );
        return table with { TextColumns = 2 };

        static string Describe(DocumentInfo info)
        {
            string title = info.Title is null ? "" : info.Title + "\n";
            string label = info.Label is null ? "" : ", " + info.Label;
            return FormattableString.Invariant($"{title}{info.Source} (document {info.Ordinal}{label})");
        }
    }

    private static string NameOf(LabelStatistics label) => label.Label ?? "(no label)";

    private static string Fixed(double? value, string format) =>
        value?.ToString(format, CultureInfo.InvariantCulture) ?? "–";
}
