using System.Globalization;
using CorpusPipeline.Reading;
using CorpusPipeline.Steps;
using CorpusPipeline.Tables;
using CorpusPipeline.Terms;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Ingest;

/// <summary>The part of the <see cref="SafetyNet"/> that asks whether the text is in the language that it was read as.</summary>
internal sealed class LanguageCheck(List<WordCount> terms, Clues clues, TermRules rules)
{
    // Prose has 20 to 50 stop words in a hundred, and another language's list matches a few by chance.
    private const double UsualStopShare = 0.15;
    private const double ChanceStopShare = 0.08;
    private const double HardlyAnyStopShare = 0.02;
    private const int LeastStopWords = 5;
    private const int LeastWordsToMissStopWords = 1000;

    // Words of Chinese and Japanese have about two characters, and those of Thai about four.
    private const double LongestMeanWord = 3;
    private const double LongestMeanThaiWord = 7;

    private const double MostOtherShare = 0.05;
    private const double LeastMainShare = 0.5;
    private const double LeastRecognisedShare = 0.7;
    private const double LeastNamedShare = 0.02;
    private const int MostNamed = 3;

    private readonly LanguageGuess guess = new(terms, rules.Stemmer);
    private readonly LanguageShares sample = new(clues.Languages);

    public string? Warning() => Mixture() ?? UnsegmentedText() ?? WrongLanguage();

    /// <summary>A corpus that is all in another language is no mixture, and needs other advice.</summary>
    private string? Mixture()
    {
        string? main = sample.MostCommon;
        string? chosen = ChosenLanguage();
        if (chosen is not null && sample.ShareOf(chosen) > MostOtherShare)
            main = chosen;
        // Made-up words pass for one rare language after another.
        else if (main is null || !LanguageCodes.IsKnown(main) || sample.RecognisedShare < LeastRecognisedShare)
            return null;

        if (sample.ShareOtherThan(main) <= MostOtherShare)
            return null;

        var others = sample.OtherThan(main);
        var named = others.Take(MostNamed).Where((other, place) => place == 0 || other.Share >= LeastNamedShare);
        string[] parts = [.. named.Select(other => $"{Math.Round(100 * other.Share)}% {Appearance(other.Language)}")];
        string found =
            $"In a sample of {Show.Count(sample.Documents, "document")}, {Show.List(parts)}, not {Capitalised(main)}.";

        string kept = LanguageCodes.IsKnown(sample.MostCommon) ? sample.MostCommon! : main;
        string rules = chosen is null || chosen == kept ? "" : $"⟦Language⟧ {kept} and ";
        return $"{found} Use {rules}⟦OnlyLanguage⟧ {kept} to keep one language, or ⟦DetectLanguage⟧ to tell them apart.";
    }

    private string? UnsegmentedText()
    {
        if (guess.ByScript() is not var (language, termLength) || language == rules.Language)
            return null;
        bool hasSpaces = termLength <= (language == "thai" ? LongestMeanThaiWord : LongestMeanWord);
        if (hasSpaces)
            return ChosenLanguage() is { } chosen ? LooksLike(language, chosen) : null;
        return $"The text looks {Capitalised(language)}, and whole phrases were counted as words. "
            + $"Use ⟦Language⟧ {language}.";
    }

    private string? WrongLanguage()
    {
        if (ChosenLanguage() is not { } chosen)
            return null;

        if (sample.ShareOf(chosen) >= LeastMainShare)
            return null;
        if (sample.OtherThan(chosen) is not [{ Share: >= LeastMainShare, Language: var main }, ..])
            return ByStopWords(chosen);
        return LanguageCodes.IsKnown(main) ? LooksLike(main, chosen) : WithoutRules(main, chosen);
    }

    /// <summary>For what the sample cannot judge, such as a frequency list or documents of a few words.</summary>
    private string? ByStopWords(string chosen)
    {
        // The stop list has taken words out, so shares of what is left are scaled to the whole.
        double removed = (double)clues.StopWords / clues.Words;
        if (removed >= UsualStopShare)
            return null;
        double own = removed + (1 - removed) * guess.CoverageBy(chosen).Share;
        if (own >= UsualStopShare)
            return null;

        var best = guess.ByStopWords(except: chosen);
        double other = (1 - removed) * best.Share;
        if (best.Words >= LeastStopWords && other >= ChanceStopShare && other > own - removed)
            return LooksLike(best.Language, chosen);
        if (own >= HardlyAnyStopShare || clues.Words < LeastWordsToMissStopWords)
            return null;
        return $"The text has hardly any {Capitalised(chosen)} stop words. Name its language with ⟦Language⟧, "
            + "or set ⟦Stemmer⟧ and ⟦StopWords⟧ to none.";
    }

    /// <summary>Null if neither the stemmer nor the stop list belongs to a language.</summary>
    private string? ChosenLanguage()
    {
        string stemmer = rules.Stemmer.ToLowerInvariant();
        string?[] choices =
        [
            rules.Language,
            rules.StopWords.ToLowerInvariant(),
            stemmer is "porter" or "porter2" ? Language.English : stemmer,
        ];
        return Array.Find(choices, choice => StopWords.Languages.Contains(choice));
    }

    private static string LooksLike(string language, string chosen) =>
        $"The text looks {Capitalised(language)}, but was read as {Capitalised(chosen)}. Use ⟦Language⟧ {language}.";

    private static string WithoutRules(string language, string chosen) =>
        $"The text was read as {Capitalised(chosen)}, but most documents {Appearance(language)}, for which there are no rules. "
        + "Set ⟦Stemmer⟧ to none, and ⟦StopWords⟧ to none or to a list of your own.";

    private static string Appearance(string language) =>
        language == LanguageVerdict.InAnotherScript ? "are in another script" : $"look {Capitalised(language)}";

    private static string Capitalised(string language) => CultureInfo.InvariantCulture.TextInfo.ToTitleCase(language);
}
