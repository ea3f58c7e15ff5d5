using System.Runtime.CompilerServices;

namespace CorpusPipeline.Generation;

/// <summary>
/// The order that sorting all terms by (falling count, initial rank) would give, kept without sorting. Ranks and terms
/// count from 0.
/// </summary>
internal sealed class DynamicRanking(int termCount)
{
    public const int MostTerms = 100_000_000;

    // A key is the term in its low bits and, above them, a number that falls as the count rises.
    private const int TermBits = 27;
    private const long OneCount = 1L << TermBits,
        SecondCount = long.MaxValue - OneCount + 1;

    // The ranks run through these three in turn. Most terms are used once at most, and a set is cheaper than keys.
    private readonly SortedKeys repeated = new();
    private readonly TermSet usedOnce = TermSet.Empty(termCount);
    private readonly TermSet unused = TermSet.Full(termCount);

    /// <summary>The term at a rank; its count goes up by one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Emit(int rank)
    {
        if (rank < repeated.Count)
            return TermOf(repeated.Lower(rank, OneCount));

        int place = rank - repeated.Count;
        if (place < usedOnce.Count)
        {
            int usedAgain = usedOnce.Take(place);
            repeated.Insert(SecondCount | (uint)usedAgain);
            return usedAgain;
        }

        int term = unused.Take(place - usedOnce.Count);
        usedOnce.Add(term);
        return term;
    }

    /// <summary>Zeroes the counts of all but the top ranks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void KeepTop(int ranks)
    {
        usedOnce.KeepFirst(Math.Max(0, ranks - repeated.Count), restTo: unused);
        while (repeated.Count > ranks)
        {
            foreach (long key in repeated.RemoveLast(downTo: ranks))
                unused.Add(TermOf(key));
        }
    }

    private static int TermOf(long key) => (int)(key & (OneCount - 1));
}
