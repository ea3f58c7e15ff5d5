using CorpusPipeline.Tables;

namespace CorpusPipeline.Statistics;

/// <summary>A frequency list, or a corpus that is compared with one: what can be said from the vocabulary alone.</summary>
internal sealed class WordList
{
    private readonly (string Term, string Word)[] entries;
    private readonly TermTotals totals;
    private readonly string? unit;

    public WordList(string name, CorpusTables tables, StatisticsOptions options)
    {
        Name = name;
        Tables = tables;
        unit = options.Unit;
        entries = [.. tables.StreamTermsAndWords()];
        totals = tables.ReadTotals();
        Spectrum = FrequencySpectrum.Of(totals.Frequencies);
        var powerLaw = options.XMin is { } xMin ? PowerLaw.Fit(Spectrum, xMin) : PowerLaw.Fit(Spectrum);
        var plain = new CorpusStatistics
        {
            VocabularySize = tables.VocabularySize,
            Tokens = tables.Tokens,
            ZipfAlpha = powerLaw?.Alpha,
            ZipfXMin = powerLaw?.XMin,
            ZipfTailTerms = powerLaw?.TailTerms,
            ZipfAgainstNull = ZipfNull.Test(Spectrum),
            ZipfGamma = Spectrum.RankTailExponent(),
        };
        Zipf = new ZipfFits(Spectrum, powerLaw?.XMin).AddTo(plain, resampled: []);
        TopTerms =
        [
            .. entries
                .Zip(totals.Frequencies, (entry, count) => new ListedTerm(entry.Term, entry.Word, count))
                .Take(options.TermsListed),
        ];
    }

    public string Name { get; }

    public CorpusTables Tables { get; }

    public FrequencySpectrum Spectrum { get; }

    /// <summary>Only the size and the figures of Zipf's law are set.</summary>
    public CorpusStatistics Zipf { get; }

    public IReadOnlyList<ListedTerm> TopTerms { get; }

    /// <summary>Whether it has enough documents to show how its terms burst.</summary>
    public bool HasDocuments => !Tables.Manifest.IsFrequencyList && Scatter.OfLengths.Units >= Keyness.FewestOnEachSide;

    private Scatter Scatter => field ??= new(ChanceUnits.Of(Tables, unit), Tables.ReadCounts(), entries.Length);

    /// <summary>All key terms in both directions, the greatest G² first, and how many terms were tested.</summary>
    public (ListedKeyTerm[] Found, int Tested) KeyTermsAgainst(WordList reference)
    {
        var candidates = new Dictionary<string, Candidate>(StringComparer.Ordinal);
        foreach (var (term, usage, scatter) in Terms())
            candidates[term] = new(term, usage, There: default, scatter);
        foreach (var (term, usage, scatter) in reference.Terms())
        {
            var known = candidates.GetValueOrDefault(term);
            candidates[term] = new(term, known.Here, usage, known.Pooled + scatter);
        }

        var keyness = new Keyness(Tables.Tokens, reference.Tables.Tokens, OfLengths() + reference.OfLengths())
        {
            HasDocumentsHere = HasDocuments,
            HasDocumentsThere = reference.HasDocuments,
        };
        int tested = candidates.Values.Count(term => term.Pooled.IsTestable);
        return ([.. keyness.Survivors(candidates.Values, tested).Select(Listed)], tested);

        ListedKeyTerm Listed(KeyTerm term) =>
            new(
                term.Term,
                term.Word,
                term.LogLikelihood,
                term.LogRatio,
                term.Frequency,
                term.ReferenceFrequency,
                HasDocuments ? term.DocumentFrequency : null,
                reference.HasDocuments ? term.ReferenceDocumentFrequency : null,
                term.AdjustedP
            );
    }

    private LengthScatter OfLengths() => HasDocuments ? Scatter.OfLengths : default;

    /// <summary>Without documents, each occurrence stands for one.</summary>
    private IEnumerable<(string Term, Usage Usage, TermScatter Scatter)> Terms()
    {
        foreach (var (id, (term, word)) in entries.Index())
        {
            long frequency = totals.Frequencies[id];
            string? knownWord = Tables.KnowsWords ? word : null;
            yield return HasDocuments
                ? (
                    term,
                    new(frequency, totals.DocumentFrequencies[id], knownWord) { Units = Scatter[id].Holders },
                    Scatter[id]
                )
                : (
                    term,
                    new Usage(frequency, frequency, knownWord),
                    new TermScatter(frequency, Squares: 0, WithLengths: 0)
                );
        }
    }
}
