using System.Globalization;
using System.Text;

namespace CorpusPipeline.Reporting;

/// <summary>Numbers for people, the same in every locale.</summary>
internal static class Show
{
    public static string Count(long? value) => value?.ToString("N0", CultureInfo.InvariantCulture) ?? "–";

    /// <summary>Three significant digits, or the whole number if it has more.</summary>
    public static string Number(double? value) => value switch
    {
        null => "–",
        { } number when Math.Abs(number) >= 1000 => number.ToString("N0", CultureInfo.InvariantCulture),
        { } number when number != 0 && Math.Abs(number) < 1e-4 => number.ToString("0.0e0", CultureInfo.InvariantCulture),
        { } number => number.ToString("G3", CultureInfo.InvariantCulture),
    };

    public static string Percent(double share) => Number(100 * share) + "%";

    public static string Range(double? best, double? low, double? high) =>
        low is null || low == high ? Number(best) : $"{Number(best)} ({Number(low)} to {Number(high)})";

    /// <summary>Users' text without the control characters that break XML and command a terminal.</summary>
    public static string Printable(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => (Rune.IsControl(rune) && rune.Value != '\n') || rune.Value is 0xFFFE or 0xFFFF ? " " : rune.ToString()));
}
