using CorpusPipeline.Running;
using CorpusPipeline.Terms;

namespace CorpusPipeline.Tables;

/// <summary>A complete vocabulary. A term's <i>rank</i> is its <c>term_id</c>.</summary>
internal sealed class RankedVocabulary
{
    private readonly TermTotals totals;
    private readonly int[] order;

    /// <param name="vocabulary">The terms.</param>
    /// <param name="totals">By their provisional numbers.</param>
    /// <param name="job">Threads and cancellation.</param>
    public RankedVocabulary(Vocabulary vocabulary, TermTotals totals, Job job)
    {
        Vocabulary = vocabulary;
        this.totals = totals;
        order = VocabularyOrder.Sort(totals.Frequencies, vocabulary, job);
        RanksOfTerms = PlacesIn(order, vocabulary.NumberOfTerms);
    }

    public Vocabulary Vocabulary { get; }

    public TableCounts Counts => totals.Counts;

    public int Count => order.Length;

    /// <summary>By provisional number.</summary>
    public int[] RanksOfTerms { get; }

    /// <summary>Set once they have been grouped by term.</summary>
    public RankedSpellings? Spellings { get; set; }

    public string Word(int rank) => Spellings?.Settle(new(rank, rank + 1)).Words[0] ?? Term(rank);

    public string Term(int rank) => Terms(new(rank, rank + 1))[0];

    public long Frequency(int rank) => totals.Frequencies[order[rank]];

    public long DocumentFrequency(int rank) => totals.DocumentFrequencies[order[rank]];

    public string[] Terms(Slice ranks) => Vocabulary.TermsAt(ranks.Of(order));

    public long[] Frequencies(Slice ranks) => Prefetch.Gather(totals.Frequencies, ranks.Of(order));

    public long[] DocumentFrequencies(Slice ranks) => Prefetch.Gather(totals.DocumentFrequencies, ranks.Of(order));

    /// <summary>For each of so many numbers, its place in an order.</summary>
    public static int[] PlacesIn(int[] order, int numbers)
    {
        var places = new int[numbers];
        for (int place = 0; place < order.Length; place++)
            places[order[place]] = place;
        return places;
    }

    /// <inheritdoc cref="VocabularyDigest.Terms"/>
    public List<WordCount> Digest() => Digested().Terms;

    public VocabularyDigest Digested()
    {
        var digest = new VocabularyDigest(Counts);
        digest.Take(new Slice(0, Count), rank => new(Term(rank), Word(rank), Frequency(rank), DocumentFrequency(rank)));
        return digest;
    }
}
