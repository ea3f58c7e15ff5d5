using System.Text;
using CorpusPipeline.Randomness;

namespace CorpusPipeline.Generation;

/// <summary>
/// Makes up words of a given shape. Each character is one that follows the last few in some example, as far from the word's
/// end. So the words have the language's syllables and endings, and compress and stem much as real ones do.
/// </summary>
internal sealed class WordInventor
{
    private const int LongestContext = 4;
    private const int EndingLength = 3;

    // After so many failures the context gets shorter, until any character of the right kind will do.
    private const int TriesForEachContext = 6;
    private const int TriesForEachShape = 60;

    // Where a shape has no free word, as with one letter or two digits, the word gets longer by up to this.
    private const int MostAdded = 3;

    private readonly Dictionary<Context, List<Rune>> followers = [];
    private readonly Dictionary<CharacterKind, List<Rune>> alphabets = [];

    public WordInventor(IEnumerable<string> examples)
    {
        foreach (string example in examples)
        {
            Rune[] word = [.. example.EnumerateRunes()];
            for (int place = 0; place < word.Length; place++)
            {
                for (int length = 0; length <= LongestContext; length++)
                {
                    var context = ContextOf(word, place, length, CharacterKind.Of(word[place]));
                    if (!followers.TryGetValue(context, out var seen))
                        followers[context] = seen = [];
                    seen.Add(word[place]);
                }
            }
        }
    }

    /// <summary>An endless row of tries, which depart ever further from the examples and at last from the shape.</summary>
    public IEnumerable<string> Tries(List<CharacterKind> shape, SplitMix random)
    {
        foreach (var tried in ShapesLike(shape))
        {
            for (int attempt = 0; attempt < TriesForEachShape; attempt++)
                yield return Spell(tried, LongestContext - attempt / TriesForEachContext, ref random);
        }
    }

    private static IEnumerable<List<CharacterKind>> ShapesLike(List<CharacterKind> shape)
    {
        for (int added = 0; added <= MostAdded; added++)
            yield return [.. shape, .. Enumerable.Repeat(shape[^1], added)];
        for (int length = shape.Count; ; length++)
            yield return [.. Enumerable.Repeat(CharacterKind.Latin, length)];
    }

    private static Context ContextOf(Rune[] word, int place, int length, CharacterKind kind)
    {
        ulong before = 0;
        for (int earlier = place - length; earlier < place; earlier++)
            before = SplitMix.Mix(before + 1 + (earlier < 0 ? 0 : (ulong)word[earlier].Value));
        return new(before, Left: Math.Min(word.Length - place, EndingLength + 1), kind);
    }

    private string Spell(List<CharacterKind> shape, int longestContext, ref SplitMix random)
    {
        var word = new Rune[shape.Count];
        for (int place = 0; place < word.Length; place++)
        {
            var choices = ChoicesAt(word, place, longestContext, shape[place]);
            word[place] = choices[(int)random.NextBelow(choices.Count)];
        }

        return string.Concat(word);
    }

    private List<Rune> ChoicesAt(Rune[] word, int place, int longestContext, CharacterKind kind)
    {
        for (int length = longestContext; length >= 0; length--)
        {
            if (followers.TryGetValue(ContextOf(word, place, length, kind), out var seen))
                return seen;
        }

        if (!alphabets.TryGetValue(kind, out var alphabet))
            alphabets[kind] = alphabet = kind.Members();
        return alphabet;
    }

    /// <summary>A hash of the characters before a place, how many are left from there on, and the kind that is wanted.</summary>
    private readonly record struct Context(ulong Before, int Left, CharacterKind Kind);
}
