namespace CorpusPipeline.Reporting;

/// <summary>The report's section on the labels at equal size.</summary>
internal sealed class GroupSection(Study study, Html html)
{
    private const int MostRows = 50;

    public void Write()
    {
        if (GroupStudy.OfLabels(study.Real.Figures) is not { } labels)
            return;

        html.Element("h2", study.IsOfModels ? "Labels at equal size" : $"Labels of {study.Real.Title} at equal size");
        html.List(labels.Findings(), "groups");
        if (labels.Groups.Count < 2)
            return;

        html.Table(labels.ByGroup(MostRows), "corpora");
        string marks = labels.Groups.Any(label => label.Figures.Differences.Count > 0)
            ? " An orange diamond stands for an arrow."
            : "";
        html.Note($"{labels.Explanation(study.Options)} In the pictures, each bar is a 95% interval.{marks}");
        html.Each("div", "figures", LabelFigure.Of(labels), figure =>
            html.Figure(figure.Title, LabelPlot.Draw(figure), figure.Caption)
        );
    }
}
