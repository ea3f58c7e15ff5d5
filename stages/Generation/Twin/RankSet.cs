using System.Numerics;
using System.Runtime.CompilerServices;

namespace CorpusPipeline.Generation;

/// <summary>
/// The ranks that one document holds. It is emptied for each, at a cost that goes with that document's size.
/// </summary>
internal sealed class RankSet
{
    private const int Empty = -1;

    private int[] slots = [];
    private int mask,
        shift;

    public void Reset(int capacity)
    {
        int size = (int)BitOperations.RoundUpToPowerOf2(8 * (uint)capacity);
        if (slots.Length < size)
            slots = new int[size];
        slots.AsSpan(0, size).Fill(Empty);
        mask = size - 1;
        shift = BitOperations.LeadingZeroCount((uint)mask);
    }

    /// <summary>False if the rank is there already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Add(int rank)
    {
        int slot = (int)(((uint)rank * 0x9E3779B9) >> shift);

        // Testing both at once leaves one branch, which is seldom taken.
        while (slots[slot] != Empty & slots[slot] != rank)
            slot = (slot + 1) & mask;

        bool isNew = slots[slot] == Empty;
        slots[slot] = rank;
        return isNew;
    }
}
