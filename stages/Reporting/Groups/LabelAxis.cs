using System.Globalization;

namespace CorpusPipeline.Reporting;

/// <summary>Where labels that are all numbers, or all dates, lie on an axis. Dates are counted in years.</summary>
internal sealed record LabelAxis(double[] Positions, bool IsOfDates)
{
    private const double LargestNumber = 1e15;
    private static readonly string[] DateFormats =
    [
        "yyyy-MM",
        "yyyy-MM-dd",
        "yyyy/MM",
        "yyyy/MM/dd",
        "yyyy-MM-dd HH:mm:ss",
        "yyyy-MM-ddTHH:mm:ssK",
    ];

    /// <summary>Null where the labels are names.</summary>
    public static LabelAxis? Of(IReadOnlyList<string> labels)
    {
        double[] numbers = [.. labels.Select(AsNumber).OfType<double>()];
        if (numbers.Distinct().Count() == labels.Count)
            return new(numbers, IsOfDates: false);
        double[] years = [.. labels.Select(AsYears).OfType<double>()];
        return years.Distinct().Count() == labels.Count ? new(years, IsOfDates: true) : null;
    }

    /// <summary>A decade such as "1990s" counts as its first year.</summary>
    private static double? AsNumber(string label)
    {
        string digits = label.EndsWith("0s", StringComparison.Ordinal) ? label[..^1] : label;
        bool isNumber = double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
        return isNumber && Math.Abs(number) < LargestNumber ? number : null;
    }

    private static double? AsYears(string label)
    {
        const DateTimeStyles InUtc = DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal;
        if (!DateTime.TryParseExact(label, DateFormats, CultureInfo.InvariantCulture, InUtc, out var date))
            return null;
        return date.Year
            + (date - new DateTime(date.Year, 1, 1)).TotalDays / (DateTime.IsLeapYear(date.Year) ? 366 : 365);
    }
}
