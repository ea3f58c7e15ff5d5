namespace CorpusPipeline.Tables;

/// <summary>Distinct terms against tokens read, along the running text, at about 20 points a decade.</summary>
internal sealed class VocabularyGrowth(int termCount)
{
    private const int PointsPerDecade = 20;
    private const int ShortestExactDocument = 1000;
    private const int FirstDocuments = 100;

    private readonly bool[] isSeen = new bool[termCount];
    private readonly List<long[]> points = [];
    private long tokens;
    private long distinct;
    private long nextPoint = 1;
    private int step;

    /// <summary>
    /// Whether a point needs a document's first positions: in a long one, or one of the first, where points lie close.
    /// In any other, a point moves to the end.
    /// </summary>
    public static bool NeedsFirstPositions(long ordinal, int length) =>
        length >= ShortestExactDocument || ordinal < FirstDocuments;

    public void Add(CountedDocument document, long length)
    {
        var terms = document.Terms.Span;
        var positions = document.FirstPositions.Span;
        long end = tokens + length;
        int counted = 0;
        while (nextPoint <= end)
        {
            long point = positions.IsEmpty ? end : nextPoint;
            int before = positions.IsEmpty ? terms.Length : CountBelow(positions, (int)(point - tokens));
            See(terms[counted..before]);
            counted = before;
            AddPoint(point);
        }

        See(terms[counted..]);
        tokens = end;
    }

    /// <summary>Pairs of tokens read and distinct terms so far. The last is at the last token.</summary>
    public long[][] Points()
    {
        bool endsOnPoint = tokens == 0 || points[^1][0] == tokens;
        return endsOnPoint ? [.. points] : [.. points, [tokens, distinct]];
    }

    private static int CountBelow(ReadOnlySpan<int> rising, int limit)
    {
        int index = rising.BinarySearch(limit);
        return index < 0 ? ~index : index;
    }

    private void See(ReadOnlySpan<int> terms)
    {
        int unseen = 0;
        foreach (int term in terms)
        {
            unseen += isSeen[term] ? 0 : 1;
            isSeen[term] = true;
        }

        distinct += unseen;
    }

    private void AddPoint(long point)
    {
        points.Add([point, distinct]);
        while (nextPoint <= point)
        {
            step++;
            nextPoint = (long)Math.Round(Math.Pow(10, (double)step / PointsPerDecade));
        }
    }
}
