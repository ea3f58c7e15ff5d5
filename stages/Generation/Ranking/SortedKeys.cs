using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CorpusPipeline.Generation;

/// <summary>
/// Distinct positive keys in rising order, reached by position. They lie in small blocks, so no change moves more than
/// one block's worth.
/// </summary>
internal sealed class SortedKeys
{
    // Zeros before a block's keys let a vector run past the first.
    private const int BlockSize = 128,
        Padding = 9;

    private readonly List<long[]> blocks = [new long[Padding + BlockSize]];
    private readonly List<int> sizes = [0];

    // No key of a block is below its floor, and every key of the blocks before it is.
    private readonly List<long> floors = [0];
    private readonly PrefixSums sums = new();
    private readonly Stack<long[]> spare = new();

    public SortedKeys() => Resum();

    public int Count { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Insert(long key)
    {
        int block = BlockOf(key);
        int size = sizes[block];
        SlideIn(blocks[block], size, key);
        Resize(block, 1);
        if (size + 1 == BlockSize)
            Split(block);
    }

    /// <summary>Subtracts from the key at a position, moves it to its new place, and returns it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Lower(int position, long amount)
    {
        // Most draws fall on the first block.
        var (block, place) = position < sizes[0] ? (0, position) : sums.Find(position);
        var keys = blocks[block].AsSpan(Padding);
        long key = keys[place] - amount;
        if (key >= floors[block])
        {
            SlideIn(blocks[block], place, key);
            return key;
        }

        keys[(place + 1)..sizes[block]].CopyTo(keys[place..]);
        Resize(block, -1);
        if (sizes[block] == 0)
            Remove(block);
        Insert(key);
        return key;
    }

    /// <summary>
    /// Removes some of the last keys, but none before the position. The result is valid until the next change.
    /// </summary>
    public ReadOnlySpan<long> RemoveLast(int downTo)
    {
        int block = blocks.Count - 1;
        int removed = Math.Min(sizes[block], Count - downTo);
        var keys = blocks[block].AsSpan(Padding + sizes[block] - removed, removed);
        Resize(block, -removed);
        if (sizes[block] == 0 && block > 0)
            Remove(block);
        return keys;
    }

    /// <summary>
    /// Adds a key to the first <paramref name="count"/> of a block, overwriting the slot after them. No search is
    /// needed: each slot becomes the middle one of its left neighbour, itself and the key.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SlideIn(long[] block, int count, long key)
    {
        int top = Padding + count;
        block[top] = Math.Max(block[top - 1], key);
        var added = new Vector<long>(key);
        do
        {
            int from = top - Vector<long>.Count;
            var own = new Vector<long>(block, from);
            var leftNeighbours = new Vector<long>(block, from - 1);
            Vector.Max(leftNeighbours, Vector.Min(own, added)).CopyTo(block, from);
            top = from;
        } while (block[top - 1] > key);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int BlockOf(long key)
    {
        ReadOnlySpan<long> starts = CollectionsMarshal.AsSpan(floors);
        int block = 0;
        for (int left = starts.Length; left > 1;)
        {
            // The sign of a difference replaces a branch that could not be predicted.
            int half = left >> 1;
            int isBelowMask = (int)((key - starts[block + half]) >> 63);
            block += half & ~isBelowMask;
            left -= half;
        }

        return block;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Resize(int block, int change)
    {
        CollectionsMarshal.AsSpan(sizes)[block] += change;
        sums.Add(block, change);
        Count += change;
    }

    private void Split(int block)
    {
        var upper = spare.TryPop(out var reused) ? reused : new long[Padding + BlockSize];
        blocks[block].AsSpan(Padding + BlockSize / 2).CopyTo(upper.AsSpan(Padding));
        sizes[block] = BlockSize / 2;
        blocks.Insert(block + 1, upper);
        sizes.Insert(block + 1, BlockSize / 2);
        floors.Insert(block + 1, upper[Padding]);
        Resum();
    }

    private void Remove(int block)
    {
        spare.Push(blocks[block]);
        blocks.RemoveAt(block);
        sizes.RemoveAt(block);
        floors.RemoveAt(block);
        // An empty last block adds nothing to the sums.
        if (block < blocks.Count)
            Resum();
    }

    private void Resum() => sums.Reset(CollectionsMarshal.AsSpan(sizes));
}
