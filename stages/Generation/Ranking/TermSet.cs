using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace CorpusPipeline.Generation;

/// <summary>Terms in their initial order, reached by place: a bit each, with sums over the words.</summary>
internal sealed class TermSet
{
    private readonly ulong[] words;

    // A bit for each word. It is set for every word with a term, and may stay set for an emptied one.
    private readonly ulong[] wordsInUse;
    private readonly PrefixSums sums = new();

    private TermSet(int termCount, ulong eachWord)
    {
        words = new ulong[termCount / 64 + 1];
        Array.Fill(words, eachWord);
        wordsInUse = new ulong[words.Length / 64 + 1];
        Array.Fill(wordsInUse, eachWord);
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
    public void Add(int term) => Put(term >> 6, 1UL << term, added: 1);

    /// <summary>Moves all terms but the first ones to another set, a word at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void KeepFirst(int count, TermSet restTo)
    {
        if (Count <= count)
            return;

        var (first, placeInWord) = sums.Find(count);
        Move(first, ulong.MaxValue << Select(words[first], placeInWord), restTo);
        ulong afterFirst = ulong.MaxValue << first << 1;
        for (int group = first >> 6; Count > count; group++)
        {
            ulong toEmpty = wordsInUse[group] & afterFirst;
            wordsInUse[group] ^= toEmpty;
            for (; toEmpty != 0 && Count > count; toEmpty &= toEmpty - 1)
                Move(64 * group + BitOperations.TrailingZeroCount(toEmpty), ulong.MaxValue, restTo);
            afterFirst = ulong.MaxValue;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Select(ulong word, int n) =>
        Bmi2.X64.IsSupported
            ? BitOperations.TrailingZeroCount(Bmi2.X64.ParallelBitDeposit(1UL << n, word))
            : SelectPortably(word, n);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Move(int word, ulong mask, TermSet other)
    {
        ulong moved = words[word] & mask;
        int count = BitOperations.PopCount(moved);
        words[word] ^= moved;
        sums.Add(word, -count);
        Count -= count;
        other.Put(word, moved, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Put(int word, ulong bits, int added)
    {
        words[word] |= bits;
        wordsInUse[word >> 6] |= 1UL << word;
        sums.Add(word, added);
        Count += added;
    }
}
