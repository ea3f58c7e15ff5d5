using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CorpusPipeline.Tables;

/// <summary>
/// For vocabularies too large for each worker to have a count of every term. A document's terms are counted under their
/// slots in a small hash table.
/// </summary>
internal sealed class SparseTermCounter : TermCounter
{
    private const int Free = -1;

    private int[] termsInSlots = [];
    private int[] slotsOfTokens = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override CountedDocument Count(DocumentInfo info, ReadOnlySpan<int> tokens)
    {
        int size = (int)BitOperations.RoundUpToPowerOf2(4 * (uint)tokens.Length + 2);
        if (termsInSlots.Length < size)
            (termsInSlots, slotsOfTokens) = (new int[size], new int[size / 4]);
        var table = termsInSlots.AsSpan(0, size);
        table.Fill(Free);

        int shift = BitOperations.LeadingZeroCount((uint)size - 1);
        for (int i = 0; i < tokens.Length; i++)
        {
            int slot = (int)((uint)tokens[i] * 0x9E3779B9 >> shift);
            while (table[slot] != Free & table[slot] != tokens[i])
                slot = (slot + 1) & (size - 1);
            table[slot] = tokens[i];
            slotsOfTokens[i] = slot;
        }

        var counted = base.Count(info, slotsOfTokens.AsSpan(0, tokens.Length));
        foreach (ref int term in MemoryMarshal.AsMemory(counted.Terms).Span)
            term = table[term];
        return counted;
    }
}
