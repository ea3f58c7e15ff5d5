using System.Buffers;
using System.Runtime.CompilerServices;

namespace CorpusPipeline.Tables;

/// <summary>What the growth curve needs of a document.</summary>
/// <param name="Length">Its tokens.</param>
/// <param name="Terms">At least those of its terms that no earlier document has.</param>
/// <param name="FirstPositions">Where each of those first occurs; null if no point is to lie inside the document.</param>
internal readonly record struct GrowthStep(long Length, ReadOnlyMemory<int> Terms, ReadOnlyMemory<int>? FirstPositions)
{
    public static GrowthStep Of(CountedDocument document, long length)
    {
        // A worker that could not know a document's ordinal yet has kept more positions than are needed.
        bool isNeeded = VocabularyGrowth.NeedsFirstPositions(document.Info.Ordinal, length);
        var whole = new GrowthStep(length, document.Terms, FirstPositions: null);
        return isNeeded && !document.FirstPositions.IsEmpty
            ? whole with
            {
                FirstPositions = document.FirstPositions,
            }
            : whole;
    }
}

/// <summary>Distinct terms against tokens read, along the running text, at about 20 points a decade.</summary>
internal sealed class VocabularyGrowth
{
    private const int PointsPerDecade = 20;
    private const int ShortestExactDocument = 1000;
    private const int FirstDocuments = 100;

    private readonly bool[] isSeen;
    private readonly List<long[]> points = [];
    private long tokens;
    private long distinct;
    private long nextPoint = 1;
    private int step;

    public VocabularyGrowth(int termCount) => isSeen = new bool[termCount];

    /// <summary>Goes on after documents of some size, which have some of the terms.</summary>
    public VocabularyGrowth(TableCounts before, bool[] isSeen)
    {
        this.isSeen = isSeen;
        tokens = before.Tokens;
        distinct = before.VocabularySize;
        PassPointsUpTo(tokens);
    }

    /// <summary>Pairs of tokens read and distinct terms so far.</summary>
    public long[][] PointsPassed => [.. points];

    /// <summary>
    /// Whether a point needs a document's first positions: in a long one, or one of the first, where points lie close.
    /// In any other, a point moves to the end.
    /// </summary>
    public static bool NeedsFirstPositions(long ordinal, long length) =>
        length >= ShortestExactDocument || ordinal < FirstDocuments;

    /// <summary>
    /// A copy with little left for <see cref="Add"/> to do. Any thread may make it, while earlier documents are being added.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public GrowthStep WithoutSeenTerms(GrowthStep document)
    {
        var terms = document.Terms.Span;
        var positions = document.FirstPositions.GetValueOrDefault().Span;
        bool[] seen = isSeen;
        int[] unseenAt = ArrayPool<int>.Shared.Rent(terms.Length);
        int count = 0;
        for (int i = 0; i < terms.Length; i++)
        {
            // Without a branch: the index of a term that was seen is overwritten.
            unseenAt[count] = i;
            count += seen[terms[i]] ? 0 : 1;
        }

        var unseen = unseenAt.AsSpan(0, count);
        var shortened = document with { Terms = Pick(terms, unseen) };
        if (!positions.IsEmpty)
            shortened = shortened with { FirstPositions = Pick(positions, unseen) };
        ArrayPool<int>.Shared.Return(unseenAt);
        return shortened;
    }

    public void Add(GrowthStep document)
    {
        var terms = document.Terms.Span;
        long end = tokens + document.Length;
        int counted = 0;
        while (nextPoint <= end)
        {
            var positions = document.FirstPositions;
            long point = positions is null ? end : nextPoint;
            int before = positions is null ? terms.Length : CountBelow(positions.Value.Span, (int)(point - tokens));
            See(terms[counted..before]);
            counted = before;
            AddPoint(point);
        }

        See(terms[counted..]);
        tokens = end;
    }

    /// <summary>The points passed, and a last one at the last token.</summary>
    public long[][] Points() => Ended(PointsPassed, tokens, distinct);

    /// <inheritdoc cref="Points"/>
    public static long[][] Ended(long[][] passed, long tokens, long distinct) =>
        tokens == 0 || passed[^1][0] == tokens ? passed : [.. passed, [tokens, distinct]];

    private static int[] Pick(ReadOnlySpan<int> values, ReadOnlySpan<int> indices)
    {
        int[] picked = indices.IsEmpty ? [] : new int[indices.Length];
        for (int i = 0; i < picked.Length; i++)
            picked[i] = values[indices[i]];
        return picked;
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
        PassPointsUpTo(point);
    }

    private void PassPointsUpTo(long point)
    {
        while (nextPoint <= point)
        {
            step++;
            nextPoint = (long)Math.Round(Math.Pow(10, (double)step / PointsPerDecade));
        }
    }
}
