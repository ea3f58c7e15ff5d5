using System.Buffers;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Statistics;

/// <summary>
/// The vectors whose pairs are compared. They lie in a few large arrays, which one set passes on to the next.
/// </summary>
internal sealed class VectorSet
{
    private const int SmallStores = 2,
        SmallStore = 1 << 16,
        LargeStore = 1 << 20;

    private readonly List<int[]> stores = [];
    private ArraySegment<int> room = ArraySegment<int>.Empty;

    /// <summary>One more than the highest term.</summary>
    public int TermCount { get; private set; }

    public List<TermVector> Vectors { get; } = [];

    public IEnumerable<CountedDocument> Documents => Vectors.Select(vector => vector.AsDocument());

    public void Add(CountedDocument document, long episode = 0)
    {
        var terms = Keep(document.Terms.Span);
        var counts = Keep(document.Counts.Span);
        TermCount = Math.Max(TermCount, Highest(terms) + 1);
        Vectors.Add(new(document.Info.Ordinal, terms, counts, TermVector.SquaredNormOf(counts)) { Episode = episode });
    }

    /// <summary>The vectors so far become invalid, because their room is used again.</summary>
    public void Clear()
    {
        Vectors.Clear();
        stores.ForEach(store => ArrayPool<int>.Shared.Return(store));
        stores.Clear();
        room = ArraySegment<int>.Empty;
    }

    private static int Highest(ReadOnlySpan<int> terms)
    {
        // A mask replaces a branch that could not be predicted.
        int highest = 0;
        foreach (int term in terms)
            highest += (term - highest) & ((highest - term) >> 31);
        return highest;
    }

    private ArraySegment<int> Keep(ReadOnlySpan<int> numbers)
    {
        if (room.Count < numbers.Length)
            room = NextStore(numbers.Length);

        var kept = room[..numbers.Length];
        room = room[numbers.Length..];
        numbers.CopyTo(kept);
        return kept;
    }

    private int[] NextStore(int sizeNeeded)
    {
        int usualSize = stores.Count < SmallStores ? SmallStore : LargeStore;
        stores.Add(ArrayPool<int>.Shared.Rent(Math.Max(usualSize, sizeNeeded)));
        return stores[^1];
    }
}
