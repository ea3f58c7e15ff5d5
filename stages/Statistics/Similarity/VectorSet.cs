using CorpusPipeline.Tables;

namespace CorpusPipeline.Statistics;

/// <summary>A document's term-frequency vector.</summary>
internal sealed record TermVector(long Id, int[] Terms, int[] Counts, long SquaredNorm)
{
    /// <summary>
    /// In a simulation, the stretch of consecutive documents that it belongs to. Different runs are independent.
    /// </summary>
    public long Run { get; init; }

    /// <summary>Its dot products may pass 32 bits. It is a whole book, at the least.</summary>
    public bool IsHuge => SquaredNorm > int.MaxValue;

    public static TermVector Of(CountedDocument document, long run = 0) =>
        new(
            document.Info.Ordinal,
            document.Terms.ToArray(),
            document.Counts.ToArray(),
            SquaredNormOf(document.Counts.Span)
        )
        {
            Run = run,
        };

    public static long SquaredNormOf(ReadOnlySpan<int> counts)
    {
        long sum = 0;
        foreach (int count in counts)
            sum += (long)count * count;
        return sum;
    }
}

/// <summary>The vectors whose pairs are compared.</summary>
internal sealed class VectorSet(int termCount)
{
    public int TermCount => termCount;

    public List<TermVector> Vectors { get; } = [];

    public void Add(CountedDocument document) => Vectors.Add(TermVector.Of(document));
}
