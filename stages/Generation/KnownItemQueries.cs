using CorpusPipeline.Randomness;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Generation;

/// <summary>The ranks of a few terms that a reader might remember of one document.</summary>
internal sealed record KnownItemQuery(long Document, int[] Ranks);

/// <summary>
/// Queries of two to four terms, each from a random document. Frequent terms of the document and rare terms of the
/// corpus are preferred.
/// </summary>
internal static class KnownItemQueries
{
    private const int FewestTerms = 2,
        MostTerms = 4,
        MostRounds = 200;

    /// <summary>In the order of their documents.</summary>
    public static List<KnownItemQuery> Draw(ITextSource source, int count, Job job)
    {
        var random = new SplitMix(job.Seed, RandomUse.Queries, 0);
        var queries = new List<KnownItemQuery>();

        // A document of one term gives no query, and another is drawn for it in the next round.
        for (int round = 0; queries.Count < count; round++)
        {
            if (round == MostRounds)
                throw new CorpusException(
                    $"Too few of the model's documents have {FewestTerms} distinct terms to give queries."
                );

            var picks = Enumerable
                .Range(0, count - queries.Count)
                .CountBy(_ => random.NextBelow(source.Documents))
                .ToDictionary();
            var documents = new Generator(source, job.Seed, job)
                .Run(picks.Keys.Order())
                .SelectMany(batch => batch.Documents);
            foreach (var document in documents.Where(document => document.Terms.Length >= FewestTerms))
            {
                for (int pick = 0; pick < picks[document.Info.Ordinal]; pick++)
                    queries.Add(new(document.Info.Ordinal, DrawTerms(document, ref random)));
                job.Report("Drawing queries", queries.Count, count, "queries");
            }
        }

        return [.. queries.OrderBy(query => query.Document)];
    }

    /// <summary>
    /// Each term waits an exponential time with its weight as the rate. The first to finish are a weighted sample.
    /// </summary>
    private static int[] DrawTerms(CountedDocument document, ref SplitMix random)
    {
        int[] ranks = document.Terms.ToArray();
        var waits = new double[ranks.Length];
        for (int i = 0; i < ranks.Length; i++)
        {
            // Under Zipf's law, the logarithm of the rank goes with the inverse document frequency.
            double weight = document.Counts.Span[i] * Math.Log(2.0 + ranks[i]);
            waits[i] = -Math.Log(random.NextUnit()) / weight;
        }

        Array.Sort(waits, ranks);
        int wanted = FewestTerms + (int)random.NextBelow(MostTerms - FewestTerms + 1);
        return ranks[..Math.Min(wanted, ranks.Length)];
    }
}
