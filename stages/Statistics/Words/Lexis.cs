using CorpusPipeline.Tables;

namespace CorpusPipeline.Statistics;

/// <summary>A corpus's terms with their counts, by term id, which puts the most frequent first.</summary>
internal sealed class Lexis(CorpusTables tables, TermTotals totals)
{
    private const int FewestHolders = 5;

    private readonly string[] words = tables.ReadWords();

    public long Tokens => tables.Tokens;

    public IEnumerable<TermCount> Terms => Enumerable.Range(0, words.Length).Select(id => this[id]);

    public TermCount this[int id] => new(words[id], totals.Frequencies[id], totals.DocumentFrequencies[id]);

    /// <summary>The terms with the most occurrences for each document that holds them.</summary>
    public IEnumerable<TermCount> Burstiest(int count) =>
        Terms
            .Where(term => term.DocumentFrequency >= FewestHolders && term.Frequency > term.DocumentFrequency)
            .OrderByDescending(term => (double)term.Frequency / term.DocumentFrequency)
            .Take(count);
}
