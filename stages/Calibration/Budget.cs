using CorpusPipeline.Generation;

namespace CorpusPipeline.Calibration;

/// <summary>
/// How long a point's simulations are, and how many. Work is counted in tokens, and stops growing with the corpus.
/// </summary>
/// <param name="Documents">The real corpus's.</param>
/// <param name="WorkPerDocument">Drawing it and comparing it with others.</param>
/// <param name="WorkForPoint">What a point's seeds take together. The fewest seeds take no more.</param>
/// <param name="WorkForLongEpisodes">What they may take where that is too little for the episodes wanted.</param>
internal sealed record Budget(long Documents, double WorkPerDocument, double WorkForPoint, double WorkForLongEpisodes)
{
    // Comparing a document with its group costs about as much as drawing this many tokens.
    private const double WorkOfPairs = 40;

    // A point is one z and k. These bounds keep a fit to seconds, and were checked by the recovery benchmark.
    private const double LeastWorkForPoint = 4e6;
    private const double MostWorkForPoint = 12e6;
    private const double MostWorkWithTwoParameters = 3e6;
    private const double MostWorkAtFullLength = 8e6;
    private const double WorkForQuickCheck = 2e6;

    // Chance in the real corpus itself limits a fit. Simulations of twice its size add only a fifth to that error.
    private const int CorporaForPoint = 2;

    // An episode has about 1/z documents. Episodes are independent, so their number sets a simulation's noise.
    private const int WantedEpisodes = 40;
    private const int FewestEpisodesSpanned = 4;
    private const int FewestDocuments = 200;
    private const int MostDocuments = 32_768;

    // The test of a point's plausibility needs a variance over seeds, and gains little from more than these.
    private const int LeastSeeds = 4;
    private const int GreatestSeeds = 16;

    public static Budget For(RankingSource model)
    {
        double perDocument = model.Lengths.Mean + WorkOfPairs;
        double atFullLength = CorporaForPoint * Math.Min(model.Documents * perDocument, MostWorkAtFullLength);
        double forPoint = Math.Clamp(atFullLength, LeastWorkForPoint, MostWorkForPoint);
        return new(model.Documents, perDocument, forPoint, WorkForLongEpisodes: Math.Max(forPoint, atFullLength));
    }

    /// <summary>For a search in k as well, which visits twice the points, and nearly all at small z.</summary>
    public Budget ForTwoParameters()
    {
        double work = Math.Min(WorkForPoint / 2, MostWorkWithTwoParameters);
        return this with { WorkForPoint = work, WorkForLongEpisodes = work };
    }

    /// <summary>Where episodes are short, the seeds still take the whole budget, or their noise would decide.</summary>
    public Excerpt ForSearch(double z) =>
        ExcerptOf(z, Math.Clamp(WorkOfWantedEpisodes(z), WorkForPoint / GreatestSeeds, WorkForPoint / LeastSeeds));

    public Excerpt AtFullLength(double z) => ExcerptOf(z, MostWorkAtFullLength);

    public Excerpt ForQuickCheck(double z) => ExcerptOf(z, WorkForQuickCheck);

    public int MostSeeds(double z)
    {
        double work = Math.Clamp(LeastSeeds * WorkOfWantedEpisodes(z), WorkForPoint, WorkForLongEpisodes);
        return (int)Math.Clamp(work / WorkOf(ForSearch(z)), LeastSeeds, GreatestSeeds);
    }

    public double WorkOf(Excerpt excerpt) => excerpt.Made * WorkPerDocument;

    private double WorkOfWantedEpisodes(double z) => WantedEpisodes / z * WorkPerDocument;

    private Excerpt ExcerptOf(double z, double work)
    {
        const double RoundingError = 1e-6;
        double affordable = Math.Clamp(work / WorkPerDocument + RoundingError, FewestDocuments, MostDocuments);

        // Within less than a few episodes, documents are closer neighbours than they are in the corpus.
        double spanned = Math.Max(affordable, FewestEpisodesSpanned / z);
        return new((long)Math.Min(Documents, affordable), (long)Math.Min(Documents, spanned));
    }
}
