using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CorpusPipeline.Generation;

/// <summary>Distinct keys in rising order, reached by position. They lie in small blocks, so no change moves more than one block's worth.</summary>
internal sealed class SortedKeys
{
    private const int BlockSize = 128;

    private readonly List<ulong[]> blocks = [new ulong[BlockSize]];
    private readonly List<int> sizes = [0];

    // No key of a block is below its floor, and every key of the blocks before it is.
    private readonly List<ulong> floors = [0];
    private readonly PrefixSums sums = new();
    private readonly Stack<ulong[]> spare = new();

    public SortedKeys() => Resum();

    public int Count { get; private set; }

    public void Insert(ulong key)
    {
        int block = CountBelow(CollectionsMarshal.AsSpan(floors), key + 1) - 1;
        ulong[] keys = blocks[block];
        int size = sizes[block], place = CountBelow(keys.AsSpan(0, size), key);
        keys.AsSpan(place..size).CopyTo(keys.AsSpan(place + 1));
        keys[place] = key;
        Resize(block, 1);
        if (size + 1 == BlockSize)
            Split(block);
    }

    /// <summary>Subtracts from the key at a position, moves it to its new place, and returns it.</summary>
    public ulong Lower(int position, ulong amount)
    {
        var (block, place) = sums.Find(position);
        ulong[] keys = blocks[block];
        ulong key = keys[place] - amount;
        if (key >= floors[block])
        {
            int target = place == 0 || keys[place - 1] < key ? place : CountBelow(keys.AsSpan(0, place), key);
            keys.AsSpan(target..place).CopyTo(keys.AsSpan(target + 1));
            return keys[target] = key;
        }

        keys.AsSpan((place + 1)..sizes[block]).CopyTo(keys.AsSpan(place));
        Resize(block, -1);
        if (sizes[block] == 0)
            Remove(block);
        Insert(key);
        return key;
    }

    /// <summary>Removes some of the last keys, but none before the position. The result is valid until the next change.</summary>
    public ReadOnlySpan<ulong> RemoveLast(int downTo)
    {
        int block = blocks.Count - 1, removed = Math.Min(sizes[block], Count - downTo);
        var keys = blocks[block].AsSpan(sizes[block] - removed, removed);
        Resize(block, -removed);
        if (sizes[block] == 0 && block > 0)
            Remove(block);
        return keys;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CountBelow(ReadOnlySpan<ulong> keys, ulong key)
    {
        int below = 0, left = keys.Length;
        // Keys fit 63 bits, so the sign of a difference replaces a branch that could not be predicted.
        for (int half; left > 1; left -= half)
        {
            half = left >> 1;
            below += half & (int)((long)(keys[below + half - 1] - key) >> 63);
        }

        return left == 0 ? 0 : below + (int)((keys[below] - key) >> 63);
    }

    private void Resize(int block, int change)
    {
        CollectionsMarshal.AsSpan(sizes)[block] += change;
        sums.Add(block, change);
        Count += change;
    }

    private void Split(int block)
    {
        var upper = spare.TryPop(out var reused) ? reused : new ulong[BlockSize];
        blocks[block].AsSpan(BlockSize / 2).CopyTo(upper);
        sizes[block] = BlockSize / 2;
        blocks.Insert(block + 1, upper);
        sizes.Insert(block + 1, BlockSize / 2);
        floors.Insert(block + 1, upper[0]);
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
