using CorpusPipeline.Wording;

namespace CorpusPipeline.Reporting;

/// <summary><c>report.html</c>: one file with no script and nothing to fetch.</summary>
internal sealed class ReportPage(Study study)
{
    private readonly Html html = new();

    public string Write((Figure Figure, string Svg)[] corpora, (Figure Figure, string Svg)[] fits)
    {
        var contents = new ContentSections(study, html);
        html.StartPage(Title());
        new FirstScreen(study, html).Write();
        contents.KeyTerms();
        contents.TopTerms();
        contents.Labels();
        new GroupSection(study, html).Write();
        new ModelSection(study, html).Write(fits);
        Curves(corpora);
        Statistics();
        WordOrder();
        new PassagesSection(study, html).Write();
        contents.BurstyTerms();
        contents.AlikeDocuments();
        new MakingSections(study, html).Write();
        return html.EndPage();
    }

    private string Title()
    {
        if (!study.IsOfModels)
            return $"Corpus comparison: {Show.List([.. study.Described.Select(corpus => corpus.Title)])}";

        var inputs = study.Real.Tables.Manifest.Inputs;
        if (inputs.Count == 0 || study.Options.Names is [_, ..])
            return $"Corpus report: {study.Real.Title}";
        string first = Path.GetFileName(Path.TrimEndingDirectorySeparator(inputs[0]));
        return $"Corpus report: {(inputs.Count > 1 ? $"{first} and {inputs.Count - 1} more" : first)}";
    }

    private void Curves((Figure Figure, string Svg)[] figures)
    {
        if (!figures.Any(each => each.Figure.IsOnPage))
            return;
        html.Section("Curves", "Each is also in figures/ as SVG and in curves/ as CSV.");
        html.Figures(figures);
    }

    private void WordOrder()
    {
        if (study.Real.Figures.WordOrder is not { } own)
            return;
        html.Section("Word order", OrderTables.Meaning);
        foreach (var table in OrderTables.OfStudy(study).DefaultIfEmpty(OrderTables.OfOne(own)))
            html.Table(table, "corpora");
    }

    private void Statistics()
    {
        string seed = study.Others.Any(other => other.IsGenerated)
            ? " A generated corpus is one seed of its model."
            : "";
        string sizes = study.IsOfModels ? "" : " They are of the whole corpora, and many change with size.";
        html.Section("All statistics", $"The manual's page on the method defines each of them.{sizes}{seed}");
        if (!study.IsOfModels)
            html.List(study.Described.SelectMany(ZipfIn));
        var table =
            study.Compared.Count == 0
                ? StatisticsTables.OfOne(study.Real.Figures)
                : StatisticsTables.SideBySide(study.All);
        html.Table(table.WithoutEmptyRows(), "corpora");

        foreach (var other in study.Compared)
        {
            if (other.Distances.EqualSize is not { } sized)
                continue;
            html.Section(
                $"{other.Name} at equal size",
                "The verdicts on Zipf's law and burstiness rest on this sample of the larger corpus."
            );
            html.Table(StatisticsTables.OfEqualSize(other.Against.Title, other.Name, sized), "corpora");
        }

        static string[] ZipfIn(Subject corpus) =>
            ZipfFinding.Of(corpus.Figures) is { } finding ? [$"{corpus.Title}: {finding}"] : [];
    }
}
