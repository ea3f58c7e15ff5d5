using CorpusPipeline.Tables;

namespace CorpusPipeline.Statistics;

/// <summary>How often a document holds a term of one class exactly f_d times.</summary>
internal sealed class TermClass(long documents)
{
    private readonly long[] small = new long[1024];
    private readonly Dictionary<long, long> large = [];

    public int Terms { get; set; }

    /// <summary>Pairs of document and term for each f_d from 1.</summary>
    public IEnumerable<(long Occurrences, long Pairs)> Counts
    {
        get
        {
            var low = small.Select((pairs, occurrences) => ((long)occurrences, pairs)).Where(count => count.pairs > 0);
            var high = large.Keys.Order().Select(occurrences => (occurrences, large[occurrences]));
            return low.Concat(high);
        }
    }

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

/// <summary>
/// Burstiness of common and of rare terms. Each class takes terms from its end of the ranking until it has its share of
/// tokens.
/// </summary>
internal sealed class Burstiness
{
    private const byte IsCommon = 1,
        IsRare = 2;
    private readonly byte[] classes;

    public Burstiness(TermTotals totals, StatisticsOptions options)
    {
        long[] frequencies = totals.Frequencies;
        int[] ranking = RankTerms(frequencies);
        classes = new byte[frequencies.Length];
        Common = Take(ranking, options.CommonShare, IsCommon, totals);
        Array.Reverse(ranking);
        Rare = Take(ranking, options.RareShare, IsRare, totals);
        RareTermsSeenOnce = ranking.Take(Rare.Terms).Count(term => frequencies[term] == 1);
    }

    public TermClass Common { get; }
    public TermClass Rare { get; }

    /// <summary>These cannot repeat.</summary>
    public int RareTermsSeenOnce { get; }

    public string? NoRepeatRateReason =>
        RareTermsSeenOnce < Rare.Terms
            ? null
            : "every rare term is seen only once in the whole corpus, so none could repeat";

    public double? RepeatRate =>
        NoRepeatRateReason is null
            ? (double)Rare.Counts.Where(count => count.Occurrences > 1).Sum(count => count.Pairs) / Rare.Present
            : null;

    public void Add(CountedDocument document)
    {
        ReadOnlySpan<int> terms = document.Terms.Span,
            counts = document.Counts.Span;
        for (int i = 0; i < terms.Length; i++)
        {
            if ((classes[terms[i]] & IsCommon) != 0)
                Common.Add(counts[i]);
            if ((classes[terms[i]] & IsRare) != 0)
                Rare.Add(counts[i]);
        }
    }

    private static int[] RankTerms(long[] frequencies)
    {
        int[] present = [.. Enumerable.Range(0, frequencies.Length).Where(term => frequencies[term] > 0)];

        // Stored tables are in rank order already; a part of them is not.
        bool isRanked = frequencies.Zip(frequencies.Skip(1)).All(pair => pair.First >= pair.Second);
        return isRanked ? present : [.. present.OrderByDescending(term => frequencies[term])];
    }

    private TermClass Take(int[] terms, double share, byte flag, TermTotals totals)
    {
        var taken = new TermClass(totals.Counts.Documents);
        for (long tokens = 0; tokens < share * totals.Counts.Tokens; taken.Terms++)
        {
            int term = terms[taken.Terms];
            classes[term] |= flag;
            tokens += totals.Frequencies[term];
        }

        return taken;
    }
}
