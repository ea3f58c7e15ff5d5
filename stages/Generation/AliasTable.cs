using System.Runtime.CompilerServices;
using CorpusPipeline.Common;

namespace CorpusPipeline.Generation;

/// <summary>Draws from any discrete law in constant time, by Walker's alias method.</summary>
internal sealed class AliasTable
{
    private readonly (uint Threshold, int Alias)[] slots;

    public AliasTable(ReadOnlySpan<double> weights)
    {
        double total = 0;
        foreach (double weight in weights)
            total += weight;

        slots = new (uint, int)[weights.Length];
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
    }

    /// <summary>Draws do not depend on each other, so making many at once overlaps their cache misses.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(Span<int> draws, SplitMix random)
    {
        foreach (ref int draw in draws)
        {
            int slot = (int)Math.BigMul(random.Next(), (ulong)slots.Length, out ulong fraction);
            var (threshold, alias) = slots[slot];
            int keeps = (int)(((long)(fraction >> 32) - threshold) >> 63);
            draw = alias ^ ((alias ^ slot) & keeps);
        }
    }
}
