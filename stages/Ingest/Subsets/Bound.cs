using System.Globalization;
using System.Text.RegularExpressions;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Ingest;

/// <summary>
/// The value that a <see cref="ColumnCondition"/> sets others against. A date stands for all of its year, month or day,
/// so that noon on 1 March is not later than 2020-03-01.
/// </summary>
internal sealed partial class Bound
{
    private const DateTimeStyles InUtc = DateTimeStyles.AssumeUniversal | DateTimeStyles.AllowWhiteSpaces;

    private readonly string text;
    private readonly decimal? number;
    private readonly (DateTimeOffset First, DateTimeOffset Last)? period;

    public Bound(string text)
    {
        this.text = text;
        number = NumberIn(text);
        period = PeriodIn(text);
        SettingException.Require(
            !IsText || !DigitsOfDate().IsMatch(text),
            $"⟦Where⟧ cannot tell which date '{text}' is. Write it as year, month and day, such as 2020-03-01."
        );
    }

    public bool IsText => number is null && period is null;

    public string Kind => number is null ? "date" : "number";

    /// <summary>Below 0 if the value comes before the bound, and above 0 if after. Null if it is not of the bound's kind.</summary>
    public int? Place(string value)
    {
        if (IsText)
            return string.CompareOrdinal(value, text);
        if (number is { } limit && NumberIn(value) is { } own)
            return own.CompareTo(limit);
        if (period is not var (first, last) || PeriodIn(value) is not var (start, _))
            return null;
        return start < first ? -1 : (start > last ? 1 : 0);
    }

    /// <summary>Decimals keep long ids and fractions such as 0.1 exact.</summary>
    private static decimal? NumberIn(string text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number) ? number : null;

    private static (DateTimeOffset First, DateTimeOffset Last)? PeriodIn(string text)
    {
        if (Exactly(text, "yyyy") is { Year: < 9999 } year)
            return (year, year.AddYears(1).AddTicks(-1));
        if (Exactly(text, "yyyy-M") is { Year: < 9999 } month)
            return (month, month.AddMonths(1).AddTicks(-1));

        if (
            !ClearDate().IsMatch(text)
            || !DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, InUtc, out var time)
        )
            return null;
        return (time, text.Contains(':') ? time : time.AddTicks(TimeSpan.TicksPerDay - 1));
    }

    private static DateTimeOffset? Exactly(string text, string format) =>
        DateTimeOffset.TryParseExact(text, format, CultureInfo.InvariantCulture, InUtc, out var time) ? time : null;

    /// <summary>A date starts with its year, or names its month and has a full year. Others, such as 01/02/03, are unclear.</summary>
    [GeneratedRegex(@"^\s*\d{4}[-/]\d\d?[-/]\d|[A-Za-z]{3}.*\b\d{4}\b")]
    private static partial Regex ClearDate();

    [GeneratedRegex(@"^\s*\d+[-/.]\d+[-/.]\d+(\s|T|$)")]
    private static partial Regex DigitsOfDate();
}
