using System.Runtime.CompilerServices;
using CorpusPipeline.Running;

namespace CorpusPipeline.Tables;

/// <summary>Consecutive terms, and how they were written.</summary>
/// <param name="Terms">In their order.</param>
/// <param name="Frequencies">Of each term.</param>
/// <param name="Words">The most frequent way to write each.</param>
/// <param name="SpellingCounts">How many spellings each has.</param>
/// <param name="Spellings">Those of one term after those of another.</param>
internal sealed record SpelledTerms(
    string[] Terms,
    long[] Frequencies,
    string[] Words,
    int[] SpellingCounts,
    string[] Spellings
);

/// <summary>The spellings that occur, by the rank of their term and then in ordinal order.</summary>
internal sealed class RankedSpellings
{
    private readonly RankedVocabulary terms;
    private readonly long[] frequencies;

    // For each term's rank, where its spellings start in the order.
    private readonly int[] starts;
    private readonly int[] order;

    /// <param name="terms">The vocabulary.</param>
    /// <param name="frequencies">By the spellings' provisional numbers.</param>
    public RankedSpellings(RankedVocabulary terms, long[] frequencies)
    {
        this.terms = terms;
        this.frequencies = frequencies;
        starts = new int[terms.Count + 1];
        order = new int[frequencies.Length - frequencies.AsSpan().Count(0L)];
        GroupByTerm(Prefetch.Gather(terms.RanksOfTerms, terms.Vocabulary.TermsOfSpellings));
    }

    public int Count => order.Length;

    /// <summary>By provisional number, each spelling's place in the order. All ranks must have been settled.</summary>
    public int[] Places() => RankedVocabulary.PlacesIn(order, frequencies.Length);

    /// <summary>Puts the spellings of each of these terms in order, and finds its word. Threads may take a range each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SpelledTerms Settle(Slice ranks)
    {
        var numbers = order.AsSpan(starts[ranks.First]..starts[ranks.End]);
        string[] spellings = terms.Vocabulary.SpellingsAt(numbers);
        var counts = new int[ranks.Count];
        for (int i = 0, start = 0; i < counts.Length; start += counts[i++])
        {
            counts[i] = starts[ranks.First + i + 1] - starts[ranks.First + i];
            if (counts[i] > 1)
                spellings.AsSpan(start, counts[i]).Sort(numbers.Slice(start, counts[i]), StringComparer.Ordinal);
        }

        long[] uses = Prefetch.Gather(frequencies, numbers);
        var settled = new SpelledTerms(
            terms.Terms(ranks),
            terms.Frequencies(ranks),
            new string[ranks.Count],
            counts,
            spellings
        );
        for (int i = 0, start = 0; i < counts.Length; start += counts[i++])
            settled.Words[i] = WordOf(
                settled.Terms[i],
                settled.Frequencies[i],
                spellings.AsSpan(start, counts[i]),
                uses.AsSpan(start, counts[i])
            );
        return settled;
    }

    /// <summary>Of equally frequent ways to write a term, it is the first in ordinal order.</summary>
    public static string WordOf(string term, long frequency, ReadOnlySpan<string> spellings, ReadOnlySpan<long> uses)
    {
        long usesOfTerm = frequency;
        long most = 0;
        string best = term;
        for (int i = 0; i < uses.Length; i++)
        {
            usesOfTerm -= uses[i];
            if (uses[i] > most)
                (most, best) = (uses[i], spellings[i]);
        }

        bool termWins = usesOfTerm > most || (usesOfTerm == most && string.CompareOrdinal(term, best) < 0);
        return termWins ? term : best;
    }

    /// <summary>A counting sort. Each term's range is filled from its end, which leaves its start behind.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void GroupByTerm(int[] ranksOfSpellings)
    {
        for (int spelling = 0; spelling < frequencies.Length; spelling++)
            starts[ranksOfSpellings[spelling]] += frequencies[spelling] > 0 ? 1 : 0;
        for (int rank = 1; rank < starts.Length; rank++)
            starts[rank] += starts[rank - 1];

        for (int spelling = 0; spelling < frequencies.Length; spelling++)
        {
            int ahead = Math.Min(spelling + Prefetch.Distance, frequencies.Length - 1);
            Prefetch.Of(in starts[ranksOfSpellings[ahead]]);
            if (frequencies[spelling] == 0)
                continue;
            int place = --starts[ranksOfSpellings[spelling]];
            order[place] = spelling;
        }
    }
}
