using CorpusPipeline.Tables;

namespace CorpusPipeline.Statistics;

/// <summary>How often a document holds a term of one class exactly f_d times.</summary>
internal sealed class TermClass(long documents)
{
    private readonly long[] small = new long[1024];
    private readonly Dictionary<long, long> large = [];

    public int Terms { get; set; }

    /// <summary>Pairs of document and term for each f_d from 1.</summary>
    public IEnumerable<(long Occurrences, long Pairs)> Counts =>
        small.Select((pairs, occurrences) => ((long)occurrences, pairs)).Where(count => count.pairs > 0).Concat(large.Keys.Order().Select(key => (key, large[key])));

    public long Present => Counts.Sum(count => count.Pairs);

    public void Add(int occurrences)
    {
        if (occurrences < small.Length)
            small[occurrences]++;
        else
            large[occurrences] = large.GetValueOrDefault(occurrences) + 1;
    }

    /// <summary>P(f_d) at 0, and then in log bins.</summary>
    public Point[] Curve()
    {
        double pairs = (double)Terms * documents;
        return Terms == 0 ? [] : [new(0, 1 - Present / pairs), .. LogBins.Density(Counts, pairs)];
    }
}

/// <summary>Burstiness of common and of rare terms. Each class takes terms from its end of the ranking until it has its share of tokens.</summary>
internal sealed class Burstiness
{
    private const byte IsCommon = 1, IsRare = 2;
    private readonly byte[] classes;

    public Burstiness(TermTotals totals, StatisticsOptions options)
    {
        long[] frequencies = totals.Frequencies;
        var ranking = Enumerable.Range(0, frequencies.Length).Where(term => frequencies[term] > 0).ToArray();
        // Stored tables are in rank order already; a part of them is not.
        if (frequencies.Skip(1).Where((frequency, i) => frequency > frequencies[i]).Any())
            ranking = [.. ranking.OrderByDescending(term => frequencies[term])];

        classes = new byte[frequencies.Length];
        Common = Take(ranking, options.CommonShare, IsCommon);
        Array.Reverse(ranking);
        Rare = Take(ranking, options.RareShare, IsRare);

        TermClass Take(int[] terms, double share, byte flag)
        {
            var taken = new TermClass(totals.Counts.Documents);
            for (long tokens = 0; tokens < share * totals.Counts.Tokens; taken.Terms++)
            {
                classes[terms[taken.Terms]] |= flag;
                tokens += frequencies[terms[taken.Terms]];
            }

            return taken;
        }
    }

    public TermClass Common { get; }
    public TermClass Rare { get; }

    public double? RepeatRate => Rare.Present == 0 ? null : (double)Rare.Counts.Where(count => count.Occurrences > 1).Sum(count => count.Pairs) / Rare.Present;

    public void Add(CountedDocument document)
    {
        ReadOnlySpan<int> terms = document.Terms.Span, counts = document.Counts.Span;
        for (int i = 0; i < terms.Length; i++)
        {
            if ((classes[terms[i]] & IsCommon) != 0)
                Common.Add(counts[i]);
            if ((classes[terms[i]] & IsRare) != 0)
                Rare.Add(counts[i]);
        }
    }
}
