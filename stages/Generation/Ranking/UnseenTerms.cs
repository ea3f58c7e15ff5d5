using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace CorpusPipeline.Generation;

/// <summary>The terms without a count, in their initial order: a bit each, with sums over the words.</summary>
internal sealed class UnseenTerms
{
    private readonly ulong[] words;
    private readonly PrefixSums sums = new();

    public UnseenTerms(int termCount)
    {
        // Bits past the last term are never reached.
        words = new ulong[termCount / 64 + 1];
        Array.Fill(words, ulong.MaxValue);
        sums.Reset([.. Enumerable.Repeat(64, words.Length)]);
    }

    /// <summary>The position of the n-th set bit, from 0.</summary>
    public static int SelectPortably(ulong word, int n)
    {
        int position = 0;
        for (int width = 32; width > 0; width >>= 1)
        {
            ulong lowerHalf = (word >> position) & ((1UL << width) - 1);
            int bitsInLowerHalf = BitOperations.PopCount(lowerHalf);

            // All ones if the wanted bit lies in the upper half.
            int skipMask = (bitsInLowerHalf - n - 1) >> 31;
            n -= bitsInLowerHalf & skipMask;
            position += width & skipMask;
        }

        return position;
    }

    /// <summary>Removes and returns the n-th.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Take(int n)
    {
        var (word, place) = sums.Find(n);
        int bit = Bmi2.X64.IsSupported
            ? BitOperations.TrailingZeroCount(Bmi2.X64.ParallelBitDeposit(1UL << place, words[word]))
            : SelectPortably(words[word], place);
        words[word] ^= 1UL << bit;
        sums.Add(word, -1);
        return 64 * word + bit;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PutBack(int term)
    {
        words[term >> 6] |= 1UL << term;
        sums.Add(term >> 6, 1);
    }
}
