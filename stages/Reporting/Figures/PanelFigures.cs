using System.Net;

namespace CorpusPipeline.Reporting;

/// <summary>Figures of several panels with one legend, laid out like the paper's Figures 1 and 3.</summary>
internal sealed class PanelFigures(Study study)
{
    private const int HeadingHeight = 26;
    private const int LegendRow = 22;
    private const int LegendColumn = 250;
    private const int LongestName = 26;
    private static readonly PlotSize Size = PlotSize.Panel;

    /// <summary>Only a comparison of several real corpora has them.</summary>
    public IEnumerable<(string Name, string Content)> Files()
    {
        if (study.IsOfModels)
            yield break;

        var documents = new DocumentFigures(study);
        Figure[] ofModels =
        [
            documents.Bursts(isRare: false),
            documents.Bursts(isRare: true),
            new HeapsFigures(study).ByDocument() with
            {
                Title = "Heaps' law",
            },
            documents.Similarity(),
        ];
        Figure[] ofCorpora =
        [
            new ZipfFigures(study).OnePowerLaw() with
            {
                Title = "Zipf's law",
            },
            ofModels[2],
            ofModels[3],
            ofModels[0],
            ofModels[1],
        ];
        yield return (
            "figures/panels_regularities.svg",
            Draw("The regularities of text", ofCorpora, columns: 3, showsNullModels: true)
        );
        if (study.Others.Any(other => other.Model is { Type.IsNullModel: false }))
            yield return (
                "figures/panels_models.svg",
                Draw("Models against text", ofModels, columns: 2, showsNullModels: false)
            );
    }

    private string Draw(string title, Figure[] figures, int columns, bool showsNullModels)
    {
        var hidden = study
            .Others.Where(other => other.Model is { } model && model.Type.IsNullModel != showsNullModels)
            .Select(other => other.Title)
            .ToHashSet();
        var panels = Array.ConvertAll(figures, figure =>
            figure with
            {
                Curves =
                [
                    .. figure.Curves.Where(curve => curve.Kind == CurveKind.Measured && !hidden.Contains(curve.Title)),
                ],
            }
        );

        int width = columns * Size.Width;
        int perRow = width / LegendColumn;
        var legend = panels[0].Curves;
        int top = 10 + LegendRow * ((legend.Count + perRow - 1) / perRow);
        int height = top + (HeadingHeight + Size.Height) * ((panels.Length + columns - 1) / columns);
        string[] parts =
        [
            FormattableString.Invariant(
                $"""<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" """
            ) + $"""role="img" aria-label="{title}" font-family="Arial, Helvetica, sans-serif" font-size="14">""",
            """<rect width="100%" height="100%" fill="white"/>""",
            .. legend.Select(
                (curve, place) =>
                    At(20 + LegendColumn * (place % perRow), 16 + LegendRow * (place / perRow), LegendEntry(curve))
            ),
            .. panels.Select(
                (panel, place) =>
                    At(
                        Size.Width * (place % columns),
                        top + (HeadingHeight + Size.Height) * (place / columns),
                        Panel(panel, place)
                    )
            ),
            "</svg>\n",
        ];
        return string.Join('\n', parts);
    }

    private static string At(int x, int y, string content) =>
        FormattableString.Invariant($"<g transform=\"translate({x} {y})\">{content}</g>");

    private static string Panel(Figure figure, int place) =>
        $"""<text x="66" y="20" font-weight="bold">({(char)('a' + place)}) {WebUtility.HtmlEncode(figure.Title)}</text>"""
        + At(0, HeadingHeight, SvgPlot.Draw(figure, Size));

    private static string LegendEntry(Curve curve)
    {
        var style = curve.Style;
        string dashes = style.Dashes is null ? "none" : string.Join(' ', style.Dashes.Select(length => (int)length));
        string symbol =
            style.Stroke == Stroke.Dots
                ? $"""<text x="16" y="5" text-anchor="middle" fill="{style.Colour}">{style.Glyph}</text>"""
                : $"""<line x2="32" stroke="{style.Colour}" stroke-width="2" stroke-dasharray="{dashes}"/>""";
        return $"""{symbol}<text x="40" y="5">{WebUtility.HtmlEncode(SvgPlot.Shortened(curve.Title, LongestName))}</text>""";
    }
}
