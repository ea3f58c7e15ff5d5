using System.Buffers;

namespace CorpusPipeline.Tables;

/// <summary>
/// One row group of <c>term_frequencies</c>, in pooled arrays. A document's rows never span two groups; readers rely on
/// it.
/// </summary>
internal sealed class RowGroup : IDisposable
{
    // Just under a power of two, so that the last document usually fits the pool's array.
    private const int Target = 122_880;
    private readonly List<(long Id, int Rows)> documents = [];
    private int[] terms = ArrayPool<int>.Shared.Rent(Target);
    private int[] counts = ArrayPool<int>.Shared.Rent(Target);

    /// <summary>Where each document's rows start.</summary>
    public List<int> Starts { get; } = [];

    public int Size { get; private set; }
    public Memory<int> Terms => terms.AsMemory(0, Size);
    public Memory<int> Counts => counts.AsMemory(0, Size);

    /// <summary>Numbers the documents from 0, and cuts groups by content alone.</summary>
    public static IEnumerable<RowGroup> Cut(IEnumerable<CountedDocument> documents)
    {
        RowGroup? group = null;
        long id = 0;
        foreach (var document in documents)
        {
            if (!document.Terms.IsEmpty)
            {
                group ??= new RowGroup();
                group.Add(id, document);
            }
            id++;
            if (group is not { Size: >= Target })
                continue;
            yield return group;
            group = null;
        }

        if (group is not null)
            yield return group;
    }

    /// <summary>The largest column is made only when it is written, so that all groups can share one buffer.</summary>
    public Memory<long> DocumentIds(ref long[] buffer)
    {
        if (buffer.Length < Size)
            buffer = GC.AllocateUninitializedArray<long>(Size + Size / 16);

        int start = 0;
        foreach (var (id, rows) in documents)
        {
            buffer.AsSpan(start, rows).Fill(id);
            start += rows;
        }

        return buffer.AsMemory(0, Size);
    }

    public void Dispose()
    {
        ArrayPool<int>.Shared.Return(terms);
        ArrayPool<int>.Shared.Return(counts);
    }

    private void Add(long id, CountedDocument document)
    {
        int rows = document.Terms.Length;
        documents.Add((id, rows));
        document.Terms.Span.CopyTo(Room(ref terms, rows));
        document.Counts.Span.CopyTo(Room(ref counts, rows));
        Starts.Add(Size);
        Size += rows;
    }

    private Span<int> Room(ref int[] column, int rows)
    {
        if (Size + rows > column.Length)
        {
            var larger = ArrayPool<int>.Shared.Rent(Size + rows);
            column.AsSpan(0, Size).CopyTo(larger);
            ArrayPool<int>.Shared.Return(column);
            column = larger;
        }

        return column.AsSpan(Size, rows);
    }
}
