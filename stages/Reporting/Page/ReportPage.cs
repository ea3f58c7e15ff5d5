using CorpusPipeline.Files;
using CorpusPipeline.Tables;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Reporting;

/// <summary><c>report.html</c>: one file with no script and nothing to fetch.</summary>
internal sealed class ReportPage(Study study)
{
    private const int MostProblemsListed = 50;

    private readonly Html html = new();

    public string Write((Figure Figure, string Svg)[] corpora, (Figure Figure, string Svg)[] fits)
    {
        var contents = new ContentSections(study, html);
        Head();
        new FirstScreen(study, html).Write();
        contents.KeyTerms();
        Findings();
        contents.TopTerms();
        contents.Labels();
        Curves(corpora);
        Distances();
        Statistics();
        Fits(fits);
        contents.Examples();
        Making();
        html.Markup("</main>\n</body>\n</html>\n");
        return html.ToString();
    }

    private string Title()
    {
        if (!study.IsOfModels)
            return $"Corpus comparison: {Show.List([.. study.All.Select(InputOf)])}";
        return $"Corpus report: {InputOf(study.Real)}";

        static string InputOf(Subject corpus)
        {
            var inputs = corpus.Tables.Manifest.Inputs;
            if (inputs.Count == 0)
                return corpus.Title;
            string first = Path.GetFileName(Path.TrimEndingDirectorySeparator(inputs[0]));
            return inputs.Count > 1 ? $"{first} and {inputs.Count - 1} more" : first;
        }
    }

    private void Head()
    {
        using var style = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream("report.css")!);
        html.Markup(
            """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy"
              content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
            <link rel="icon" href="data:,">

            """
        );
        html.Element("title", Title());
        html.Markup($"<style>\n{style.ReadToEnd()}</style>\n</head>\n<body>\n<main>\n");
        html.Element("h1", Title());
    }

    private void Findings()
    {
        html.Element("h2", "Findings");
        var verdicts = new Verdicts(study).All();
        if (study.IsOfModels)
        {
            html.List([.. new CorpusFindings(study.Real.Measurement).All(), .. verdicts]);
            return;
        }

        html.List(verdicts);
        foreach (var corpus in study.Described)
        {
            html.Element("h3", corpus.Title);
            html.List(new CorpusFindings(corpus.Measurement).All());
        }
    }

    private void Curves((Figure Figure, string Svg)[] figures)
    {
        html.Section("Curves", "Each is also in figures/ as SVG and in curves/ as CSV. P is a probability.");
        Figures(figures);
    }

    private void Distances()
    {
        if (study.Others.Count == 0)
            return;

        var comparison = study.Comparison;
        string first = study.IsOfModels ? "the corpus" : study.Real.Title;
        var seedCounts = comparison.Models.Select(other => other.Seeds.Count).Where(count => count > 1).Distinct();
        string seeds = Show.List([.. seedCounts.Select(count => Show.Count(count))], "or");
        string spread =
            seeds.Length == 0 ? "" : $" A cell with ± has the mean and standard deviation over {seeds} seeds.";
        string yardstick = comparison.Halves is null ? "" : $" The last row is the yardstick: {first} against itself.";
        html.Section(
            $"Distances from {first}",
            $"0 is a perfect match.{spread} Length is a Kolmogorov–Smirnov distance and Heaps the root mean square "
                + $"log ratio of distinct terms; the others are Jensen–Shannon divergences, from 0 to 1.{yardstick}"
        );
        html.Table(TextTable.OfDistances(comparison, withSpread: true), "corpora");
        foreach (var other in comparison.Models)
            EqualSize(other);
    }

    private void EqualSize(Distances other)
    {
        if (other.EqualSize is not { } sized)
            return;
        html.Section(
            $"{other.Name} at equal size",
            "These figures depend on size, so the larger corpus was sampled. All others are of the whole corpora."
        );
        html.Table(TextTable.OfEqualSize(study.Real.Title, other, sized), "corpora");
    }

    private void Statistics()
    {
        string seed = study.Others.Any(other => other.IsGenerated)
            ? " A generated corpus is one seed of its model."
            : "";
        html.Section(
            "Statistics",
            "Means are over documents with at least one term. μ and σ² describe the logarithm of length, "
                + "x_min is the frequency from which α holds, "
                + "and γ the slope of frequency against rank among rare terms."
                + seed
        );
        html.Table(TextTable.OfStatistics([.. study.All.Select(corpus => (corpus.Title, corpus.Figures))]), "corpora");
    }

    private void Fits((Figure Figure, string Svg)[] figures)
    {
        if (study.Fits.Count == 0)
            return;
        html.Section(
            "The fit",
            "A range holds the values at which the model could, by luck, have made a corpus that favours the best "
                + "value as much as this one does. It does not measure how well the model fits; “Fresh JS” does, "
                + $"as the divergence in similarity on seeds that the search never saw. {TextTable.DaggerNote}"
        );
        html.Table(TextTable.OfFits(study.Fits));
        Figures(figures);
    }

    private void Making()
    {
        html.Section(
            "How the terms were made",
            "Generated text has the options of the corpus that it imitates, if any."
        );
        html.Table(TextTable.OfTermRules(study.All), "corpora");
        html.Section("Skipped and repaired", "What ingest left out, or had to mend.");
        foreach (var corpus in study.Described)
            Omissions(corpus);

        html.Section(
            "Reproduce this report",
            $"Made by corpus-pipeline {Release.Version}. "
                + "The measures follow Serrano, Flammini and Menczer, “Beyond Zipf's law” (arXiv 0902.0606)."
        );
        html.Element("pre", study.Command);
    }

    private void Omissions(Subject corpus)
    {
        var tally = corpus.Tables.Manifest.Tally;
        if (!study.IsOfModels)
            html.Element("h3", corpus.Title);
        html.Table(
            new(
                [
                    ["Reason", "Outcome", "Count"],
                    .. Rows(tally.Skipped, "skipped"),
                    .. Rows(tally.Repaired, "repaired"),
                ],
                TextColumns: 2
            )
        );

        string[] problems = [.. tally.Damaged, .. tally.Warnings];
        html.List(problems.Take(MostProblemsListed));
        if (problems.Length > MostProblemsListed)
            html.Note($"More are listed in {Manifest.FileName}.");

        static IEnumerable<string[]> Rows(IDictionary<string, long> counts, string outcome) =>
            counts.Select(count => new[] { count.Key, outcome, Show.Count(count.Value) });
    }

    private void Figures((Figure Figure, string Svg)[] figures) =>
        html.Each("div", "figures", figures.Where(each => each.Figure.HasPoints), each =>
            html.Figure(each.Figure, each.Svg)
        );
}
