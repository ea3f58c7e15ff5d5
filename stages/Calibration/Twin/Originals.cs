using CorpusPipeline.Running;
using CorpusPipeline.Statistics;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Calibration;

/// <summary>So many documents of this length are equal. There are at least two.</summary>
internal sealed record Cluster(int Length, int Size);

/// <summary>
/// A corpus without its exact copies. A twin is fitted to these, since a copy adds no term, and gets its copies afterwards.
/// Without the order of tokens, documents are equal if their counts are.
/// </summary>
internal sealed class Originals
{
    /// <summary>Shorter documents are often equal by chance, and so are a twin's. They all count as originals.</summary>
    public const int ShortestCopy = 4;

    // With fewer there is nothing to fit to, and the fit had better fail on the corpus as it is.
    private const int FewestOriginals = 30;

    private readonly HashSet<long> copies = [];

    public Originals(CorpusTables tables, Measurement real, Job job)
    {
        int[] lengths = FindCopies(tables, real, job);
        if (tables.Documents - copies.Count < FewestOriginals)
        {
            copies.Clear();
            Clusters.Clear();
        }

        foreach (int length in lengths.Where((_, position) => Includes(position)))
            Lengths[length] = Lengths.GetValueOrDefault(length) + 1;
        Documents = real.Documents.Where((_, position) => Includes(position));
        Totals = copies.Count == 0 ? real.Totals : TermTotals.Of(Documents, tables.VocabularySize);
        Similarity = WithoutPairsOfCopies(real.Statistics);
    }

    public List<Cluster> Clusters { get; } = [];

    /// <summary>How many originals there are of each length.</summary>
    public SortedDictionary<long, long> Lengths { get; } = [];

    public IEnumerable<CountedDocument> Documents { get; }

    public TermTotals Totals { get; }

    public SimilarityFigures Similarity { get; }

    public double MeanDistinctTerms => (double)Totals.Counts.Rows / Totals.Counts.Documents;

    /// <summary>Positions count the documents that have terms.</summary>
    public bool Includes(long position) => !copies.Contains(position);

    private static IEnumerable<(ulong Hash, int Length)> HashesOf(CorpusTables tables, Measurement real) =>
        tables.KeepsOrder
            ? tables.ReadTexts().Where(text => !text.IsEmpty).Select(text => (TextSample.HashOf(text.Span), text.Length))
            : real.Documents.Select(bag => (TextSample.HashOf(bag.Terms.Span) ^ 3 * TextSample.HashOf(bag.Counts.Span), (int)bag.Length));

    /// <summary>Sorted by their hashes, equal documents lie side by side. Any one of them can be the original.</summary>
    /// <returns>The length of every document.</returns>
    private int[] FindCopies(CorpusTables tables, Measurement real, Job job)
    {
        var hashes = new ulong[tables.Documents];
        var lengths = new int[hashes.Length];
        foreach (var (position, document) in HashesOf(tables, real).Index())
        {
            job.Cancellation.ThrowIfCancellationRequested();
            (hashes[position], lengths[position]) = document;
        }

        int[] positions = [.. Enumerable.Range(0, hashes.Length)];
        Array.Sort(hashes, positions);
        for (int start = 0, end = 1; start < hashes.Length; start = end++)
        {
            while (end < hashes.Length && hashes[end] == hashes[start])
                end++;
            int length = lengths[positions[start]];
            if (end - start > 1)
                Clusters.Add(new(length, Size: end - start));
            for (int copy = start + 1; copy < end && length >= ShortestCopy; copy++)
                copies.Add(positions[copy]);
        }

        return lengths;
    }

    /// <summary>Pairs of equal documents have a similarity of 1. The other pairs of a copy are like those of its original.</summary>
    private SimilarityFigures WithoutPairsOfCopies(CorpusStatistics all)
    {
        double equalPairs = Clusters.Where(each => each.Length >= ShortestCopy).Sum(each => each.Size * (each.Size - 1.0));
        double[] histogram = [.. all.SimilarityHistogram];
        double share = Math.Min(histogram[^1], equalPairs / all.Documents / (all.Documents - 1));
        histogram[^1] -= share;
        double mean = Math.Max(0, all.MeanSimilarity.GetValueOrDefault() - share) / (1 - share);
        return new(Array.ConvertAll(histogram, bin => bin / (1 - share)), mean);
    }
}
