using System.Runtime.InteropServices;

namespace CorpusPipeline.Steps;

/// <summary>
/// Tells apart the languages of one script, by naive Bayes over <see cref="LetterGroups"/>. A score is the logarithm of
/// how likely a profile makes the text. Groups are not independent, so the margins come from trials and not from theory.
/// </summary>
internal sealed class LanguageScores
{
    private const int FewestWords = 5;
    private const int LongestWord = 40;
    private const char FirstAccent = '\u0300';
    private const char LastAccent = '\u036F';

    // Most words with a capital are names, which come from any language.
    private const double WeightOfCapitalised = 0.4;

    // These three are for each group. The first keeps a rare relative from taking the texts of a common language.
    private const double HandicapOfUnknown = 0.03;
    private const double LeastLeadOverBlend = 0.08;
    private const double FurtherDoubtIfNoneFits = 0.2;

    private const double ClearLead = 4;
    private const double StrongLead = 15;

    private static readonly bool[] IsUnknown = Array.ConvertAll(LanguageProfiles.All, profile =>
        profile.Language is not null && !LanguageCodes.IsKnown(profile.Language)
    );

    private readonly HashSet<int> seenWords = [];
    private readonly List<int> plainGroups = [];
    private readonly List<int> capitalisedGroups = [];
    private readonly double[] scores = new double[LanguageProfiles.All.Length];

    /// <summary>The text must be short enough for <see cref="LanguageProfiles.AddGains"/>.</summary>
    public LanguageVerdict Judge(ReadOnlySpan<char> text, Script script)
    {
        FindGroups(text, script);
        if (seenWords.Count < FewestWords)
            return LanguageVerdict.TooShort;

        double groups = plainGroups.Count + WeightOfCapitalised * capitalisedGroups.Count;
        Score(groups);
        var profiles = LanguageProfiles.All;
        int best = BestOf(script, except: null);
        int next = BestOf(script, except: profiles[best].Language);
        double blend = scores[Array.FindIndex(profiles, each => each.Language is null && each.Script == script)];

        // A language without a profile is about as near to the blend as to any one of them.
        bool fits = scores[best] - blend >= LeastLeadOverBlend * groups;
        double top = Math.Max(scores[best], blend);
        double least = top - StrongLead - (fits ? 0 : FurtherDoubtIfNoneFits * groups);
        return new LanguageVerdict(
            Likeliest: fits ? profiles[best].Language : null,
            IsClear: scores[best] - scores[next] >= ClearLead,
            Possible: LanguagesAbove(least, script)
        );
    }

    /// <summary>Words come in bursts, so each counts only once.</summary>
    private void FindGroups(ReadOnlySpan<char> text, Script script)
    {
        seenWords.Clear();
        plainGroups.Clear();
        capitalisedGroups.Clear();
        Span<int> buckets = stackalloc int[LongestWord + 1];
        for (int start = 0; start < text.Length; start++)
        {
            int end = start;
            while (end < text.Length && Scripts.Of(text[end]) == script)
                end++;
            var word = text[start..end];
            start = end;
            if (word.ContainsAnyInRange(FirstAccent, LastAccent))
                word = word.ToString().Normalize();
            if (word.Length is 0 or > LongestWord || !seenWords.Add(LetterGroups.Find(word, buckets)))
                continue;
            var groups = char.IsUpper(word[0]) ? capitalisedGroups : plainGroups;
            groups.AddRange(buckets[..(word.Length + 1)]);
        }
    }

    private void Score(double groups)
    {
        Span<ushort> plain = stackalloc ushort[LanguageProfiles.GainsPerRow];
        Span<ushort> capitalised = stackalloc ushort[LanguageProfiles.GainsPerRow];
        LanguageProfiles.AddGains(CollectionsMarshal.AsSpan(plainGroups), plain);
        LanguageProfiles.AddGains(CollectionsMarshal.AsSpan(capitalisedGroups), capitalised);
        for (int i = 0; i < scores.Length; i++)
        {
            double gains = plain[i] + WeightOfCapitalised * capitalised[i];
            scores[i] = gains / LanguageProfiles.GainsPerLogarithm - (IsUnknown[i] ? HandicapOfUnknown * groups : 0);
        }
    }

    private int BestOf(Script script, string? except)
    {
        int best = -1;
        for (int i = 0; i < scores.Length; i++)
        {
            var profile = LanguageProfiles.All[i];
            bool competes = profile.Script == script && profile.Language is not null && profile.Language != except;
            if (competes && (best < 0 || scores[i] > scores[best]))
                best = i;
        }

        return best;
    }

    private string[] LanguagesAbove(double least, Script script)
    {
        List<string> languages = [];
        for (int i = 0; i < scores.Length; i++)
        {
            var profile = LanguageProfiles.All[i];
            if (scores[i] > least && profile.Script == script && profile.Language is { } language)
                languages.Add(language);
        }

        return [.. languages];
    }
}
