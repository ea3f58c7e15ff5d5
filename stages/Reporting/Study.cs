using CorpusPipeline.Comparison;
using CorpusPipeline.Statistics;
using CorpusPipeline.Tables;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Reporting;

/// <summary>Everything that a report shows.</summary>
internal sealed record Study(
    Subject Real,
    IReadOnlyList<Compared> Compared,
    IReadOnlyList<CorpusModel> Fits,
    CorpusComparison Comparison,
    StatisticsOptions Options,
    string Command
)
{
    private const int BurstiestListed = 20;

    public IEnumerable<Subject> Others => Compared.Select(other => other.Subject);

    public IEnumerable<Subject> All => Others.Prepend(Real);

    /// <summary>Those that get findings of their own: the first, and any other that is real.</summary>
    public IEnumerable<Subject> Described => Others.Where(other => !other.IsGenerated).Prepend(Real);

    /// <summary>Whether the others are all models. If not, the report speaks of corpora on an equal footing.</summary>
    public bool IsOfModels => Others.All(other => other.IsGenerated);

    /// <summary>"document", "site", or "site or document" where the corpora differ in that.</summary>
    public string UnitNames => Show.List([.. Described.Select(corpus => corpus.Figures.Unit).Distinct()], "or");

    public string UnitsInSentence => UnitNames == ChanceUnits.Document ? "documents" : "units of chance";

    /// <summary>Corpora are set side by side in one figure, so two regimes lead for all if they do for any.</summary>
    public bool LeadsWithRegimes =>
        Described.All(corpus => corpus.Figures.ZipfRegimes is not null)
        && Described.Any(corpus => ZipfFinding.LeadsWithRegimes(corpus.Figures));

    /// <summary>The order of a collection's documents is an accident, and that of one book is not.</summary>
    public bool ShufflesGrowth =>
        Described.All(corpus => corpus.Measurement.Texts.Count > 1 && corpus.Figures.ShuffledGrowthBeta is not null);

    public IReadOnlyList<BurstyTerm> BurstiestTerms => field ??= [.. Real.Vocabulary.Burstiness.Most(BurstiestListed)];

    public IReadOnlyList<BurstyTerm> LeastBurstyTerms =>
        field ??= [.. Real.Vocabulary.Burstiness.Least(BurstiestListed)];

    public IEnumerable<(DocumentInfo First, DocumentInfo Second, SimilarPair Pair)> SimilarPairs =>
        Real.Measurement.SimilarPairs.Select(pair => (ListedDocuments[pair.First], ListedDocuments[pair.Second], pair));

    public IEnumerable<(DocumentInfo Example, string Words, AlikeGroup Group)> AlikeGroups =>
        from alike in Real.Measurement.AlikeGroups
        let words = alike.TopTerms.Select(term => Real.Vocabulary[term].Word)
        select (ListedDocuments[alike.Example], string.Join(", ", words), alike);

    private Dictionary<long, DocumentInfo> ListedDocuments => field ??= ReadListedDocuments();

    /// <summary>Its name in a table whose rows are otherwise set against the first corpus.</summary>
    public string RowName(Compared other) =>
        other.Against.Tables == Real.Tables ? other.Name : $"{other.Name}, against {other.Against.Title}";

    /// <summary>The corpus that a fitted model generated.</summary>
    public Compared MadeBy(CorpusModel fit) => Compared.First(other => other.Subject.Model?.Model == fit.Model);

    /// <summary>By the scale of verdicts, so that the page cannot contradict itself.</summary>
    public bool HasFailed(CorpusModel fit) => MadeBy(fit).Similarity.Grade == Grade.Differs;

    private Dictionary<long, DocumentInfo> ReadListedDocuments()
    {
        var ofPairs = Real.Measurement.SimilarPairs.SelectMany(pair => new[] { pair.First, pair.Second });
        var ids = ofPairs.Concat(Real.Measurement.AlikeGroups.Select(group => group.Example)).ToHashSet();
        return Real
            .Tables.ReadInfo()
            .Select(document => document.Info)
            .Where(info => ids.Contains(info.Ordinal))
            .ToDictionary(info => info.Ordinal);
    }
}
