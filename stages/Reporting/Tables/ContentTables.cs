using CorpusPipeline.Models;
using CorpusPipeline.Statistics;
using CorpusPipeline.Tables;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Reporting;

/// <summary>The tables that list terms, labels and documents.</summary>
internal static class ContentTables
{
    public const int KeyTermsOfLabel = 8;

    public static TextTable OfTopTerms(CorpusStatistics corpus) =>
        TextTable.Of(["Word", "Occurrences", "Share", "Documents"], corpus.TopTerms ?? [], term =>
            [
                term.Word,
                Show.Count(term.Frequency),
                Show.Percent((double)term.Frequency / corpus.Tokens),
                Show.Count(term.DocumentFrequency),
            ]
        );

    public static TextTable OfBurstyTerms(IEnumerable<BurstyTerm> terms) =>
        TextTable.Of(["Word", "Occurrences", "Documents", "By chance", "Residual IDF"], terms, term =>
            [
                term.Count.Word,
                Show.Count(term.Count.Frequency),
                Show.Count(term.Count.DocumentFrequency),
                Show.Number(term.ExpectedHolders),
                Show.Fixed(term.ResidualIdf, 2),
            ]
        );

    /// <summary>For terms of one direction. "Here" is the corpus in which they are more frequent.</summary>
    public static TextTable OfKeyTerms(IEnumerable<KeyTerm> terms)
    {
        return TextTable.Of(["Word", "Here", "There", "Log ratio", "Adjusted p"], terms, Row);

        static string[] Row(KeyTerm term)
        {
            string own = Usage(term.Frequency, term.DocumentFrequency);
            string reference = Usage(term.ReferenceFrequency, term.ReferenceDocumentFrequency);
            var (here, there) = term.LogRatio > 0 ? (own, reference) : (reference, own);
            return [term.Word, here, there, Show.Fixed(Math.Abs(term.LogRatio), 1), Estimate.ShownP(term.AdjustedP)];
        }

        static string Usage(long frequency, long documents) => $"{Show.Count(frequency)} in {Show.Count(documents)}";
    }

    public static TextTable OfLabelRows(IEnumerable<LabelStatistics> labels) =>
        TextTable.Of(["Label", "D", "V", "⟨w⟩", "⟨n⟩", "σ²(n)", "μ", "σ²"], labels, label =>
            [
                NameOf(label),
                Show.Count(label.Documents),
                Show.Count(label.VocabularySize),
                Show.Fixed(label.MeanDistinctTerms, 1),
                Show.Fixed(label.MeanLength, 1),
                Show.Number(label.LengthVariance),
                Show.Fixed(label.Mu, 2),
                Show.Fixed(label.Sigma2, 2),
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
            var clearest = label.KeyTerms.Take(KeyTermsOfLabel).Select(term => term.Word);
            string terms = string.Join(", ", clearest.DefaultIfEmpty(TextTable.Nothing));
            return
            [
                NameOf(label),
                terms,
                Show.Count(label.Documents),
                Show.Fixed(label.MeanSimilarity, 3),
                Show.Fixed(label.MeanSimilarityToOthers, 3),
            ];
        }
    }

    public static TextTable OfLabelFits(IEnumerable<LabelFit> fits)
    {
        return TextTable.Of(["Label", "D", "z (range)", "Random sample"], fits, fit =>
            [fit.Label, Show.Count(fit.Documents), Z(fit.Fit, fit.Documents), Z(fit.RandomSample, fit.Documents)]
        );

        static string Z(PartFit? fit, int documents) =>
            fit switch
            {
                null => TextTable.Nothing,
                { HasFailed: true } => "failed",
                _ => FitRanges.OfZ(new(fit.Z, fit.ZLow, fit.ZHigh), documents) + (fit.ZDetermined ? "" : "†"),
            };
    }

    public static TextTable OfAlikeGroups(Study study)
    {
        var table = TextTable.Of(["One of them", "Its top words", "Documents", "Mean length"], study.AlikeGroups, row =>
            [
                Describe(row.Example),
                row.Words,
                Show.Count(row.Group.Documents),
                Show.Fixed((double)row.Group.Tokens / row.Group.Documents, 0),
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

    public static string NameOf(LabelStatistics label) => label.Label ?? "(no label)";
}
