using CorpusPipeline.Randomness;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Generation;

/// <summary>
/// A distinct word for each of a twin's ranks: the real ones as far as they go, and then pseudo-words as long as the
/// real ones were. A twin with word order has <see cref="CoinedWords"/> between the two.
/// </summary>
internal sealed class TwinWords
{
    // A pseudo-word spells its rank in these letters, and a k ends that. Its last letter is a k too, as no English
    // suffix's is.
    private const string Letters = "aeioubcdfghjlmnprstvwz";
    private const char Stop = 'k';

    // No pseudo-word has these letters, so one that is put into it leaves it distinct from all others.
    private const string SpareLetters = "qxy";

    private readonly string[] realWords;
    private readonly CoinedWords? coined;
    private readonly HashSet<string> taken;
    private readonly Secrets? secrets;
    private readonly RankClass[] classes;
    private readonly long[] classEnds;

    /// <param name="realWords">By falling document frequency. There may be none.</param>
    /// <param name="classes">For the lengths of words.</param>
    /// <param name="order">The twin's, if it has one.</param>
    /// <param name="secrets">What the words past the real ones must not give away.</param>
    public TwinWords(string[] realWords, RankClass[] classes, WordOrder? order = null, Secrets? secrets = null)
    {
        this.secrets = secrets;
        this.realWords = order is null ? realWords : WithKinship(realWords, classes, order.Kinship);
        this.classes = classes;
        coined = order is null ? null : new CoinedWords(realWords, classes, reserved: Stop);
        taken = [.. realWords.Where(word => word.EndsWith(Stop))];
        classEnds = new long[classes.Length];
        for (int i = 0; i < classes.Length; i++)
            classEnds[i] = classes[i].Size + (i == 0 ? 0 : classEnds[i - 1]);
    }

    /// <summary>A corpus's terms by falling document frequency.</summary>
    public static string[] RealWordsOf(CorpusTables corpus)
    {
        var terms = corpus.ReadTerms().Zip(corpus.ReadTotals().DocumentFrequencies);
        return [.. terms.OrderByDescending(term => term.Second).Select(term => term.First)];
    }

    public string Of(int rank)
    {
        if (rank < realWords.Length)
            return realWords[rank];

        int found = Array.BinarySearch(classEnds, rank + 1L);
        int classIndex = found >= 0 ? found : ~found;
        long offset = rank - (classEnds[classIndex] - classes[classIndex].Size);
        if (coined?.Of(classIndex, offset) is { } made && secrets?.AreIn(made) != true)
            return made;

        string word = PseudoWord(rank, classes[classIndex].WordLength);
        while (taken.Contains(word))
            word += Stop;
        return secrets is null ? word : Without(secrets, word, rank);
    }

    /// <summary>
    /// A topic is a stretch of each class. So if a share of each class is in alphabetical order, the forms of one word meet
    /// in one document, as they do in a language that inflects much.
    /// </summary>
    private static string[] WithKinship(string[] realWords, RankClass[] classes, double kinship)
    {
        List<string> arranged = new(realWords.Length);
        foreach (var ranks in classes.TakeWhile(_ => arranged.Count < realWords.Length))
        {
            int first = arranged.Count;
            var own = realWords.Skip(first).Take(ranks.Size).Order(StringComparer.Ordinal).ToList();
            var placed = own.Select(
                (word, index) =>
                {
                    var random = new SplitMix(seed: 1, RandomUse.Word, first + index);
                    return (Word: word, Place: random.NextUnit() < kinship ? index : own.Count * random.NextUnit());
                }
            );
            arranged.AddRange(placed.OrderBy(each => each.Place).Select(each => each.Word));
        }

        return [.. arranged];
    }

    private string Without(Secrets hidden, string word, int rank)
    {
        var random = new SplitMix(hidden.Key, RandomUse.Word, rank);
        while (hidden.AreIn(word) || taken.Contains(word))
        {
            char spare = SpareLetters[(int)random.NextBelow(SpareLetters.Length)];
            word = word.Insert((int)random.NextBelow(word.Length), spare.ToString());
        }

        return word;
    }

    private static string PseudoWord(int rank, double meanLength)
    {
        var random = new SplitMix(seed: 0, RandomUse.Word, rank);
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
