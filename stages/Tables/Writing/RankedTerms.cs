using CorpusPipeline.Running;
using CorpusPipeline.Terms;

namespace CorpusPipeline.Tables;

/// <summary>A complete vocabulary. A term's <i>rank</i> is its <c>term_id</c>.</summary>
internal sealed class RankedTerms
{
    private readonly TermTotals totals;
    private readonly int[] order;

    /// <param name="glossary">The terms.</param>
    /// <param name="totals">By their provisional numbers.</param>
    /// <param name="job">Threads and cancellation.</param>
    public RankedTerms(Glossary glossary, TermTotals totals, Job job)
    {
        Glossary = glossary;
        this.totals = totals;
        order = VocabularyOrder.Sort(totals.Frequencies, glossary, job);
        RanksOfTerms = new int[glossary.TermCount];
        for (int rank = 0; rank < order.Length; rank++)
            RanksOfTerms[order[rank]] = rank;
    }

    public Glossary Glossary { get; }

    public TableCounts Counts => totals.Counts;

    public int Count => order.Length;

    /// <summary>By provisional number.</summary>
    public int[] RanksOfTerms { get; }

    /// <summary>Set once they have been put in order.</summary>
    public RankedSpellings? Spellings { get; set; }

    public string Word(int rank) => Spellings?.WordOf(rank, Term(rank)) ?? Term(rank);

    public string Term(int rank) => Glossary.TermOf(order[rank]);

    public long Frequency(int rank) => totals.Frequencies[order[rank]];

    public long DocumentFrequency(int rank) => totals.DocumentFrequencies[order[rank]];

    /// <summary>
    /// A few thousand terms that stand for all: the most frequent as they are, and then terms at even steps, each with
    /// the weight of those passed by.
    /// </summary>
    public List<WordCount> Digest()
    {
        const int Exact = 1000;
        int step = Math.Max(1, Count / Exact);
        List<WordCount> digest = [];
        for (int rank = 0; rank < Count; rank += rank < Exact ? 1 : step)
            digest.Add(new WordCount(Term(rank), Frequency(rank) * (rank < Exact ? 1 : step)));
        return digest;
    }
}
