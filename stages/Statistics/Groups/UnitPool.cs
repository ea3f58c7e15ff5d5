using System.Runtime.InteropServices;
using CorpusPipeline.Randomness;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Statistics;

/// <summary>A document in a pool, with the pool's own numbers for its terms.</summary>
internal sealed record PooledDocument(int[] Terms, int[] Counts, long Length);

/// <summary>Random units of chance of one group, held in memory so that samples of one size can be drawn from them.</summary>
internal sealed class UnitPool
{
    // More would narrow an interval only a little.
    private const int SamplesHeld = 8;

    private readonly long sampleTokens;
    private readonly SortedDictionary<long, Unit> units = [];
    private readonly Dictionary<int, int> termNumbers = [];

    /// <param name="tokensOfUnits">Each unit's tokens in the group.</param>
    /// <param name="sampleTokens">The size of a sample.</param>
    /// <param name="seed">Chooses the units.</param>
    private UnitPool(Dictionary<long, long> tokensOfUnits, long sampleTokens, long seed)
    {
        this.sampleTokens = sampleTokens;
        long held = 0;
        foreach (var (unit, tokens) in tokensOfUnits.OrderBy(each => SplitMix.Key(seed, RandomUse.EqualSize, each.Key)))
        {
            if (held >= SamplesHeld * sampleTokens && units.Count >= TextUnits.FewestUnits)
                break;
            units[unit] = new();
            held += Math.Min(tokens, sampleTokens);
        }
    }

    public int TermCount => termNumbers.Count;

    public int Units => units.Count;

    public long Tokens => units.Values.Sum(unit => unit.Tokens);

    /// <summary>So many units of one size would be as good as these.</summary>
    public double EffectiveUnits => Math.Pow(Tokens, 2) / units.Values.Sum(unit => Math.Pow(unit.Tokens, 2));

    /// <summary>A pool for each of a corpus's groups.</summary>
    /// <param name="tables">The corpus.</param>
    /// <param name="units">Its units of chance.</param>
    /// <param name="groups">How many groups there are.</param>
    /// <param name="groupOf">The group of a document with this label, or −1 for none.</param>
    /// <param name="sampleTokens">The size of a sample.</param>
    /// <param name="job">The job.</param>
    public static UnitPool[] Read(
        CorpusTables tables,
        ChanceUnits units,
        int groups,
        Func<string?, int> groupOf,
        long sampleTokens,
        Job job
    )
    {
        var members = tables
            .ReadColumn("label")
            .Where(row => row.Length > 0)
            .Select((row, position) => (Group: groupOf(row.Value), Unit: units.At(position), row.Length));
        Dictionary<long, long>[] sizes = [.. Enumerable.Range(0, groups).Select(_ => new Dictionary<long, long>())];
        foreach (var (group, unit, length) in members.Where(member => member.Group >= 0))
            CollectionsMarshal.GetValueRefOrAddDefault(sizes[group], unit, out _) += length;

        var pools = Array.ConvertAll(sizes, size => new UnitPool(size, sampleTokens, job.Seed));
        foreach (var (document, member) in tables.ReadCounts().Zip(members))
        {
            job.Cancellation.ThrowIfCancellationRequested();
            if (member.Group >= 0)
                pools[member.Group].Offer(member.Unit, document);
        }

        return pools;
    }

    /// <summary>
    /// Whole units in random order, up to exactly the size of a sample. The last unit gives only some of its documents,
    /// and the last document only some of its tokens.
    /// </summary>
    public (List<PooledDocument> Documents, int Units) Draw(SplitMix random)
    {
        List<PooledDocument> sample = [];
        long missing = sampleTokens;
        int unitsTaken = 0;
        foreach (var unit in InRandomOrder(units.Values, random.Split()).TakeWhile(_ => missing > 0))
        {
            unitsTaken++;
            foreach (var document in InRandomOrder(unit.Documents, random.Split()).TakeWhile(_ => missing > 0))
            {
                sample.Add(document.Length <= missing ? document : Thinned(document, missing, random.Split()));
                missing -= sample[^1].Length;
            }
        }

        return (sample, unitsTaken);
    }

    private static IEnumerable<T> InRandomOrder<T>(IEnumerable<T> items, SplitMix random)
    {
        T[] left = [.. items];
        for (int count = left.Length; count > 0; count--)
        {
            long chosen = random.NextBelow(count);
            yield return left[chosen];
            left[chosen] = left[count - 1];
        }
    }

    /// <summary>Each token is kept with the chance that the tokens still wanted have among those still to come.</summary>
    private static PooledDocument Thinned(PooledDocument document, long tokens, SplitMix random)
    {
        List<int> terms = [];
        List<int> counts = [];
        long wanted = tokens;
        long toCome = document.Length;
        foreach (var (term, count) in document.Terms.Zip(document.Counts))
        {
            long wantedBefore = wanted;
            for (int token = 0; token < count; token++)
            {
                if (random.NextBelow(toCome--) < wanted)
                    wanted--;
            }

            if (wanted == wantedBefore)
                continue;
            terms.Add(term);
            counts.Add((int)(wantedBefore - wanted));
        }

        return new([.. terms], [.. counts], tokens);
    }

    /// <summary>No sample needs more of one unit than its own size.</summary>
    private void Offer(long unitNumber, CountedDocument document)
    {
        if (!units.TryGetValue(unitNumber, out var unit) || unit.Tokens >= sampleTokens)
            return;
        int[] terms = Array.ConvertAll(document.Terms.ToArray(), NumberOf);
        unit.Documents.Add(new(terms, document.Counts.ToArray(), document.Length));
        unit.Tokens = Math.Min(sampleTokens, unit.Tokens + document.Length);
    }

    private int NumberOf(int term) =>
        termNumbers.TryAdd(term, termNumbers.Count) ? termNumbers.Count - 1 : termNumbers[term];

    private sealed class Unit
    {
        public List<PooledDocument> Documents { get; } = [];

        public long Tokens { get; set; }
    }
}
