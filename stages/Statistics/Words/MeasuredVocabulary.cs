using CorpusPipeline.Tables;

namespace CorpusPipeline.Statistics;

/// <summary>A corpus's terms with their counts, by term id, which puts the most frequent first.</summary>
internal sealed class MeasuredVocabulary(
    IEnumerable<(string Term, string Word)> vocabulary,
    bool knowsWords,
    Measurement measured
)
{
    private readonly Lazy<(string Term, string Word)[]> entries = new(vocabulary.ToArray);
    private readonly TermTotals totals = measured.Totals;
    private readonly Lazy<Scatter> scatter = new(() => new Scatter(measured));

    public MeasuredVocabulary(CorpusTables tables, Measurement measured)
        : this(tables.StreamTermsAndWords(), tables.KnowsWords, measured) { }

    /// <summary>It takes a pass over the documents, and only key terms need it.</summary>
    public Scatter Scatter => scatter.Value;

    public TermBurstiness Burstiness => field ??= new(this, measured);

    public ChanceUnits Units => measured.Units;

    public long Tokens => totals.Counts.Tokens;

    public int Count => totals.Frequencies.Length;

    public IEnumerable<TermCount> Terms => Enumerable.Range(0, Count).Select(id => this[id]);

    public TermCount this[int id] => CountOf(entries.Value[id], id);

    private Dictionary<string, int> Ids => field ??= NumberTerms();

    public string TermOf(int id) => entries.Value[id].Term;

    public int? IdOf(string term) => Ids.TryGetValue(term, out int id) ? id : null;

    public Usage UsageOf(int id) =>
        new(totals.Frequencies[id], totals.DocumentFrequencies[id], knowsWords ? entries.Value[id].Word : null)
        {
            Units = Scatter[id].Holders,
        };

    /// <summary>It reads no more of the vocabulary than it needs.</summary>
    public IEnumerable<TermCount> Top(int count) => vocabulary.Take(count).Select(CountOf);

    private Dictionary<string, int> NumberTerms()
    {
        var ids = new Dictionary<string, int>(Count, StringComparer.Ordinal);
        foreach (var (id, entry) in entries.Value.Index())
            ids[entry.Term] = id;
        return ids;
    }

    private TermCount CountOf((string Term, string Word) entry, int id) =>
        new(entry.Term, entry.Word, totals.Frequencies[id], totals.DocumentFrequencies[id]);
}
