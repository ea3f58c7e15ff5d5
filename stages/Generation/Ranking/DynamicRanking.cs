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
        FirstCount = long.MaxValue - OneCount + 1;

    private readonly SortedKeys counted = new();
    private readonly UnseenTerms unseen = new(termCount);

    /// <summary>The term at a rank; its count goes up by one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Emit(int rank)
    {
        if (rank < counted.Count)
            return TermOf(counted.Lower(rank, OneCount));
        int term = unseen.Take(rank - counted.Count);
        counted.Insert(FirstCount | (uint)term);
        return term;
    }

    /// <summary>Zeroes the counts of all but the top ranks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void KeepTop(int ranks)
    {
        while (counted.Count > ranks)
        {
            foreach (long key in counted.RemoveLast(downTo: ranks))
                unseen.PutBack(TermOf(key));
        }
    }

    private static int TermOf(long key) => (int)(key & (OneCount - 1));
}
