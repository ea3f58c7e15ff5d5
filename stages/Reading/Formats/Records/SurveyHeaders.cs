namespace CorpusPipeline.Reading.Formats;

/// <summary>Survey tools export up to three header rows: names, questions and ids.</summary>
internal static class SurveyHeaders
{
    private const int LeastEchoes = 2;

    /// <summary>Qualtrics's third row, which may be quoted, shows that the second is a header too.</summary>
    public static bool HaveIds(ReadOnlySpan<byte> head) =>
        head.IndexOf("{\"ImportId\""u8) >= 0 || head.IndexOf("{\"\"ImportId\"\""u8) >= 0;

    /// <param name="place">The row's, from 1 for the one below the names.</param>
    /// <param name="cells">Its fields.</param>
    /// <param name="names">Those of the first row.</param>
    /// <param name="haveIds">See <see cref="HaveIds"/>.</param>
    public static bool Include(long place, string[] cells, string[] names, bool haveIds)
    {
        if (cells.Any(cell => cell.StartsWith("{\"ImportId\"", StringComparison.Ordinal)))
            return true;

        // "Start Date" stands below "StartDate".
        int echoes = cells
            .Zip(names)
            .Count(pair => Letters(pair.First) is { Length: > 1 } own && own == Letters(pair.Second));
        return place == 1 && (haveIds || echoes >= LeastEchoes || cells.Contains("Open-Ended Response"));
    }

    private static string Letters(string text) => string.Concat(text.Where(char.IsLetter)).ToUpperInvariant();
}
