using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace CorpusPipeline.Generation;

/// <summary>
/// Changes one group's size, and finds the group that holds the n-th item, in logarithmic time. Each node of the tree
/// holds the items before each of its 16 children, so a level takes a few vector operations and no branch.
/// </summary>
internal sealed class PrefixSums
{
    private const int Bits = 4,
        Fan = 1 << Bits;

    // From the leaves up.
    private int[][] levels = [];
    private int[] scratch = [];

    public void Reset(ReadOnlySpan<int> sizes)
    {
        int depth = BitOperations.Log2((uint)Math.Max(1, sizes.Length - 1)) / Bits + 1;
        if (levels.Length != depth)
            levels = [.. Enumerable.Repeat<int[]>([], depth)];
        if (scratch.Length < sizes.Length)
            scratch = new int[2 * sizes.Length];
        var totals = scratch.AsSpan(0, sizes.Length);
        sizes.CopyTo(totals);
        foreach (ref int[] level in levels.AsSpan())
        {
            int nodes = (totals.Length + Fan - 1) / Fan;
            if (level.Length < nodes * Fan)
                level = new int[2 * nodes * Fan];
            for (int node = 0; node < nodes; node++)
            {
                int before = 0;
                for (int child = node * Fan; child < (node + 1) * Fan; child++)
                {
                    level[child] = before;
                    before += child < totals.Length ? totals[child] : 0;
                }

                totals[node] = before;
            }

            totals = totals[..nodes];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int group, int change)
    {
        var step = Vector256.Create(change);
        foreach (int[] level in levels)
        {
            var node = MemoryMarshal.Cast<int, Vector256<int>>(level.AsSpan(group & -Fan, Fan));
            var child = Vector256.Create(group & (Fan - 1));
            var laterInLowHalf = Vector256.GreaterThan(Vector256<int>.Indices, child);
            var laterInHighHalf = Vector256.GreaterThan(Vector256.CreateSequence(Fan / 2, 1), child);
            node[0] += step & laterInLowHalf;
            node[1] += step & laterInHighHalf;
            group >>= Bits;
        }
    }

    /// <summary>The group, and the item's place in it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Group, int Place) Find(int item) => Descend(item, removes: false);

    /// <summary>The same, and the group shrinks by that item.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Group, int Place) Remove(int item) => Descend(item, removes: true);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Group, int Place) Descend(int item, bool removes)
    {
        int group = 0;
        for (int depth = levels.Length - 1; depth >= 0; depth--)
        {
            var node = levels[depth].AsSpan(group << Bits, Fan);
            var halves = MemoryMarshal.Cast<int, Vector256<int>>(node);
            var pastInLowHalf = Vector256.GreaterThan(halves[0], Vector256.Create(item));
            var pastInHighHalf = Vector256.GreaterThan(halves[1], Vector256.Create(item));
            int child = Fan - 1 - CountSet(pastInLowHalf) - CountSet(pastInHighHalf);
            item -= node[child];
            group = (group << Bits) + child;
            if (!removes)
                continue;

            // A comparison gives −1 for each later child.
            halves[0] += pastInLowHalf;
            halves[1] += pastInHighHalf;
        }

        return (group, item);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CountSet(Vector256<int> mask) => BitOperations.PopCount(mask.ExtractMostSignificantBits());
}
