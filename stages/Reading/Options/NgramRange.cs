using System.Globalization;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Reading;

/// <summary>The lengths of n-grams, written as 2 or 1-3.</summary>
internal static class NgramRange
{
    private const int LongestRun = 10;

    public static string Spell((int Shortest, int Longest) range) =>
        range.Shortest == range.Longest
            ? range.Longest.ToString(CultureInfo.InvariantCulture)
            : FormattableString.Invariant($"{range.Shortest}-{range.Longest}");

    public static (int Shortest, int Longest) Parse(string text)
    {
        string[] ends = text.Split('-', count: 2);
        if (int.TryParse(ends[0], out int shortest) && int.TryParse(ends[^1], out int longest))
            return (shortest, longest);
        throw new SettingException($"⟦Ngrams⟧ must look like 2 or 1-3, not '{text}'.");
    }

    public static void Validate((int Shortest, int Longest) range) =>
        SettingException.Require(
            range.Shortest >= 1 && range.Shortest <= range.Longest && range.Longest <= LongestRun,
            $"⟦Ngrams⟧ must lie from 1 to {LongestRun} with the shortest first, not {Spell(range)}."
        );
}
