namespace CorpusPipeline.Statistics;

/// <summary>Documents in the order of comparison: the ordinary ones in tiles that fit the cache, then each huge one alone.</summary>
internal sealed class TiledDocuments
{
    private const int SmallestTile = 64, LargestTile = 2048, MostRowsInTile = 1 << 19, FewestTiles = 8;

    private readonly int ordinaryCount;
    private readonly int[] runEnds;

    public TiledDocuments(IReadOnlyList<TermVector> vectors)
    {
        All = [.. vectors.Where(vector => !vector.IsHuge), .. vectors.Where(vector => vector.IsHuge)];
        ordinaryCount = vectors.Count(vector => !vector.IsHuge);
        runEnds = new int[ordinaryCount];
        for (int row = ordinaryCount - 1; row >= 0; row--)
        {
            bool runGoesOn = row + 1 < ordinaryCount && All[row + 1].Run == All[row].Run;
            runEnds[row] = runGoesOn ? runEnds[row + 1] : row + 1;
        }
    }

    public TermVector[] All { get; }

    public int Count => All.Length;

    /// <summary>The place after the last ordinary document of this one's run.</summary>
    public int EndOfRun(int row) => runEnds[row];

    public IEnumerable<Range> Tiles()
    {
        // Small sets get small tiles, so that every thread has work.
        int evenShare = ordinaryCount / FewestTiles / SmallestTile * SmallestTile;
        int mostDocuments = Math.Clamp(evenShare, SmallestTile, LargestTile);
        for (int start = 0; start < ordinaryCount;)
        {
            int end = EndOfTile(start, Math.Min(ordinaryCount, start + mostDocuments));
            yield return start..end;
            start = end;
        }

        for (int huge = ordinaryCount; huge < Count; huge++)
            yield return huge..(huge + 1);
    }

    private int EndOfTile(int start, int limit)
    {
        int end = start;
        for (int rows = 0; end < limit && rows < MostRowsInTile; end++)
            rows += All[end].Terms.Length;
        return end;
    }
}
