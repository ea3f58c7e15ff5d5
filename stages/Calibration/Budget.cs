using CorpusPipeline.Generation;

namespace CorpusPipeline.Calibration;

/// <summary>
/// How a point's work is split into simulations. It is counted in tokens, and stops growing with the corpus.
/// </summary>
internal sealed record Budget(long Documents, double WorkPerDocument, double WorkForPoint)
{
    // Comparing a document with its group costs about as much as drawing this many tokens.
    private const double WorkOfPairs = 40;
    private const double LeastWorkForPoint = 4e6,
        MostWorkForPoint = 12e6,
        MostWorkAtFullLength = 8e6;
    private const int WantedRuns = 40,
        FewestRunsSpanned = 4,
        FewestDocuments = 200,
        MostDocuments = 32_768,
        LeastSeeds = 4,
        GreatestSeeds = 16;

    public static Budget For(RankingSource model)
    {
        double workPerDocument = model.Lengths.Mean + WorkOfPairs;
        double wholeCorpora = LeastSeeds * model.Documents * workPerDocument;
        return new(model.Documents, workPerDocument, Math.Clamp(wholeCorpora, LeastWorkForPoint, MostWorkForPoint));
    }

    /// <summary>Where runs are short, the seeds still take the whole budget, or their noise would decide.</summary>
    public Excerpt ForSearch(double z) =>
        Of(z, Math.Clamp(WantedRuns / z * WorkPerDocument, WorkForPoint / GreatestSeeds, WorkForPoint / LeastSeeds));

    public Excerpt AtFullLength(double z) => Of(z, MostWorkAtFullLength);

    public int SeedsFor(Excerpt excerpt) => (int)Math.Clamp(WorkForPoint / WorkOf(excerpt), LeastSeeds, GreatestSeeds);

    public double WorkOf(Excerpt excerpt) => excerpt.Made * WorkPerDocument;

    private Excerpt Of(double z, double work)
    {
        double affordable = Math.Clamp(Math.Round(work / WorkPerDocument), FewestDocuments, MostDocuments);

        // Within less than a few runs, documents are closer neighbours than they are in the corpus.
        double spanned = Math.Max(affordable, FewestRunsSpanned / z);
        return new((long)Math.Min(Documents, affordable), (long)Math.Min(Documents, spanned));
    }
}
