using System.Text;
using System.Text.RegularExpressions;
using CorpusPipeline.Reporting;
using CorpusPipeline.Wording;
using Spectre.Console;

namespace CorpusPipeline.Cli;

/// <summary>Tables and paragraphs that fit 80 columns.</summary>
internal static partial class Layout
{
    private const int Columns = 80;
    private const int NarrowestText = 8;
    private const string Gap = "  ";

    /// <summary>Each sentence starts a line.</summary>
    public static string Paragraph(string text)
    {
        string sentences = Show.Printable(text).Replace(". ", ".\n", StringComparison.Ordinal);
        return LineThatFits().Replace(sentences, "$1\n");
    }

    /// <summary>A name, and a value that is wrapped beside it.</summary>
    public static string Fact(string name, string value) => Hanging($"{Gap}{name,-10}", value);

    /// <summary>An item of a list.</summary>
    public static string Item(string text) => Hanging("- ", text);

    /// <summary>Long names are shortened; numbers never are.</summary>
    public static string Table(TextTable table)
    {
        string[][] rows = [.. table.Rows.Select(row => Array.ConvertAll(row, OnOneLine))];
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].GetCellWidth()))];
        int excess = widths.Sum() + Gap.Length * (widths.Length - 1) - Columns;
        if (excess > 0 && table.TextColumns > 0 && widths[0] > NarrowestText)
            widths[0] = Math.Max(NarrowestText, widths[0] - excess);
        return string.Concat(rows.Select(row => string.Join(Gap, row.Select(Cell)).TrimEnd() + "\n"));

        string Cell(string text, int column)
        {
            string shown = Shorten(text, widths[column]);
            string padding = new(' ', widths[column] - shown.GetCellWidth());
            return column < table.TextColumns ? shown + padding : padding + shown;
        }
    }

    private static string Hanging(string start, string text)
    {
        string lineThatFits = $@"(.{{1,{Columns - 1 - start.Length}}}|\S+)(?: |$)";
        string[] lines = Regex.Replace(OnOneLine(text), lineThatFits, "$1\n").TrimEnd('\n').Split('\n');
        return start + string.Join("\n" + new string(' ', start.Length), lines) + "\n";
    }

    private static string OnOneLine(string text) => Show.Printable(text).Replace('\n', ' ');

    /// <summary>The end stays, since labels that differ often begin alike.</summary>
    private static string Shorten(string text, int width)
    {
        if (text.GetCellWidth() <= width)
            return text;

        string kept = "";
        foreach (Rune rune in text.EnumerateRunes().Reverse())
        {
            if ($"…{rune}{kept}".GetCellWidth() > width)
                break;
            kept = rune + kept;
        }

        return "…" + kept;
    }

    [GeneratedRegex(@"(.{1,79}|\S+)(?: |\n|$)")]
    private static partial Regex LineThatFits();
}
