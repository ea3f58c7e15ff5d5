using CorpusPipeline.Common;

namespace CorpusPipeline.Statistics;

internal readonly record struct SimilarPair(long First, long Second, double Similarity, int SharedTerms);

/// <summary>Pairs in each bin, and the closest pairs, with no document in two of them.</summary>
internal sealed record SimilarityHistogram(long[] Pairs, IReadOnlyList<SimilarPair> MostSimilar)
{
    public double[] Shares => Pairs.Sum() is > 0 and var total ? Array.ConvertAll(Pairs, pairs => (double)pairs / total) : new double[Pairs.Length];
}

/// <summary>Cosine similarity of all pairs. Documents are cut into tiles; each tile gets an inverted index, and every earlier document is looked up in it.</summary>
internal static class AllPairs
{
    private const int TileDocuments = 2048, TileRows = 1 << 19, PairsListed = 20;

    public static SimilarityHistogram Compare(VectorSet set, Job job, bool useVectors = true)
    {
        TermVector[] all = [.. set.Ordinary, .. set.Huge];
        var pairs = new long[CosineBins.Count];
        var nearest = new Neighbour[all.Length];
        long done = 0, total = (long)all.Length * (all.Length - 1) / 2;
        // The last tiles have the most documents before them, so they go first.
        foreach (var tile in OrderedStage.Map<Range, TileResult>(Tiles(set).Reverse(), () => new Worker(set, all, useVectors).Compare, job))
        {
            for (int bin = 0; bin < pairs.Length; bin++)
                pairs[bin] += tile.Pairs[bin];
            for (int row = 0; row < tile.Nearest.Length; row++)
                nearest[row] = tile.Nearest[row].Score >= nearest[row].Score ? tile.Nearest[row] : nearest[row];
            job.Report("Comparing documents", done += tile.Pairs.Sum(), total, "pairs");
        }

        return new(pairs, MostSimilar(all, nearest));
    }

    private static IEnumerable<Range> Tiles(VectorSet set)
    {
        // Small sets get small tiles, so that every thread has work.
        int most = Math.Clamp(set.Ordinary.Count / 8 / 64 * 64, 64, TileDocuments);
        for (int start = 0, end = 0; start < set.Ordinary.Count; start = end)
        {
            for (int rows = 0; end < set.Ordinary.Count && end - start < most && rows < TileRows; end++)
                rows += set.Ordinary[end].Terms.Length;
            yield return start..end;
        }

        for (int huge = set.Ordinary.Count; huge < set.Ordinary.Count + set.Huge.Count; huge++)
            yield return huge..(huge + 1);
    }

    private static List<SimilarPair> MostSimilar(TermVector[] all, Neighbour[] nearest)
    {
        var listed = new List<SimilarPair>();
        var used = new HashSet<int>();
        // Among mirrors, the long ones say the most.
        var order = Enumerable.Range(0, all.Length).Where(row => nearest[row].Score > 0).ToArray();
        long[] keys = Array.ConvertAll(order, row => -((long)Math.Round(nearest[row].Score * 200) << 48 | (long)Math.Min(all[row].Terms.Length, 0xFFFF) << 32) + row);
        Array.Sort(keys, order);
        foreach (int row in order.TakeWhile(_ => listed.Count < PairsListed))
        {
            int other = nearest[row].Index;
            if (used.Contains(other) || !used.Add(row) || !used.Add(other))
                continue;
            var (first, second) = (all[row], all[other]);
            var counts = first.Terms.Zip(first.Counts).ToDictionary();
            double dot = second.Terms.Zip(second.Counts, (term, count) => (double)count * counts.GetValueOrDefault(term)).Sum();
            listed.Add(new(first.Id, second.Id, Math.Min(1, dot / Math.Sqrt((double)first.SquaredNorm * second.SquaredNorm)), second.Terms.Count(counts.ContainsKey)));
        }

        return listed;
    }

    /// <summary>A document's most similar later document; the score is the cosine in bins.</summary>
    private readonly record struct Neighbour(float Score, int Index);

    private sealed record TileResult(long[] Pairs, Neighbour[] Nearest);

    private sealed class Worker(VectorSet set, TermVector[] all, bool useVectors)
    {
        private readonly TileIndex index = new(set.TermCount, useVectors);

        public TileResult Compare(Range range)
        {
            var (start, end) = (range.Start.Value, range.End.Value);
            var result = new TileResult(new long[CosineBins.Count], new Neighbour[end]);
            if (start >= set.Ordinary.Count)
                return CompareHuge(start, result);

            index.Build(all.AsSpan(range));
            var bins = new CosineBins(all[range], index.Width, useVectors);
            var dots = new int[index.Width];
            for (int row = 0; row < end - 1; row++)
            {
                index.Multiply(all[row], dots);
                var (score, column) = bins.Tally(dots, all[row].SquaredNorm, from: Math.Max(0, row + 1 - start), result.Pairs);
                result.Nearest[row] = new(score, start + column);
            }

            return result;
        }

        private TileResult CompareHuge(int column, TileResult result)
        {
            var huge = all[column];
            var counts = new int[set.TermCount];
            for (int i = 0; i < huge.Terms.Length; i++)
                counts[huge.Terms[i]] = huge.Counts[i];
            for (int row = 0; row < column; row++)
            {
                var other = all[row];
                long dot = 0;
                for (int i = 0; i < other.Terms.Length; i++)
                    dot += (long)other.Counts[i] * counts[other.Terms[i]];
                result.Pairs[CosineBins.Exact(dot, other.SquaredNorm, huge.SquaredNorm)]++;
                result.Nearest[row] = new((float)(CosineBins.Count * (dot / Math.Sqrt((double)other.SquaredNorm * huge.SquaredNorm))), column);
            }

            return result;
        }
    }
}
