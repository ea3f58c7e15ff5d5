using System.Runtime.CompilerServices;
using CorpusPipeline.Randomness;

namespace CorpusPipeline.Generation;

/// <summary>Draws from any discrete law in constant time, by Walker's alias method.</summary>
internal sealed class AliasTable
{
    // Most draws fall on the first ranks, so these get a table that stays in the cache; its last slot stands for the
    // rest.
    private const int HeadSize = 8192,
        DrawsAtOnce = 512;

    private readonly Slot[] head;
    private readonly Slot[] tail = [];

    public AliasTable(double[] weights)
    {
        Count = weights.Length;
        if (Count <= HeadSize)
        {
            head = Build(weights);
            return;
        }

        head = Build([.. weights[..HeadSize], weights[HeadSize..].Sum()]);
        tail = Build(weights[HeadSize..]);
    }

    public int Count { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Draw(ref SplitMix random)
    {
        int draw = Draw(head, random.Next());
        return draw < HeadSize ? draw : draw + Draw(tail, random.Next());
    }

    /// <summary>Draws do not depend on each other, so making many at once overlaps their cache misses.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(Span<int> draws, SplitMix random)
    {
        Span<short> placesInTail = stackalloc short[DrawsAtOnce];
        for (int start = 0; start < draws.Length; start += DrawsAtOnce)
        {
            var part = draws.Slice(start, Math.Min(DrawsAtOnce, draws.Length - start));
            int inTail = 0;
            for (int i = 0; i < part.Length; i++)
            {
                int draw = Draw(head, random.Next());
                part[i] = draw;

                // Always noting the place, and counting it only sometimes, needs no branch.
                placesInTail[inTail] = (short)i;
                inTail += draw == HeadSize ? 1 : 0;
            }

            foreach (short i in placesInTail[..inTail])
                part[i] += Draw(tail, random.Next());
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Draw(Slot[] slots, ulong bits)
    {
        // The whole part of bits × size picks the slot, and the fraction tosses its coin.
        ulong size = (ulong)slots.Length;
        ulong scaled = (bits >> 32) * size + (((uint)bits * size) >> 32);
        int index = (int)(scaled >> 32);
        long fraction = (uint)scaled;

        // All ones if the coin keeps the slot. A branch here could not be predicted.
        var (threshold, alias) = slots[index];
        int keepMask = (int)((fraction - threshold) >> 63);
        return alias ^ ((alias ^ index) & keepMask);
    }

    private static Slot[] Build(double[] weights)
    {
        double total = weights.Sum();
        var slots = new Slot[weights.Length];
        var mass = new double[weights.Length];
        var light = new Stack<int>();
        var heavy = new Stack<int>();
        for (int i = 0; i < weights.Length; i++)
        {
            slots[i] = new(uint.MaxValue, i);
            mass[i] = weights[i] * weights.Length / total;
            (mass[i] < 1 ? light : heavy).Push(i);
        }

        while (light.TryPop(out int slot) && heavy.TryPeek(out int donor))
        {
            slots[slot] = new((uint)(mass[slot] * (1L << 32)), donor);
            mass[donor] -= 1 - mass[slot];
            if (mass[donor] < 1)
                light.Push(heavy.Pop());
        }

        return slots;
    }

    /// <summary>A coin below the threshold gives the slot's own value, and otherwise its alias.</summary>
    private readonly record struct Slot(uint Threshold, int Alias);
}
