using System.Globalization;
using System.Text.RegularExpressions;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Reporting;

/// <summary>CSV that a spreadsheet opens safely: text that looks like a formula gets a leading apostrophe.</summary>
internal static partial class Csv
{
    public static string Of(string[] header, IEnumerable<object?[]> rows) =>
        string.Concat(rows.Prepend(header).Select(row => string.Join(',', row.Select(Field)) + "\n"));

    public static string Of(Figure figure)
    {
        bool hasErrors = figure.Curves.Any(curve => curve.Errors is not null);
        return Of(
            ["series", figure.X.Column, figure.Y.Column, .. hasErrors ? ["standard_error"] : Array.Empty<string>()],
            figure
                .Curves.Where(curve => curve.IsInCsv)
                .SelectMany(curve =>
                    curve.Points.Select(
                        (point, i) =>
                            curve.Errors is null
                                ? new object?[] { curve.Name, point.X, point.Y }
                                : [curve.Name, point.X, point.Y, curve.Errors[i]]
                    )
                )
        );
    }

    public static string Field(object? value)
    {
        if (value is not string text)
            return Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";
        if (!text.AsSpan().ContainsAnyExceptInRange('a', 'z'))
            return text;
        text = Show.Printable(text);
        if (text.TrimStart() is ['=' or '+' or '-' or '@', ..] && !PlainNumber().IsMatch(text))
            text = "'" + text;
        // Where the list separator is a semicolon, a formula could start after one.
        return text.AsSpan().ContainsAny(",;\"\n")
            ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : text;
    }

    [GeneratedRegex(@"^[-+]([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?\z")]
    private static partial Regex PlainNumber();
}
