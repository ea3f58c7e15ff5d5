namespace CorpusPipeline.Reporting;

/// <summary>The small figures at the top of the report, one for each law that the corpus is large enough to show.</summary>
internal sealed class LawPanels(Study study, Html html)
{
    public void Write()
    {
        var documents = new DocumentFigures(study);
        Figure[] laws =
        [
            new ZipfFigures(study).Leading() with
            {
                Title = "Zipf's law",
            },
            new HeapsFigures(study).Leading() with
            {
                Title = "Vocabulary growth",
            },
            documents.Bursts(isRare: true) with
            {
                Title = "Burstiness",
                Caption = "Whether a rare term, once used, comes back.",
            },
            documents.Similarity() with
            {
                Caption = "How alike two documents are, from 0 to 1.",
            },
        ];
        var shown = laws.Where(law => law.IsOnPage).ToList();

        // The estimates of whole corpora would vie with those at equal size, which stand right below.
        if (GroupStudy.OfCorpora(study) is not null)
            shown = shown.ConvertAll(law => law with { Quote = "" });
        html.Each("div", "laws", shown, law => html.Figure(law, SvgPlot.Draw(law, PlotSize.Small)));

        var curves = shown.SelectMany(law => law.Curves).DistinctBy(curve => curve.Title).ToList();
        if (curves.Count > 1)
            html.Each("div", "legend", curves, LegendEntry);
    }

    private void LegendEntry(Curve curve) => html.Within("span", null, () =>
        {
            string colour = curve.Style.Colour;
            string line = curve.Style.Stroke switch
            {
                _ when curve.Kind == CurveKind.Fitted => "1px solid",
                Stroke.Solid => "2px solid",
                Stroke.Dotted => "2px dotted",
                _ => "2px dashed",
            };
            html.Markup(
                curve.Style.Stroke == Stroke.Dots
                    ? $"<span class=\"marker\" style=\"color: {colour}\">{curve.Style.Glyph}</span>"
                    : $"<span class=\"stroke\" style=\"border-top: {line} {colour}\"></span>"
            );
            html.Element("span", curve.Title);
        });
}
