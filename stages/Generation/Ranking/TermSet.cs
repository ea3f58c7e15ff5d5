using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace CorpusPipeline.Generation;

/// <summary>Terms in their initial order, reached by place: a bit each, with sums over the words.</summary>
internal sealed class TermSet
{
    private readonly ulong[] words;
    private readonly PrefixSums sums = new();

    private TermSet(int termCount, ulong eachWord)
    {
        words = new ulong[termCount / 64 + 1];
        Array.Fill(words, eachWord);
        sums.Reset([.. Enumerable.Repeat(BitOperations.PopCount(eachWord), words.Length)]);
    }

    public int Count { get; private set; }

    public static TermSet Empty(int termCount) => new(termCount, eachWord: 0);

    /// <summary>The bits past the last term are set too, but no place reaches them.</summary>
    public static TermSet Full(int termCount) => new(termCount, eachWord: ulong.MaxValue) { Count = termCount };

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

    /// <summary>Removes and returns the term at a place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Take(int place)
    {
        var (word, placeInWord) = sums.Remove(place);
        int bit = Select(words[word], placeInWord);
        words[word] ^= 1UL << bit;
        Count--;
        return 64 * word + bit;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int term) => Flip(term >> 6, 1UL << term, change: 1);

    /// <summary>Moves all terms but the first ones to another set, a word at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void KeepFirst(int count, TermSet restTo)
    {
        while (Count > count)
        {
            var (word, placeInWord) = sums.Find(count);
            ulong moved = words[word] & (ulong.MaxValue << Select(words[word], placeInWord));
            Flip(word, moved, -BitOperations.PopCount(moved));
            restTo.Flip(word, moved, BitOperations.PopCount(moved));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Select(ulong word, int n) =>
        Bmi2.X64.IsSupported
            ? BitOperations.TrailingZeroCount(Bmi2.X64.ParallelBitDeposit(1UL << n, word))
            : SelectPortably(word, n);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Flip(int word, ulong bits, int change)
    {
        words[word] ^= bits;
        sums.Add(word, change);
        Count += change;
    }
}
