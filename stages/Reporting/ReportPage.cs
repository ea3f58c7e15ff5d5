using System.Globalization;
using System.Net;
using System.Text;
using CorpusPipeline.Files;
using CorpusPipeline.Tables;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Reporting;

/// <summary><c>report.html</c>: one file with no script and nothing to fetch. All text enters it through <see cref="Element"/>.</summary>
internal sealed class ReportPage(Study study)
{
    private const int MostProblemsListed = 50;
    private readonly StringBuilder html = new();

    public string Write((Figure Figure, string Svg)[] corpora, (Figure Figure, string Svg)[] fits)
    {
        var inputs = study.Real.Tables.Manifest.Inputs;
        string title = inputs.Count == 0 ? study.Real.Name : Path.GetFileName(Path.TrimEndingDirectorySeparator(inputs[0])) + (inputs.Count > 1 ? $" and {inputs.Count - 1} more" : "");
        Head($"Corpus report: {title}");
        if (study.Comparison.Warnings.Count > 0)
        {
            Element("h2", "Warnings");
            List(study.Comparison.Warnings);
        }

        Element("h2", "Findings");
        List([.. new CorpusFindings(study.Real.Measurement).All(), .. new Verdicts(study).All()]);
        if (study.Others.Count > 0)
            Distances();

        Section("Statistics", "The paper's Table 1, and the exponents. Means are over documents with at least one term. A generated corpus is one seed of its model.");
        Table(TextTable.OfStatistics([.. study.All.Select(corpus => (corpus.Name, corpus.Figures))]), "corpora");
        Section("Curves", "Each is also in figures/ as SVG and in curves/ as CSV.");
        Figures(corpora);
        if (fits.Length > 0)
        {
            Section("The fit", "A range holds the values at which the model could, by luck, have made a corpus that favours the best value as much as this one does. "
                + "It does not measure how well the model fits. The search never saw the fresh seeds, nor those behind the distances above.");
            Table(TextTable.OfFits(study.Fits));
            Figures(fits);
        }

        Examples();
        Section("How the terms were made", "A generated corpus has the options of the corpus that it imitates, if any.");
        Table(TextTable.OfTermRules(study.All), "corpora");
        Omissions();
        Section("Reproduce this report", $"Made by corpus-pipeline {Release.Version}. The model is from Serrano, Flammini and Menczer, “Beyond Zipf's law” (arXiv 0902.0606).");
        Element("pre", study.Command);
        return html.Append("</main>\n</body>\n</html>\n").ToString();
    }

    private void Head(string title)
    {
        using var style = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream("report.css")!);
        html.Append("""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
            <link rel="icon" href="data:,">

            """);
        Element("title", title);
        html.Append("<style>\n").Append(style.ReadToEnd()).Append("</style>\n</head>\n<body>\n<main>\n");
        Element("h1", title);
    }

    private void Distances()
    {
        string yardstick = study.Comparison.Halves is null ? "" : " The last row is the yardstick: the corpus against itself.";
        string[] seedCounts = [.. study.Comparison.Models.Select(other => other.Seeds.Count).Where(count => count > 1).Distinct().Select(count => Show.Count(count))];
        string spread = seedCounts.Length == 0 ? "" : $" A cell with ± has the mean and standard deviation over {Show.List(seedCounts, "or")} seeds.";
        Section("Distances from the corpus", $"0 is a perfect match.{spread} Length is a Kolmogorov–Smirnov distance "
            + $"and Heaps the root mean square log ratio of distinct terms; the others are Jensen–Shannon divergences, from 0 to 1.{yardstick}");
        Table(TextTable.OfDistances(study.Comparison, withSpread: true), "corpora");
        foreach (var other in study.Comparison.Models)
        {
            if (other.EqualSize is not { } sized)
                continue;
            Section($"{other.Name} at equal size", "These figures depend on size, so the larger corpus was sampled. The statistics and curves below are of the whole corpora.");
            Table(TextTable.OfEqualSize(study.Real.Name, other, sized), "corpora");
        }
    }

    private void Examples()
    {
        Section("The burstiest terms", "The most occurrences for each document that holds the term, among terms that are in five documents or more and repeat in one.");
        Table(new([["Term", "Occurrences", "Documents", "Per document"], .. study.BurstiestTerms.Select(term =>
            new[] { term.Term, Show.Count(term.Frequency), Show.Count(term.Documents), Show.Number((double)term.Frequency / term.Documents) })]));
        Section("The most similar documents", "Each document is listed once at most. Long documents with a cosine near 1 are usually copies or share a template. --dedupe drops exact copies.");
        Table(new([["Document", "Its nearest", "Cosine", "Shared terms"], .. study.SimilarPairs.Select(row =>
            new[] { Describe(row.First), Describe(row.Second), row.Pair.Similarity.ToString("F3", CultureInfo.InvariantCulture), Show.Count(row.Pair.SharedTerms) })], TextColumns: 2), "pairs");

        static string Describe(DocumentInfo info) =>
            (info.Title is null ? "" : info.Title + "\n") + FormattableString.Invariant($"{info.Source} (document {info.Ordinal}{(info.Label is null ? "" : ", " + info.Label)})");
    }

    private void Omissions()
    {
        var tally = study.Real.Tables.Manifest.Tally;
        Section("Skipped and repaired", "What ingest left out of the corpus, or had to mend.");
        Table(new([["Reason", "Outcome", "Count"], .. Rows(tally.Skipped, "skipped"), .. Rows(tally.Repaired, "repaired")], TextColumns: 2));
        string[] problems = [.. tally.Damaged, .. tally.Warnings];
        List([.. problems.Take(MostProblemsListed), .. problems.Skip(MostProblemsListed).Take(1).Select(_ => $"More are listed in {Manifest.FileName}.")]);

        static IEnumerable<string[]> Rows(IDictionary<string, long> counts, string outcome) => counts.Select(count => new[] { count.Key, outcome, Show.Count(count.Value) });
    }

    private void Section(string heading, string note)
    {
        Element("h2", heading);
        Element("p", note, "note");
    }

    private void List(IEnumerable<string> items)
    {
        html.Append("<ul>\n");
        foreach (string item in items)
            Element("li", item);
        html.Append("</ul>\n");
    }

    private void Table(TextTable table, string style = "plain")
    {
        if (table.Rows.Count == 1)
        {
            Element("p", "None.");
            return;
        }

        html.Append("<div class=\"scroll\"><table class=\"").Append(style).Append("\">\n");
        foreach (var (index, row) in table.Rows.Index())
        {
            html.Append("<tr>");
            foreach (var (column, cell) in row.Index())
                Element(index == 0 ? "th" : "td", cell, column < table.TextColumns ? null : "number");
            html.Append("</tr>\n");
        }

        html.Append("</table></div>\n");
    }

    private void Figures((Figure Figure, string Svg)[] figures)
    {
        html.Append("<div class=\"figures\">\n");
        foreach (var (figure, svg) in figures)
        {
            html.Append("<figure>\n");
            Element("h3", figure.Title);
            html.Append(svg);
            Element("figcaption", figure.Caption);
            html.Append("</figure>\n");
        }

        html.Append("</div>\n");
    }

    private void Element(string tag, string text, string? style = null) =>
        html.Append(CultureInfo.InvariantCulture, $"<{tag}{(style is null ? "" : $" class=\"{style}\"")}>{WebUtility.HtmlEncode(Show.Printable(text))}</{tag}>\n");
}
