using System.Runtime.CompilerServices;
using CorpusPipeline.Randomness;

namespace CorpusPipeline.Generation;

/// <summary>Draws from any discrete law in constant time, by Walker's alias method.</summary>
internal sealed class AliasTable
{
    // Most draws fall on the first ranks, so these get a table that stays in the cache; its last slot stands for the rest.
    private const int HeadSize = 8192, Stretch = 512;
    private readonly (uint Threshold, int Alias)[] head, tail;

    public AliasTable(double[] weights) => (head, tail) = weights.Length <= HeadSize
        ? (Build(weights), [])
        : (Build([.. weights[..HeadSize], weights[HeadSize..].Sum()]), Build(weights[HeadSize..]));

    /// <summary>Draws do not depend on each other, so making many at once overlaps their cache misses.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(Span<int> draws, SplitMix random)
    {
        Span<short> inTail = stackalloc short[Stretch];
        for (int start = 0; start < draws.Length; start += Stretch)
        {
            var part = draws.Slice(start, Math.Min(Stretch, draws.Length - start));
            int count = 0;
            for (int i = 0; i < part.Length; i++)
            {
                inTail[count] = (short)i;
                count += (part[i] = Draw(head, random.Next())) == HeadSize ? 1 : 0;
            }

            foreach (short i in inTail[..count])
                part[i] += Draw(tail, random.Next());
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Draw((uint Threshold, int Alias)[] slots, ulong bits)
    {
        // The high part of bits × size picks the slot, and what is left over tosses its coin.
        ulong scaled = (bits >> 32) * (ulong)slots.Length + (((uint)bits * (ulong)slots.Length) >> 32);
        int slot = (int)(scaled >> 32);
        var (threshold, alias) = slots[slot];
        int keeps = (int)(((long)(uint)scaled - threshold) >> 63);
        return alias ^ ((alias ^ slot) & keeps);
    }

    private static (uint, int)[] Build(double[] weights)
    {
        double total = weights.Sum();
        var slots = new (uint, int)[weights.Length];
        var mass = new double[weights.Length];
        Stack<int> light = new(), heavy = new();
        for (int i = 0; i < weights.Length; i++)
        {
            slots[i] = (uint.MaxValue, i);
            ((mass[i] = weights[i] * weights.Length / total) < 1 ? light : heavy).Push(i);
        }

        while (light.TryPop(out int slot) && heavy.TryPeek(out int donor))
        {
            slots[slot] = ((uint)(mass[slot] * (1L << 32)), donor);
            if ((mass[donor] -= 1 - mass[slot]) < 1)
                light.Push(heavy.Pop());
        }

        return slots;
    }
}
