using System.Globalization;
using CorpusPipeline.Statistics;

namespace CorpusPipeline.Reporting;

/// <summary>The burstiness of terms as CSV.</summary>
internal static class BurstinessFiles
{
    public const string OfEveryTerm = "curves/term_burstiness.csv";

    public static IEnumerable<(string Name, string Content)> OfExtremes(Study study)
    {
        yield return ("curves/burstiest_terms.csv", AsText(study.BurstiestTerms));
        yield return ("curves/least_bursty_terms.csv", AsText(study.LeastBurstyTerms));
    }

    /// <summary>It never holds all rows, since a vocabulary can have millions.</summary>
    public static void Write(IEnumerable<BurstyTerm> terms, TextWriter output)
    {
        output.Write("term,frequency,document_frequency,word,residual_idf\n");

        // Most terms share their two counts with many others, and formatting numbers is most of the work.
        var formatted = new Dictionary<(long, long), (string Counts, string Value)>();
        foreach (var (term, _, residualIdf) in terms)
        {
            var key = (term.Frequency, term.DocumentFrequency);
            if (!formatted.TryGetValue(key, out var numbers))
            {
                // Adding 0 turns −0 into 0.
                double rounded = Math.Round(residualIdf, 4) + 0.0;
                formatted[key] = numbers = (
                    string.Create(CultureInfo.InvariantCulture, $",{term.Frequency},{term.DocumentFrequency},"),
                    string.Create(CultureInfo.InvariantCulture, $",{rounded:0.####}\n")
                );
            }

            output.Write(Csv.Field(term.Term));
            output.Write(numbers.Counts);
            output.Write(Csv.Field(term.Word));
            output.Write(numbers.Value);
        }
    }

    private static string AsText(IEnumerable<BurstyTerm> terms)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        Write(terms, text);
        return text.ToString();
    }
}
