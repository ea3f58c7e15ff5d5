using CorpusPipeline.Tables;

namespace CorpusPipeline.Statistics;

/// <summary>A corpus's terms with their counts, by term id, which puts the most frequent first.</summary>
internal sealed class Lexis(IEnumerable<string> vocabulary, Measurement measured)
{
    private const int FewestHolders = 5;

    private readonly Lazy<string[]> words = new(vocabulary.ToArray);
    private readonly TermTotals totals = measured.Totals;
    private readonly Lazy<Scatter> scatter = new(() => new Scatter(measured));

    /// <summary>It takes a pass over the documents, and only key terms need it.</summary>
    public Scatter Scatter => scatter.Value;

    public long Tokens => totals.Counts.Tokens;

    public int Count => totals.Frequencies.Length;

    public IEnumerable<TermCount> Terms => Enumerable.Range(0, Count).Select(id => this[id]);

    public TermCount this[int id] => CountOf(words.Value[id], id);

    private Dictionary<string, int> Ids => field ??= NumberWords();

    public int? IdOf(string term) => Ids.TryGetValue(term, out int id) ? id : null;

    /// <summary>It reads no more of the vocabulary than it needs.</summary>
    public IEnumerable<TermCount> Top(int count) => vocabulary.Take(count).Select(CountOf);

    /// <summary>The terms with the most occurrences for each document that holds them.</summary>
    public IEnumerable<TermCount> Burstiest(int count) =>
        Terms
            .Where(term => term.DocumentFrequency >= FewestHolders && term.Frequency > term.DocumentFrequency)
            .OrderByDescending(term => (double)term.Frequency / term.DocumentFrequency)
            .Take(count);

    private Dictionary<string, int> NumberWords()
    {
        var ids = new Dictionary<string, int>(Count, StringComparer.Ordinal);
        foreach (var (id, word) in words.Value.Index())
            ids[word] = id;
        return ids;
    }

    private TermCount CountOf(string word, int id) => new(word, totals.Frequencies[id], totals.DocumentFrequencies[id]);
}
