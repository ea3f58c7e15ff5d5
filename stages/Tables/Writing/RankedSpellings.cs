using CorpusPipeline.Running;

namespace CorpusPipeline.Tables;

/// <summary>The spellings that occur, by the rank of their term and then in ordinal order.</summary>
internal sealed class RankedSpellings
{
    private readonly RankedTerms terms;
    private readonly long[] frequencies;

    // For each term's rank, where its spellings start in the order.
    private readonly int[] starts;
    private readonly int[] order;

    /// <param name="terms">The vocabulary.</param>
    /// <param name="frequencies">By the spellings' provisional numbers.</param>
    /// <param name="job">Threads and cancellation.</param>
    public RankedSpellings(RankedTerms terms, long[] frequencies, Job job)
    {
        this.terms = terms;
        this.frequencies = frequencies;
        starts = new int[terms.Count + 1];
        order = new int[frequencies.Length - frequencies.AsSpan().Count(0L)];
        GroupByTerm();
        OrderedStage.ForEach([.. TableWriter.TextGroups(terms.Count)], SortWithinTerms, job);
    }

    public int Count => order.Length;

    /// <summary>By provisional number, each spelling's place in the order.</summary>
    public int[] Places()
    {
        var places = new int[frequencies.Length];
        for (int place = 0; place < order.Length; place++)
            places[order[place]] = place;
        return places;
    }

    public (int TermRank, string Text) At(int place) =>
        (RankOfTerm(order[place]), terms.Glossary.SpellingOf(order[place]));

    /// <summary>How a term is most often written. Of equally frequent ways, it is the first in ordinal order.</summary>
    public string WordOf(int rank, string term)
    {
        long asTerm = terms.Frequency(rank);
        long most = 0;
        int best = -1;
        foreach (int spelling in SpellingsOf(rank))
        {
            asTerm -= frequencies[spelling];
            if (frequencies[spelling] > most)
                (most, best) = (frequencies[spelling], spelling);
        }

        if (asTerm > most)
            return term;
        string word = terms.Glossary.SpellingOf(best);
        return asTerm == most && string.CompareOrdinal(term, word) < 0 ? term : word;
    }

    private Span<int> SpellingsOf(int rank) => order.AsSpan(starts[rank]..starts[rank + 1]);

    private int RankOfTerm(int spelling) => terms.RanksOfTerms[terms.Glossary.TermsOfSpellings[spelling]];

    /// <summary>A counting sort. Each term's range is filled from its end, which leaves its start behind.</summary>
    private void GroupByTerm()
    {
        for (int spelling = 0; spelling < frequencies.Length; spelling++)
        {
            if (frequencies[spelling] > 0)
                starts[RankOfTerm(spelling)]++;
        }

        for (int rank = 1; rank < starts.Length; rank++)
            starts[rank] += starts[rank - 1];
        for (int spelling = 0; spelling < frequencies.Length; spelling++)
        {
            if (frequencies[spelling] == 0)
                continue;
            int place = --starts[RankOfTerm(spelling)];
            order[place] = spelling;
        }
    }

    private void SortWithinTerms((int First, int Count) ranks)
    {
        for (int rank = ranks.First; rank < ranks.First + ranks.Count; rank++)
        {
            if (SpellingsOf(rank) is { Length: > 1 } several)
                VocabularyOrder.SortByText(several, terms.Glossary.SpellingOf);
        }
    }
}
