using System.Numerics;
using System.Runtime.CompilerServices;

namespace CorpusPipeline.Generation;

/// <summary>A Fenwick tree: changes one group's size, and finds the group that holds the n-th item, in logarithmic time.</summary>
internal sealed class PrefixSums
{
    private int[] tree = [];
    private int capacity;

    public void Reset(ReadOnlySpan<int> sizes)
    {
        capacity = (int)BitOperations.RoundUpToPowerOf2((uint)sizes.Length);
        if (tree.Length <= capacity)
            tree = new int[capacity + 1];
        sizes.CopyTo(tree.AsSpan(1));
        tree.AsSpan((sizes.Length + 1)..(capacity + 1)).Clear();
        for (int node = 1; node < capacity; node++)
            tree[node + (node & -node)] += tree[node];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int group, int change)
    {
        int[] nodes = tree;
        for (int node = group + 1; node < capacity; node += node & -node)
            nodes[node] += change;
    }

    /// <summary>The group, and the item's place in it. No branch depends on the data, since none could be predicted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Group, int Place) Find(int item)
    {
        int[] nodes = tree;
        int group = 0;
        for (int step = capacity >> 1; step > 0; step >>= 1)
        {
            int before = nodes[group + step], passes = (before - item - 1) >> 31;
            item -= before & passes;
            group += step & passes;
        }

        return (group, item);
    }
}
