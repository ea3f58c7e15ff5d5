using CorpusPipeline.Statistics;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Reporting;

/// <summary>Everything that a report shows.</summary>
internal sealed record Study(
    Subject Real,
    IReadOnlyList<Subject> Others,
    IReadOnlyList<CorpusModel> Fits,
    CorpusComparison Comparison,
    StatisticsOptions Options,
    string Command
)
{
    private const int BurstiestListed = 20;

    public IEnumerable<Subject> All => Others.Prepend(Real);

    /// <summary>Those that get findings of their own: the first, and any other that is real.</summary>
    public IEnumerable<Subject> Described => Others.Where(other => !other.IsGenerated).Prepend(Real);

    /// <summary>Whether the others are all models. If not, the report speaks of corpora on an equal footing.</summary>
    public bool IsOfModels => Others.All(other => other.IsGenerated);

    public IReadOnlyList<TermCount> BurstiestTerms => field ??= [.. Real.Lexis.Burstiest(BurstiestListed)];

    public IReadOnlyList<(DocumentInfo First, DocumentInfo Second, SimilarPair Pair)> SimilarPairs =>
        field ??= DescribePairs();

    private (DocumentInfo, DocumentInfo, SimilarPair)[] DescribePairs()
    {
        var pairs = Real.Measurement.SimilarPairs;
        var ids = pairs.SelectMany(pair => new[] { pair.First, pair.Second }).ToHashSet();
        var documents = Real
            .Tables.ReadInfo()
            .Select(document => document.Info)
            .Where(info => ids.Contains(info.Ordinal))
            .ToDictionary(info => info.Ordinal);
        return [.. pairs.Select(pair => (documents[pair.First], documents[pair.Second], pair))];
    }
}
