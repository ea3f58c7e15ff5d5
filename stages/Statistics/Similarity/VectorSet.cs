using CorpusPipeline.Tables;

namespace CorpusPipeline.Statistics;

/// <summary>
/// The vectors whose pairs are compared. They share a few large arrays, which the garbage collector need not move.
/// </summary>
internal sealed class VectorSet
{
    private const int SmallestStore = 1 << 16,
        LargestStore = 1 << 21;

    private int[] store = [];
    private int used;

    /// <summary>One more than the highest term.</summary>
    public int TermCount { get; private set; }

    public List<TermVector> Vectors { get; } = [];

    public void Add(CountedDocument document, long run = 0)
    {
        var terms = Keep(document.Terms.Span);
        var counts = Keep(document.Counts.Span);
        TermCount = Math.Max(TermCount, Highest(terms) + 1);
        Vectors.Add(new(document.Info.Ordinal, terms, counts, TermVector.SquaredNormOf(counts)) { Run = run });
    }

    /// <summary>The vectors so far become invalid, because their room is used again.</summary>
    public void Clear()
    {
        Vectors.Clear();
        used = 0;
    }

    private static int Highest(ReadOnlySpan<int> terms)
    {
        int highest = 0;
        foreach (int term in terms)
            highest = term > highest ? term : highest;
        return highest;
    }

    private ArraySegment<int> Keep(ReadOnlySpan<int> numbers)
    {
        if (numbers.Length > store.Length - used)
        {
            int size = (int)Math.Clamp(4L * store.Length, SmallestStore, LargestStore);
            store = GC.AllocateUninitializedArray<int>(Math.Max(size, numbers.Length));
            used = 0;
        }

        var kept = new ArraySegment<int>(store, used, numbers.Length);
        numbers.CopyTo(kept);
        used += numbers.Length;
        return kept;
    }
}
