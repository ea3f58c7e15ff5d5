using CorpusPipeline.Tables;

namespace CorpusPipeline.Statistics;

/// <summary>A document's term-frequency vector.</summary>
internal sealed record TermVector(long Id, int[] Terms, int[] Counts, long SquaredNorm);

/// <summary>The vectors whose pairs are compared.</summary>
internal sealed class VectorSet(int termCount)
{
    public int TermCount => termCount;

    /// <summary>Any two of these have a dot product that fits 32 bits.</summary>
    public List<TermVector> Ordinary { get; } = [];

    /// <summary>The others: whole books, at the least.</summary>
    public List<TermVector> Huge { get; } = [];

    public static long SquaredNormOf(ReadOnlySpan<int> counts)
    {
        long sum = 0;
        foreach (int count in counts)
            sum += (long)count * count;
        return sum;
    }

    public void Add(CountedDocument document)
    {
        var vector = new TermVector(document.Info.Ordinal, document.Terms.ToArray(), document.Counts.ToArray(), SquaredNormOf(document.Counts.Span));
        (vector.SquaredNorm <= int.MaxValue ? Ordinary : Huge).Add(vector);
    }
}
