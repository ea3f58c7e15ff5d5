using System.Numerics;
using CorpusPipeline.Randomness;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Calibration;

/// <summary>
/// How many documents an AND query finds, when its two terms come from random places of one document. Twins with the same
/// similarity histogram can differ in this. It depends on size, so both sides are measured on samples of one size.
/// </summary>
internal sealed class JointHits
{
    private const int Queries = 4000;
    private const int MostSamples = 8;

    private readonly double wanted;

    public JointHits(Originals real, int mostDocuments, long seed)
    {
        long all = real.Totals.Counts.Documents;
        SampleSize = (int)Math.Min(mostDocuments, all);
        long samples = Math.Min(MostSamples, all / SampleSize);
        var random = new SplitMix(seed, RandomUse.JointHits, -1);
        var drawn =
            from document in real.Documents
            let sample = random.NextBelow(all) / SampleSize
            where sample < samples
            group new CountedDocument(default, document.Terms.ToArray(), document.Counts.ToArray()) by sample;

        // One sample is asked several times if there are no others, so that the luck of the queries averages out.
        List<CountedDocument[]> held = [.. drawn.Select(sample => sample.ToArray())];
        wanted = Enumerable.Range(0, MostSamples).Average(turn => MeanLog(held[turn % held.Count], seed + turn));
    }

    public int SampleSize { get; }

    /// <summary>The logarithm of a simulation's hits over the corpus's.</summary>
    public double ErrorOf(IReadOnlyList<CountedDocument> sample, long seed) => MeanLog(sample, seed) - wanted;

    /// <summary>Zero if no document has two terms.</summary>
    public static double MeanLog(IReadOnlyList<CountedDocument> documents, long seed)
    {
        var sources = documents.Where(document => document.Terms.Length > 1).ToList();
        if (sources.Count == 0)
            return 0;

        var random = new SplitMix(seed, RandomUse.JointHits, 0);
        var queries = new (int First, int Second)[Queries];
        for (int query = 0; query < Queries; query++)
            queries[query] = DrawQuery(sources[(int)((long)query * sources.Count / Queries)], ref random);

        var holders = HoldersOf(queries.SelectMany(query => (int[])[query.First, query.Second]), documents);
        return queries.Average(query => Math.Log(CountInBoth(holders[query.First], holders[query.Second])));
    }

    private static (int First, int Second) DrawQuery(CountedDocument document, ref SplitMix random)
    {
        var counts = document.Counts.Span;
        long length = document.Length;
        int first = IndexOfToken(counts, random.NextBelow(length), leftOut: -1);
        int second = IndexOfToken(counts, random.NextBelow(length - counts[first]), leftOut: first);
        return (document.Terms.Span[first], document.Terms.Span[second]);
    }

    private static int IndexOfToken(ReadOnlySpan<int> counts, long token, int leftOut)
    {
        int index = -1;
        while (token >= 0)
        {
            index++;
            token -= index == leftOut ? 0 : counts[index];
        }

        return index;
    }

    /// <summary>For each of the terms, a bit for every document.</summary>
    private static Dictionary<int, ulong[]> HoldersOf(IEnumerable<int> terms, IReadOnlyList<CountedDocument> documents)
    {
        var holders = terms.Distinct().ToDictionary(term => term, _ => new ulong[documents.Count / 64 + 1]);
        foreach (var (number, document) in documents.Index())
        {
            foreach (int term in document.Terms.Span)
            {
                if (holders.TryGetValue(term, out ulong[]? bits))
                    bits[number / 64] |= 1UL << (number % 64);
            }
        }

        return holders;
    }

    private static int CountInBoth(ulong[] first, ulong[] second)
    {
        int count = 0;
        for (int i = 0; i < first.Length; i++)
            count += BitOperations.PopCount(first[i] & second[i]);
        return count;
    }
}
