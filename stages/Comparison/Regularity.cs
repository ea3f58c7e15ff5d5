namespace CorpusPipeline.Comparison;

internal enum Grade
{
    NotComparable,
    Matches,

    /// <summary>No match, but the corpus's own halves are about as far apart.</summary>
    WithinChance,
    Misses,
}

/// <summary>One of the five things in which corpora are compared.</summary>
/// <param name="Title">Its name in a table.</param>
/// <param name="InSentence">Its name in a sentence.</param>
/// <param name="Close">The greatest distance that counts as a match.</param>
/// <param name="Distance">Where to find it.</param>
internal sealed record Regularity(string Title, string InSentence, double Close, Func<Gaps, double?> Distance)
{
    public static readonly Regularity Similarity = new("Similarity", "similarity", Close: 0.05, gaps =>
        gaps.SimilarityJs
    )
    {
        IsDivergence = true,
    };

    public static readonly Regularity[] All =
    [
        new("Length", "the lengths", Close: 0.05, gaps => gaps.LengthKs),
        new("Zipf", "Zipf's law", Close: 0.005, gaps => gaps.ZipfJs) { IsDivergence = true, DependsOnSize = true },
        new("Heaps", "Heaps' law", Close: 0.05, gaps => gaps.HeapsRms),
        new("Burstiness", "burstiness", Close: 0.005, gaps => gaps.BurstinessJs)
        {
            IsDivergence = true,
            DependsOnSize = true,
        },
        Similarity,
    ];

    /// <summary>A divergence grows with the square of a difference.</summary>
    private bool IsDivergence { get; init; }

    /// <summary>Corpora of different sizes differ in it for that reason alone.</summary>
    private bool DependsOnSize { get; init; }

    public Spread? Of(Distances? distances) => Spread.Of((distances?.Seeds ?? []).Select(Distance));

    public Grade GradeOf(Distances other, CorpusComparison comparison)
    {
        bool isSameSize =
            other.EqualSize is not null || SizedPair.AreEven(comparison.Corpus.Tokens, other.Statistics.Tokens);
        if (Of(other) is not { } spread || (DependsOnSize && !isSameSize))
            return Grade.NotComparable;
        if (spread.Mean <= Close)
            return Grade.Matches;
        return spread.Mean <= 2 * ByChance(other, comparison) ? Grade.WithinChance : Grade.Misses;
    }

    /// <summary>
    /// The halves' distance, raised where the other corpus has so few documents that chance alone would give more.
    /// </summary>
    private double ByChance(Distances other, CorpusComparison comparison)
    {
        double variance = 1.0 / comparison.Corpus.Documents + 1.0 / other.Statistics.Documents;
        double varianceOfHalves = 4.0 / comparison.Corpus.Documents;
        double factor = Math.Max(1, variance / varianceOfHalves);
        return (Of(comparison.Halves)?.Mean ?? 0) * (IsDivergence ? factor : Math.Sqrt(factor));
    }
}
