using CorpusPipeline.Files;
using CorpusPipeline.Models;

namespace CorpusPipeline.Jobs;

/// <summary>Which of some compared corpora come from models, and to which corpus each model was fitted.</summary>
internal sealed class Lineage(IReadOnlyList<CorpusTables> corpora)
{
    private const double RoundingError = 1e-9;

    // The first corpus is what others are set against, even if it was generated.
    private readonly CorpusModel?[] models =
    [
        .. corpora.Select(
            (tables, place) =>
                place > 0 && tables.IsGenerated ? Json.FromElement<CorpusModel>(tables.Manifest.Options) : null
        ),
    ];

    /// <summary>The places of the first corpus and of the other real ones.</summary>
    public int[] Real => field ??= [.. Enumerable.Range(0, corpora.Count).Where(place => models[place] is null)];

    public bool HasSeveralReal => Real.Length > 1;

    private CorpusModel[] Described => field ??= Array.ConvertAll(Real, place => Calibrator.Describe(corpora[place]));

    public CorpusModel? ModelAt(int place) => models[place];

    /// <summary>
    /// The place of the corpus that this one is judged against. Generated tables do not name their corpus, but a fit
    /// copies its lengths, and its V and D, exactly. Any other corpus is judged against the first.
    /// </summary>
    public int OriginOf(int place)
    {
        bool haveDocuments = corpora.All(tables => !tables.Manifest.IsFrequencyList);
        if (models[place] is not { } model || !HasSeveralReal || !haveDocuments)
            return 0;
        return Real.Zip(Described).MaxBy(real => Agreement(model, real.Second)).First;
    }

    private static int Agreement(CorpusModel model, CorpusModel corpus)
    {
        bool inLengths = Math.Abs(model.Mu - corpus.Mu) + Math.Abs(model.Sigma2 - corpus.Sigma2) < RoundingError;
        bool inSize = model.VocabularySize == corpus.VocabularySize && model.Documents == corpus.Documents;
        return (inLengths ? 1 : 0) + (inSize ? 1 : 0);
    }
}
