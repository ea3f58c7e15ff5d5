using System.Net;
using System.Text;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Reporting;

/// <summary>Builds a page. All text enters through <see cref="Text"/>, which keeps it text.</summary>
internal sealed class Html
{
    private readonly StringBuilder page = new();

    /// <summary>Only for markup of our own making.</summary>
    public void Markup(string markup) => page.Append(markup);

    public void Text(string text) => Markup(WebUtility.HtmlEncode(Show.Printable(text)));

    /// <summary>No white space follows it.</summary>
    public void Inline(string tag, string text, string? style = null)
    {
        Markup(Opening(tag, style));
        Text(text);
        Markup($"</{tag}>");
    }

    public void Element(string tag, string text, string? style = null)
    {
        Inline(tag, text, style);
        Markup("\n");
    }

    public void Within(string tag, string? style, Action content)
    {
        Markup(Opening(tag, style) + "\n");
        content();
        Markup($"</{tag}>\n");
    }

    public void Each<T>(string tag, string? style, IEnumerable<T> items, Action<T> write) =>
        Within(tag, style, () => items.ToList().ForEach(write));

    public void Note(string text) => Element("p", text, "note");

    public void Section(string heading, string note)
    {
        Element("h2", heading);
        Note(note);
    }

    public void List(IEnumerable<string> items, string? style = null) =>
        Each("ul", style, items, item => Element("li", item));

    public void Table(TextTable table, string style = "plain")
    {
        if (table.IsEmpty)
            Element("p", "None.");
        else
            Within("div", "scroll", () => Each("table", style, table.Rows.Index(), Row));

        void Row((int Index, string[] Cells) row)
        {
            string tag = row.Index == 0 ? "th" : "td";
            Each("tr", null, row.Cells.Index(), cell =>
                Element(tag, cell.Item, cell.Index < table.TextColumns ? null : "number")
            );
        }
    }

    public void Figure(Figure figure, string svg) =>
        Figure(figure.Title, svg, $"{figure.Caption}\n{figure.Quote}".TrimEnd());

    public void Figure(string title, string svg, string caption) => Within("figure", null, () =>
        {
            Element("h3", title);
            Markup(svg);
            Element("figcaption", caption);
        });

    public void Figures(IEnumerable<(Figure Figure, string Svg)> figures) =>
        Each("div", "figures", figures.Where(each => each.Figure.IsOnPage), each => Figure(each.Figure, each.Svg));

    public void StartPage(string title)
    {
        using var style = new StreamReader(typeof(Html).Assembly.GetManifestResourceStream("report.css")!);
        Markup(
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
        Element("title", title);
        Markup($"<style>\n{style.ReadToEnd()}</style>\n</head>\n<body>\n<main>\n");
        Element("h1", title);
    }

    public string EndPage() => $"{page}</main>\n</body>\n</html>\n";

    private static string Opening(string tag, string? style) =>
        style is null ? $"<{tag}>" : $"<{tag} class=\"{style}\">";
}
