using CorpusPipeline.Tables;

namespace CorpusPipeline.Statistics;

/// <summary>A document's term-frequency vector.</summary>
internal readonly record struct TermVector(long Id, ArraySegment<int> Terms, ArraySegment<int> Counts, long SquaredNorm)
{
    /// <summary>
    /// In a simulation, the stretch of consecutive documents that it belongs to. Different episodes are independent.
    /// </summary>
    public long Episode { get; init; }

    /// <summary>Its dot products may pass 32 bits. It is a whole book, at the least.</summary>
    public bool IsHuge => SquaredNorm > int.MaxValue;

    public CountedDocument AsDocument() => new(new(Id), Terms, Counts);

    public static long SquaredNormOf(ReadOnlySpan<int> counts)
    {
        long sum = 0;
        foreach (int count in counts)
            sum += (long)count * count;
        return sum;
    }
}
