using System.Runtime.CompilerServices;

namespace CorpusPipeline.Tables;

/// <summary>
/// Counts how often each term, or any other number, occurs in a document. One for each worker.
/// </summary>
internal class TermCounter
{
    private const int SharedArraySize = 16 << 10;
    private int[] counts = new int[1024];
    private int[] distinct = new int[1024];
    private int[] firstPositions = new int[1024];
    private Memory<int> free;

    /// <summary>Starts with the position at which each of the last document's terms first occurs.</summary>
    public ReadOnlySpan<int> FirstPositions => firstPositions;

    /// <summary>The next documents are kept here, as far as they fit.</summary>
    public void KeepIn(Memory<int> room) => free = room;

    /// <summary>The terms come in the order of their first occurrence.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public virtual CountedDocument Count(DocumentInfo info, ReadOnlySpan<int> tokens)
    {
        if (distinct.Length < tokens.Length)
        {
            distinct = GC.AllocateUninitializedArray<int>(tokens.Length);
            firstPositions = GC.AllocateUninitializedArray<int>(tokens.Length);
        }

        // Local copies stay in registers.
        int[] byTerm = counts;
        int[] seen = distinct;
        int[] seenAt = firstPositions;
        int size = 0;
        for (int position = 0; position < tokens.Length; position++)
        {
            int term = tokens[position];
            if (term >= byTerm.Length)
                byTerm = Grow(term);
            // Without a branch: a term that is not new is overwritten.
            seen[size] = term;
            seenAt[size] = position;
            int earlier = byTerm[term];
            byTerm[term] = earlier + 1;
            size += earlier == 0 ? 1 : 0;
        }

        if (free.Length < 2 * size)
            free = GC.AllocateUninitializedArray<int>(Math.Max(SharedArraySize, 2 * size));
        var row = free[..(2 * size)];
        free = free[row.Length..];
        seen.AsSpan(0, size).CopyTo(row.Span);
        var rowCounts = row.Span[size..];
        for (int i = 0; i < size; i++)
        {
            rowCounts[i] = byTerm[seen[i]];
            byTerm[seen[i]] = 0;
        }
        return new CountedDocument(info, row[..size], row[size..]);
    }

    private int[] Grow(int term)
    {
        Array.Resize(ref counts, 2 * term);
        return counts;
    }
}
