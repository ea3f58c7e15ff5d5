using CorpusPipeline.Generation;
using CorpusPipeline.Randomness;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Calibration;

/// <summary>What a twin must reproduce, read off the corpus in one pass.</summary>
internal sealed class TwinTargets
{
    /// <summary>Quantiles of length. The bands narrow towards the longest documents, which hold most of the tokens.</summary>
    private static readonly double[] UsualBandEnds = [0.15, 0.4, 0.7, 0.9, 0.98, 1];

    // A band with fewer documents would be fitted to their accidents, so it is joined to the one before it.
    private const int FewestInBand = 60;

    // The corpus cannot tell the rare classes apart, so they are scaled in pools of this many. The last pool takes
    // all that make this share of a document's terms, since a simulation would draw too few of any part of it.
    private const int RareClassesInPool = 6;
    private const double ShareOfLastPool = 0.003;

    // A term counts as common if it is in this share of the documents, and in this many.
    private const double ShareOfCommonTerm = 0.2;
    private const double FewestHoldersOfCommonTerm = 8;

    private readonly RareRepeats rareRepeats = new();

    public TwinTargets(CorpusTables tables, Originals real, Job job)
    {
        long documents = real.Totals.Counts.Documents;
        BandEnds = BandEndsFor(documents);
        long[] holders = real.Totals.DocumentFrequencies;
        int[] termsByRank = RankTerms(holders, documents, job.Seed);
        long[] falling = Array.ConvertAll(termsByRank, term => holders[term]);
        var law = new DocumentShareLaw(falling, documents).Fit();
        var classOfEachRank = law.SelectMany((ranks, index) => Enumerable.Repeat(index, ranks.Size));
        int[] classOfRank = [.. classOfEachRank.Take(falling.Length)];

        // Terms in one document could be of any rank from there on, so they all count as the first class of such terms.
        int firstRareClass = classOfRank[Math.Min(falling.Length - 1, falling.Count(frequency => frequency > 1))];
        var classOfTerm = new int[holders.Length];
        foreach (var (rank, term) in termsByRank.Index())
            classOfTerm[term] = Math.Min(classOfRank[rank], firstRareClass);

        Classes = WithWordLengths(law, tables.ReadTerms(), classOfTerm, firstRareClass);
        PoolOfClass = Pool(firstRareClass);
        Margins = new Margins(BandEnds.Length, PoolCount);
        LengthGroups = Read(real, classOfTerm, job).Summarise();

        // The later pools of rare terms have no pairs of their own, and take those of the first.
        for (int band = 0; band < BandEnds.Length; band++)
        {
            for (int pool = firstRareClass + 1; pool < PoolCount; pool++)
                Margins[band, pool] = Margins[band, firstRareClass];
        }

        Margins.ScaleRepeats(rareRepeats.Factors(Classes, PoolOfClass, Margins.SharesRepeated(), documents));
    }

    public double[] BandEnds { get; }

    public LengthGroup[] LengthGroups { get; }

    public RankClass[] Classes { get; }

    public int[] PoolOfClass { get; }

    public int PoolCount => PoolOfClass[^1] + 1;

    /// <summary>The pools of rare terms all have the same entries, so only means and shares are of use.</summary>
    public Margins Margins { get; }

    private static double[] BandEndsFor(long documents)
    {
        List<double> ends = [1];
        foreach (double end in UsualBandEnds.Reverse())
        {
            if (Math.Min(ends[0] - end, end) * documents >= FewestInBand)
                ends.Insert(0, end);
        }

        return [.. ends];
    }

    /// <summary>
    /// Ranks the terms by their holders, the documents that hold them. Common terms that tie can differ a hundredfold
    /// in frequency, so they keep the tables' order. Rare ones are shuffled, or the bursty would fill a class alone.
    /// </summary>
    private static int[] RankTerms(long[] holders, long documents, long seed)
    {
        int[] terms = [.. Enumerable.Range(0, holders.Length)];
        double[] keys = Array.ConvertAll(terms, term => TieBreaker(term) / 2 - holders[term]);
        Array.Sort(keys, terms);
        return terms;

        double TieBreaker(int term) =>
            holders[term] >= Math.Max(FewestHoldersOfCommonTerm, ShareOfCommonTerm * documents)
                ? (double)term / holders.Length
                : new SplitMix(seed, RandomUse.Word, term).NextUnit();
    }

    private static RankClass[] WithWordLengths(RankClass[] law, string[] words, int[] classOfTerm, int firstRareClass)
    {
        var lengths = words.Index().ToLookup(word => classOfTerm[word.Index], word => word.Item.Length);
        return
        [
            .. law.Select(
                (ranks, index) => new RankClass(ranks.Size, Rounding.ToDigits(ranks.DocumentShare), MeanLength(index))
            ),
        ];

        double MeanLength(int index) => Math.Round(lengths[Math.Min(index, firstRareClass)].Average(), 1);
    }

    private int[] Pool(int firstRareClass)
    {
        double[] rarity = TwinSource.RarityOf(Classes);
        var pools = new int[Classes.Length];
        for (int index = 1; index < pools.Length; index++)
        {
            double shareOfRarer = 0.5 - rarity[index];
            bool startsRarePool = (index - firstRareClass) % RareClassesInPool == 0 && shareOfRarer > ShareOfLastPool;
            pools[index] = pools[index - 1] + (index <= firstRareClass || startsRarePool ? 1 : 0);
        }

        return pools;
    }

    private LengthGroups Read(Originals real, int[] classOfTerm, Job job)
    {
        // The documents of one length can lie in several bands; they take their places in the order of reading.
        var nextPlace = new Dictionary<long, long>();
        long shorter = 0;
        foreach (var (length, documents) in real.Lengths.Counts)
        {
            nextPlace[length] = shorter;
            shorter += documents;
        }

        var groups = new LengthGroups();
        foreach (var document in real.Documents)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            long length = document.Length;
            double quantile = (nextPlace[length]++ + 0.5) / shorter;
            int band = Array.FindIndex(BandEnds, end => quantile < end);
            groups.Add((int)Math.Min(length, RankingSource.LongestDocument), document.Terms.Length);

            ReadOnlySpan<int> terms = document.Terms.Span,
                counts = document.Counts.Span;
            for (int i = 0; i < terms.Length; i++)
            {
                Margins.Add(band, classOfTerm[terms[i]], counts[i]);
                rareRepeats.Add(real.Totals.DocumentFrequencies[terms[i]], counts[i]);
            }
        }

        return groups;
    }
}
