using CorpusPipeline.Randomness;
using CorpusPipeline.Running;
using CorpusPipeline.Statistics;

namespace CorpusPipeline.Comparison;

/// <summary>The figures that depend on a corpus's size.</summary>
internal sealed record SizedFigures(
    long Documents,
    long Tokens,
    int VocabularySize,
    double? ZipfAlpha,
    double? RepeatRate
)
{
    public static SizedFigures Of(CorpusStatistics all) =>
        new(all.Documents, all.Tokens, all.VocabularySize, all.ZipfAlpha, all.RepeatRate);
}

/// <summary>Two corpora of different sizes, after the larger was sampled.</summary>
internal sealed record EqualSize(SizedFigures Corpus, SizedFigures Other);

/// <summary>
/// Two corpora with about as many tokens each, where a sample of the larger one's documents can bring that about.
/// </summary>
internal sealed record SizedPair(Measurement Real, Measurement Other, bool IsSampled)
{
    private const double LargestRatio = 1.25;
    private const int FewestSampled = 30;

    public bool IsEven => AreEven(Real.Statistics.Tokens, Other.Statistics.Tokens);

    public EqualSize? Figures =>
        IsSampled ? new(SizedFigures.Of(Real.Statistics), SizedFigures.Of(Other.Statistics)) : null;

    public static bool AreEven(long first, long second) =>
        Math.Max(first, second) <= LargestRatio * Math.Min(first, second);

    public static SizedPair Of(Measurement real, Measurement other, Job job)
    {
        var whole = new SizedPair(real, other, IsSampled: false);
        if (whole.IsEven)
            return whole;

        bool isRealLarger = real.Statistics.Tokens > other.Statistics.Tokens;
        var (larger, smaller) = isRealLarger ? (real, other) : (other, real);
        var chosen = ChooseDocuments(larger, smaller.Statistics.Tokens, job);
        if (chosen.Count < FewestSampled)
            return whole;

        var sample = larger.OfPart(chosen.Contains, Pairs.Grouped, job);
        var sampled = isRealLarger
            ? new SizedPair(sample, other, IsSampled: true)
            : new SizedPair(real, sample, IsSampled: true);
        return sampled.IsEven ? sampled : whole;
    }

    /// <summary>
    /// Each unit of chance gets a random key, and the documents with the least keys stay, as many as reach the tokens.
    /// </summary>
    private static HashSet<long> ChooseDocuments(Measurement corpus, long tokens, Job job)
    {
        var greatestKeyFirst = new PriorityQueue<(long Position, long Length), (ulong, long)>();
        long held = 0,
            position = 0;
        foreach (var document in corpus.Documents)
        {
            greatestKeyFirst.Enqueue(
                (position, document.Length),
                (~SplitMix.Key(job.Seed, RandomUse.EqualSize, corpus.Units.At(position)), -position)
            );
            position++;
            held += document.Length;
            while (held - greatestKeyFirst.Peek().Length >= tokens)
                held -= greatestKeyFirst.Dequeue().Length;
        }

        return [.. greatestKeyFirst.UnorderedItems.Select(item => item.Element.Position)];
    }
}
