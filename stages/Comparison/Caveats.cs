using CorpusPipeline.Tables;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Comparison;

/// <summary>Reasons for two corpora to differ that lie in how they were made, not in their text.</summary>
internal static class Caveats
{
    public static IEnumerable<string> Of(string realName, CorpusTables real, Distances other) =>
        new[]
        {
            OfTerms(realName, real.TermRules, other.Name, other.Terms),
            OfSize(real.Tokens, other, realName),
        }.OfType<string>();

    public static string? OfTerms(string realName, TermRules? ours, string otherName, TermRules? theirs)
    {
        if (ours is null || theirs is null || !ours.DifferencesFrom(theirs).Any())
            return null;
        return "The terms were not made alike, which alone makes corpora differ: "
            + $"{realName} has {Show.List([.. ours.DifferencesFrom(theirs)])}; "
            + $"{otherName} has {Show.List([.. theirs.DifferencesFrom(ours)])}. Ingest both with the same options.";
    }

    private static string? OfSize(long ours, Distances other, string realName)
    {
        long theirs = other.Statistics.Tokens;
        if (SizedPair.AreEven(ours, theirs))
            return null;

        string sizes =
            $"The sizes differ: {realName} has {Show.Count(ours, "token")} and {other.Name} has {Show.Count(theirs)}.";
        const string Affected = "Vocabulary, Zipf's law and burstiness depend on size";
        return other.EqualSize is null
            ? $"{sizes} {Affected}, and there are too few documents for a sample of equal size, "
                + "so those are not judged."
            : $"{sizes} {Affected}, so those are judged on an equally large sample of "
                + $"{(ours > theirs ? realName : other.Name)}.";
    }
}
