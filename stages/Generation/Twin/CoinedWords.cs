namespace CorpusPipeline.Generation;

/// <summary>
/// Words for the ranks past a corpus's vocabulary, each made of the start of one rare word and the ending of another. They
/// compress and fill a dictionary as real ones do. Starts run through each class in order, so a topic has related words.
/// </summary>
internal sealed class CoinedWords
{
    private const int EndingLength = 3;
    private const int ShortestStart = 2;
    private const int MostEndings = 512;

    private readonly string[] starts;
    private readonly string[] endings;
    private readonly HashSet<string> real;
    private readonly RankClass[] classes;

    // A class takes as many endings for each start as its size needs, and no two classes share one. The classes
    // with the most tokens come first, and so get the most common endings.
    private readonly long[] firstEndings;

    /// <param name="realWords">The rarer half of them is used.</param>
    /// <param name="classes">The twin's.</param>
    /// <param name="reserved">No ending ends in this letter.</param>
    public CoinedWords(string[] realWords, RankClass[] classes, char reserved)
    {
        this.classes = classes;
        real = [.. realWords];
        var rare = realWords[(realWords.Length / 2)..]
            .Where(word => word.Length >= ShortestStart + EndingLength && word.All(char.IsLetterOrDigit))
            .ToList();
        starts = [.. rare.Select(word => word[..^EndingLength]).Distinct().Order(StringComparer.Ordinal)];
        var counted = rare.Where(word => word[^1] != reserved).CountBy(word => word[^EndingLength..]);
        endings =
        [
            .. counted
                .OrderByDescending(each => each.Value)
                .ThenBy(each => each.Key, StringComparer.Ordinal)
                .Take(MostEndings)
                .Select(each => each.Key),
        ];

        firstEndings = new long[classes.Length + 1];
        long ranksSoFar = 0;
        foreach (var (index, ranks) in classes.Index())
        {
            ranksSoFar += ranks.Size;
            long needed = ranksSoFar <= realWords.Length ? 0 : (ranks.Size - 1) / Math.Max(1, starts.Length) + 1;
            firstEndings[index + 1] = firstEndings[index] + needed;
        }
    }

    /// <summary>Null where the endings have run out, or the word is a real one.</summary>
    /// <param name="classIndex">The rank's class.</param>
    /// <param name="offset">Its place in that.</param>
    public string? Of(int classIndex, long offset)
    {
        if (firstEndings[classIndex + 1] > endings.Length)
            return null;
        long size = classes[classIndex].Size;
        long start = offset * starts.Length / size;
        long firstWithStart = (start * size + starts.Length - 1) / starts.Length;
        string word = starts[start] + endings[firstEndings[classIndex] + offset - firstWithStart];
        return real.Contains(word) ? null : word;
    }
}
