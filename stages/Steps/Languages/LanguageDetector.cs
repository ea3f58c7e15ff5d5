using CorpusPipeline.Reading;

namespace CorpusPipeline.Steps;

/// <summary>
/// Tells the language of most of a text: by its script, and by <see cref="LanguageScores"/> where languages share that.
/// One for each worker.
/// </summary>
/// <remarks>
/// On the manual's test texts from Debian, stop lists alone were right for 97.9%, and gave 29% of those in languages
/// without rules a wrong one. Lingua 2.0 was right for 99.4%, but its models are 72 MB and need 3 ms for each text. Our
/// profiles are 2 MB, and need under 0.1 ms.
/// </remarks>
internal sealed class LanguageDetector
{
    // A longer text is judged by passages from all over it, so that a menu or a quotation does not decide.
    private const int Passages = 8;
    private const int PassageLength = 200;

    private const int FewestLetters = 20;
    private const double LeastShareOfSecondScript = 0.2;

    // A Japanese heading or name may well have no kana.
    private const double LeastKanaShare = 0.1;
    private const int FewestCharactersToMissKana = 20;

    private readonly TextBuffer passages = new();
    private readonly LanguageScores scores = new();

    public LanguageVerdict Detect(ReadOnlySpan<char> text)
    {
        var excerpt = ExcerptOf(text);
        Span<int> letters = stackalloc int[Scripts.Count];
        foreach (char character in excerpt)
        {
            var script = Scripts.Of(character);
            letters[(int)script] += script == Script.None ? 0 : Scripts.WeightOf(script);
        }

        int most = 0;
        int all = 0;
        foreach (int count in letters)
        {
            most = Math.Max(most, count);
            all += count;
        }

        if (most < FewestLetters)
            return LanguageVerdict.TooShort;

        var main = (Script)letters.IndexOf(most);
        var verdict = Judge(excerpt, main);

        // Text in any script may be full of Latin names, terms or code.
        for (var other = Script.Latin; other <= Script.Other; other++)
        {
            bool isLargePart = other != main && letters[(int)other] >= LeastShareOfSecondScript * all;
            if (isLargePart && verdict.Possible is { } possible)
                verdict = verdict with { Possible = [.. possible, .. Judge(excerpt, other).Possible ?? []] };
        }

        return verdict;
    }

    private static LanguageVerdict ChineseOrJapanese(ReadOnlySpan<char> text)
    {
        int han = 0;
        int kana = 0;
        foreach (char character in text)
        {
            han += Scripts.IsHan(character) ? 1 : 0;
            kana += Scripts.IsKana(character) && char.IsLetter(character) ? 1 : 0;
        }

        if (kana > LeastKanaShare * (han + kana))
            return new("japanese", IsClear: true, ["japanese"]);
        bool isClear = han >= FewestCharactersToMissKana;
        bool mayBeJapanese = !isClear || kana > 0;
        return new("chinese", isClear, mayBeJapanese ? ["chinese", "japanese"] : ["chinese"]);
    }

    private LanguageVerdict Judge(ReadOnlySpan<char> text, Script script) =>
        Scripts.LanguagesOf(script) switch
        {
            [] => scores.Judge(text, script),
            [var only] => new(only, IsClear: true, [only]),
            _ => ChineseOrJapanese(text),
        };

    private ReadOnlySpan<char> ExcerptOf(ReadOnlySpan<char> text)
    {
        if (text.Length <= Passages * PassageLength)
            return text;
        passages.Clear();
        int share = text.Length / Passages;
        for (int passage = 0; passage < Passages; passage++)
        {
            passages.Append(text.Slice(passage * share + (share - PassageLength) / 2, PassageLength));
            passages.Append(' ');
        }

        return passages.Span;
    }
}
