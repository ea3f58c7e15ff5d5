using CorpusPipeline.Generation;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Calibration;

/// <summary>
/// Fits the <see cref="RankClass.Persistence"/> of rare terms. Its measure is the intraclass correlation: how much a term's
/// being repeated in one document says of its being repeated in another.
/// </summary>
internal static class PersistenceFit
{
    private const double SimulatedPairs = 1e6;

    /// <summary>Persistence leaves the margins as they are, and the correlation rises about in proportion to it.</summary>
    public static TwinParameters Run(TwinParameters twin, Originals real, Job job)
    {
        long documents = real.Totals.Counts.Documents;
        long[] holders = real.Totals.DocumentFrequencies;
        double wanted = Correlation(real.Documents, holders.Length, term =>
            holders[term] <= RareRepeats.MostHolders ? term : null
        );

        // At full persistence the terms with one effect are alike, so each effect can stand for one term that is seen often.
        long firstRareRank = twin.Classes.TakeWhile(ranks => !IsRare(ranks)).Sum(ranks => (long)ranks.Size);
        var source = new TwinSource(
            WithPersistence(1),
            (long)Math.Ceiling(SimulatedPairs / real.MeanDistinctTerms),
            vocabularySize: 1
        );
        var simulated = new Generator(source, ~job.Seed, job).Run().SelectMany(batch => batch.Documents);
        double most = Correlation(simulated, TwinMaker.Effects, rank =>
            rank >= firstRareRank ? TwinMaker.EffectOf(rank) : null
        );
        return WithPersistence(Rounding.ToDigits(most > 0 ? Math.Clamp(wanted / most, 0, 1) : 0));

        bool IsRare(RankClass ranks) => ranks.DocumentShare * documents <= RareRepeats.MostHolders;

        TwinParameters WithPersistence(double persistence) =>
            twin with
            {
                Classes = Array.ConvertAll(twin.Classes, ranks =>
                    IsRare(ranks) ? ranks with { Persistence = persistence } : ranks
                ),
            };
    }

    /// <summary>Zero if there is too little to tell.</summary>
    /// <param name="documents">They are read once.</param>
    /// <param name="groups">The number of groups.</param>
    /// <param name="groupOf">The group of a term, or null to leave it out.</param>
    public static double Correlation(IEnumerable<CountedDocument> documents, int groups, Func<int, int?> groupOf)
    {
        var tallies = new (int Pairs, int Repeated)[groups];
        foreach (var document in documents)
        {
            for (int i = 0; i < document.Terms.Length; i++)
            {
                if (groupOf(document.Terms.Span[i]) is not { } group)
                    continue;
                tallies[group].Pairs++;
                tallies[group].Repeated += document.Counts.Span[i] > 1 ? 1 : 0;
            }
        }

        var recurring = tallies.Where(tally => tally.Pairs > 1).ToList();
        double pairs = recurring.Sum(tally => (double)tally.Pairs);
        double chance = recurring.Sum(tally => (double)tally.Repeated) / pairs;
        double chanceOfBoth =
            recurring.Sum(tally => tally.Repeated * (tally.Repeated - 1.0) / (tally.Pairs - 1)) / pairs;
        return chance is > 0 and < 1 ? (chanceOfBoth - chance * chance) / (chance * (1 - chance)) : 0;
    }
}
