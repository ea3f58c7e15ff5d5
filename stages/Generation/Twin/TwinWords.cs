using CorpusPipeline.Randomness;

namespace CorpusPipeline.Generation;

/// <summary>
/// A distinct word for each of a twin's ranks: the real ones as far as they go, and then pseudo-words as long as the
/// real ones were.
/// </summary>
internal sealed class TwinWords
{
    // A pseudo-word spells its rank in these letters, and a k ends that. Its last letter is a k too, as no English
    // suffix's is.
    private const string Letters = "aeioubcdfghjlmnprstvwz";
    private const char Stop = 'k';

    private readonly string[] realWords;
    private readonly HashSet<string> taken;
    private readonly RankClass[] classes;
    private readonly long[] classEnds;

    /// <param name="realWords">By falling document frequency. There may be none.</param>
    /// <param name="classes">For the lengths of words.</param>
    public TwinWords(string[] realWords, RankClass[] classes)
    {
        this.realWords = realWords;
        this.classes = classes;
        taken = [.. realWords.Where(word => word.EndsWith(Stop))];
        classEnds = new long[classes.Length];
        for (int i = 0; i < classes.Length; i++)
            classEnds[i] = classes[i].Size + (i == 0 ? 0 : classEnds[i - 1]);
    }

    public string Of(int rank)
    {
        if (rank < realWords.Length)
            return realWords[rank];

        string word = PseudoWord(rank);
        while (taken.Contains(word))
            word += Stop;
        return word;
    }

    private string PseudoWord(int rank)
    {
        var random = new SplitMix(seed: 0, RandomUse.Word, rank);
        int found = Array.BinarySearch(classEnds, rank + 1L);
        double meanLength = classes[found >= 0 ? found : ~found].WordLength;
        int wanted = (int)(meanLength * (0.7 + 0.6 * random.NextUnit()) + random.NextUnit());

        const int LongestCode = 8;
        Span<char> word = stackalloc char[Math.Max(wanted, LongestCode + 1)];
        int length = 0;
        for (int rest = rank; rest >= 0; rest = rest / Letters.Length - 1)
            word[length++] = Letters[rest % Letters.Length];
        word[length++] = Stop;
        while (length < wanted)
            word[length++] = Letters[(int)random.NextBelow(Letters.Length)];
        word[length - 1] = Stop;
        return new string(word[..length]);
    }
}
