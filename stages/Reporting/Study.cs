using CorpusPipeline.Statistics;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Reporting;

/// <summary>A measured corpus under the name that it has in figures.</summary>
internal sealed record Subject(string Name, CorpusTables Tables, Measurement Measurement)
{
    public CorpusStatistics Figures => Measurement.Statistics;
}

/// <summary>Everything that a report shows.</summary>
internal sealed record Study(Subject Real, IReadOnlyList<Subject> Others, IReadOnlyList<CorpusModel> Fits, CorpusComparison Comparison, StatisticsOptions Options, string Command)
{
    private const int TermsListed = 20, FewestHolders = 5;

    public IEnumerable<Subject> All => Others.Prepend(Real);

    /// <summary>The terms with the most occurrences for each document that holds them.</summary>
    public IReadOnlyList<(string Term, long Frequency, long Documents)> BurstiestTerms => field ??= FindBurstiestTerms();

    public IReadOnlyList<(DocumentInfo First, DocumentInfo Second, SimilarPair Pair)> SimilarPairs => field ??= DescribePairs();

    private (string, long, long)[] FindBurstiestTerms()
    {
        var (frequencies, holders, _) = Real.Tables.ReadTotals();
        string[] words = Real.Tables.ReadWords();
        return [.. Enumerable.Range(0, words.Length).Where(term => holders[term] >= FewestHolders && frequencies[term] > holders[term])
            .OrderByDescending(term => (double)frequencies[term] / holders[term]).Take(TermsListed).Select(term => (words[term], frequencies[term], holders[term]))];
    }

    private (DocumentInfo, DocumentInfo, SimilarPair)[] DescribePairs()
    {
        var pairs = Real.Measurement.SimilarPairs;
        var ids = pairs.SelectMany(pair => new[] { pair.First, pair.Second }).ToHashSet();
        var documents = Real.Tables.ReadInfo().Select(document => document.Info).Where(info => ids.Contains(info.Ordinal)).ToDictionary(info => info.Ordinal);
        return [.. pairs.Select(pair => (documents[pair.First], documents[pair.Second], pair))];
    }
}
