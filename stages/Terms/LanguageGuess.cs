using CorpusPipeline.Steps;

namespace CorpusPipeline.Terms;

internal sealed record WordCount(string Word, long Frequency);

/// <summary>
/// How much of a text a language's stop list covers: the share of its tokens, and how many distinct words.
/// </summary>
internal sealed record Coverage(string Language, double Share, int Words);

/// <summary>Tells a text's language by its script, or by the stop list that covers most of it.</summary>
/// <param name="terms">The text's terms, in falling frequency.</param>
/// <param name="stemmer">What the terms went through, and so the lists must too.</param>
internal sealed class LanguageGuess(IReadOnlyList<WordCount> terms, string stemmer)
{
    // Stop words are frequent, so rarer terms would add only chance matches.
    private const int TermsExamined = 500;
    private const double LeastScriptShare = 0.3;
    private const double LeastKanaShare = 0.1;

    private readonly long tokens = terms.Sum(term => term.Frequency);

    /// <summary>
    /// Chinese, Japanese or Thai, if much of the text is in its script, with the mean length of its terms.
    /// </summary>
    public (string Language, double TermLength)? ByScript()
    {
        long all = 0;
        long han = 0;
        long kana = 0;
        long thai = 0;
        long unspacedTokens = 0;
        foreach (var (word, frequency) in terms)
        {
            all += word.Length * frequency;
            if (word[0] < 0x80 && word[^1] < 0x80)
                continue;

            long before = han + kana + thai;
            foreach (char character in word)
            {
                han += Scripts.IsHan(character) ? frequency : 0;
                kana += Scripts.IsKana(character) ? frequency : 0;
                thai += Segmenter.IsThai(character) ? frequency : 0;
            }

            unspacedTokens += han + kana + thai > before ? frequency : 0;
        }

        long unspaced = han + kana + thai;
        if (unspaced <= LeastScriptShare * all)
            return null;
        double termLength = (double)unspaced / unspacedTokens;
        if (thai > han + kana)
            return ("thai", termLength);
        return (kana > LeastKanaShare * unspaced ? "japanese" : "chinese", termLength);
    }

    /// <summary>The best of the lists. English wins a tie.</summary>
    public Coverage ByStopWords(string? except = null) =>
        StopWords.Languages.Where(language => language != except).Select(CoverageBy).MaxBy(coverage => coverage.Share)!;

    public Coverage CoverageBy(string language)
    {
        var stem = Stemmers.Create(stemmer);
        var spell = Spellings.Of(language);
        var list = StopWords.Load(new TermOptions { Language = language });
        var stems = list.Select(word => spell(stem(word)).ToString()).ToHashSet();
        var found = terms.Take(TermsExamined).Where(term => stems.Contains(spell(term.Word).ToString())).ToList();
        double share = (double)found.Sum(term => term.Frequency) / Math.Max(1, tokens);
        return new Coverage(language, share, found.Count);
    }
}
