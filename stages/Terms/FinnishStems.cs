using System.Buffers;

namespace CorpusPipeline.Terms;

/// <summary>
/// Snowball's algorithm for Finnish. Lucene.NET's copy tests the wrong word before the endings -siin, -seen, -den and
/// -tten, and so never removes them. Region 1 follows the first vowel and consonant, and region 2 the next such pair.
/// </summary>
internal sealed class FinnishStems
{
    private const string Vowels = "aeiouyäö";
    private const string VowelsThatDouble = "aeiouäö";
    private const string Consonants = "bcdfghjklmnpqrstvwxz";

    private static readonly SearchValues<char> AnyVowel = SearchValues.Create(Vowels);

    // The longest come first in each list.
    private static readonly string[] Particles = "kaan kään kin han hän sti ko kö pa pä".Split(' ');
    private static readonly string[] Possessives = "nsa nsä mme nne si ni an än en".Split(' ');
    private static readonly string[] Cases =
        "siin seen tten den han hen hin hon hän hön tta ttä ssa ssä sta stä lla llä lta ltä lle ksi ine ta tä na nä n a ä".Split(
            ' '
        );
    private static readonly string[] Degrees = "impi impa impä immi imma immä mpi mpa mpä mmi mma mmä eja ejä".Split(
        ' '
    );
    private static readonly string[] PluralDegrees = ["imma", "mma"];

    private string word = "";
    private int region1;
    private int region2;

    private string InRegion1 => word[Math.Min(region1, word.Length)..];

    public ReadOnlySpan<char> Stem(ReadOnlySpan<char> given)
    {
        word = given.ToString();
        region1 = RegionAfter(0);
        region2 = RegionAfter(region1);
        RemoveParticle();
        RemovePossessive();
        bool hadCase = RemoveCase();
        RemoveDegree(Degrees);
        RemovePlural(hadCase);
        Tidy();
        return word;
    }

    private int RegionAfter(int start)
    {
        int vowel = word.AsSpan(start).IndexOfAny(AnyVowel);
        int other = vowel < 0 ? -1 : word.AsSpan(start + vowel).IndexOfAnyExcept(AnyVowel);
        return other < 0 ? word.Length : start + vowel + other + 1;
    }

    private void RemoveParticle()
    {
        if (EndingsIn(region1, Particles).FirstOrDefault() is not { } ending)
            return;
        string rest = Without(ending);
        if (ending == "sti" ? rest.Length >= region2 : EndsIn(rest, Vowels + "nt"))
            word = rest;
    }

    private void RemovePossessive()
    {
        if (EndingsIn(region1, Possessives).FirstOrDefault() is not { } ending)
            return;
        string rest = Without(ending);
        bool fits = ending switch
        {
            "si" => !rest.EndsWith('k'),
            "an" => EndsWithAny(rest, "ta", "ssa", "lla", "na"),
            "än" => EndsWithAny(rest, "tä", "ssä", "llä", "nä"),
            "en" => EndsWithAny(rest, "lle", "ine"),
            _ => true,
        };
        if (fits)
            word = ending == "ni" && EndsWithAny(rest, "kse") ? rest[..^1] + "i" : rest;
    }

    private bool RemoveCase()
    {
        if (EndingsIn(region1, Cases).FirstOrDefault(FollowsItsVowels) is not { } ending)
            return false;
        string rest = Without(ending);
        bool fits = ending switch
        {
            ['h', var vowel, 'n'] => rest.EndsWith(vowel),
            "a" or "ä" => EndsIn(rest, Vowels) && EndsIn(rest[..^1], Consonants),
            "tta" or "ttä" => rest.EndsWith('e'),
            _ => true,
        };
        bool takesVowel = ending == "n" && (EndsInLongVowel(rest) || EndsWithAny(rest, "ie"));
        if (fits)
            word = takesVowel ? rest[..^1] : rest;
        return fits;
    }

    private bool FollowsItsVowels(string ending)
    {
        string before = InRegion1[..^ending.Length];
        return ending switch
        {
            "siin" or "den" or "tten" => before.EndsWith('i') && EndsIn(before[..^1], VowelsThatDouble),
            "seen" => EndsInLongVowel(before),
            _ => true,
        };
    }

    private void RemoveDegree(string[] endings)
    {
        if (EndingsIn(region2, endings).FirstOrDefault() is not { } ending)
            return;
        if (ending[0] != 'm' || !EndsWithAny(Without(ending), "po"))
            word = Without(ending);
    }

    private void RemovePlural(bool hadCase)
    {
        if (hadCase)
        {
            RemoveLetterIf(EndsIn(InRegion1, "ij"));
        }
        else if (InRegion1.EndsWith('t') && EndsIn(InRegion1[..^1], Vowels))
        {
            word = word[..^1];
            RemoveDegree(PluralDegrees);
        }
    }

    private void Tidy()
    {
        if (word.Length < region1)
            return;
        RemoveLetterIf(EndsInLongVowel(InRegion1));
        RemoveLetterIf(EndsIn(InRegion1, "aäei") && EndsIn(InRegion1[..^1], Consonants));
        RemoveLetterIf(EndsWithAny(InRegion1, "oj", "uj"));
        RemoveLetterIf(EndsWithAny(InRegion1, "jo"));

        int last = word.AsSpan().LastIndexOfAnyExcept(AnyVowel);
        if (last > 0 && Consonants.Contains(word[last]) && word[last - 1] == word[last])
            word = word.Remove(last, 1);
    }

    private void RemoveLetterIf(bool applies) => word = applies ? word[..^1] : word;

    private string Without(string ending) => word[..^ending.Length];

    private IEnumerable<string> EndingsIn(int region, string[] endings) =>
        endings.Where(ending => word.Length - ending.Length >= region && EndsWithAny(word, ending));

    private static bool EndsIn(string text, string letters) => text is [.., var last] && letters.Contains(last);

    private static bool EndsInLongVowel(string text) =>
        text is [.., var first, var second] && first == second && VowelsThatDouble.Contains(first);

    private static bool EndsWithAny(string text, params string[] endings) =>
        Array.Exists(endings, ending => text.EndsWith(ending, StringComparison.Ordinal));
}
