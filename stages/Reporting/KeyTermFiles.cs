namespace CorpusPipeline.Reporting;

/// <summary>Key terms as CSV. The reference is the corpus that one is set against, or for a label the rest of its corpus.</summary>
internal static class KeyTermFiles
{
    private static readonly string[] Columns =
    [
        "term",
        "frequency",
        "reference_frequency",
        "document_frequency",
        "reference_document_frequency",
        "log_ratio",
        "log_likelihood",
        "adjusted_p",
        "word",
    ];

    public static IEnumerable<(string Name, string Content)> Of(Study study)
    {
        if (study.Compared.Count > 0)
        {
            var rows = study.Compared.SelectMany(other => Rows(other.Name, other.Distances.AllKeyTerms));
            yield return ("curves/key_terms.csv", Csv.Of(["corpus", .. Columns], rows));
        }

        var labels = study.Real.Figures.Labels ?? study.Real.LargestLabels;
        if (labels.Count > 1)
        {
            var rows = labels.SelectMany(label => Rows(label.Label, label.KeyTerms));
            yield return ("curves/label_key_terms.csv", Csv.Of(["label", .. Columns], rows));
        }
    }

    public static (string Name, string Content) Of(ListStudy study)
    {
        var rows =
            from other in study.Models
            from term in other.AllKeyTerms
            select new object?[]
            {
                other.Name,
                term.Term,
                term.Frequency,
                term.ReferenceFrequency,
                term.DocumentFrequency,
                term.ReferenceDocumentFrequency,
                term.LogRatio,
                term.LogLikelihood,
                term.AdjustedP,
                term.Word,
            };
        return ("curves/key_terms.csv", Csv.Of(["corpus", .. Columns], rows));
    }

    private static IEnumerable<object?[]> Rows(string? whose, IEnumerable<KeyTerm> terms) =>
        terms.Select(term =>
            new object?[]
            {
                whose,
                term.Term,
                term.Frequency,
                term.ReferenceFrequency,
                term.DocumentFrequency,
                term.ReferenceDocumentFrequency,
                term.LogRatio,
                term.LogLikelihood,
                term.AdjustedP,
                term.Word,
            }
        );
}
