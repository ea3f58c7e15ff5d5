namespace CorpusPipeline.Statistics;

/// <summary>A document's most similar later document. The score is the cosine, counted in bins.</summary>
internal readonly record struct Neighbour(float Score, int Index);

/// <summary>Two documents, by their ids.</summary>
internal readonly record struct SimilarPair(long First, long Second, double Similarity, int SharedTerms)
{
    private const int PairsListed = 20,
        StepsPerBin = 200;

    /// <summary>The most similar pairs, with no document in two of them.</summary>
    public static List<SimilarPair> Closest(TermVector[] documents, Neighbour[] nearest)
    {
        // Of pairs that are about equally similar, those of long documents are the more interesting.
        var candidates = Enumerable
            .Range(0, documents.Length)
            .Where(row => nearest[row].Score > 0)
            .OrderByDescending(row => Math.Round(nearest[row].Score * StepsPerBin))
            .ThenByDescending(row => documents[row].Terms.Count);

        var listed = new List<SimilarPair>();
        var used = new HashSet<int>();
        foreach (int row in candidates.TakeWhile(_ => listed.Count < PairsListed))
        {
            int other = nearest[row].Index;
            if (used.Contains(row) || used.Contains(other))
                continue;
            used.UnionWith([row, other]);
            listed.Add(Of(documents[row], documents[other]));
        }

        return listed;
    }

    private static SimilarPair Of(TermVector first, TermVector second)
    {
        var countsInFirst = first.Terms.Zip(first.Counts).ToDictionary();
        double dot = second
            .Terms.Zip(second.Counts, (term, count) => (double)count * countsInFirst.GetValueOrDefault(term))
            .Sum();
        double cosine = dot / Math.Sqrt((double)first.SquaredNorm * second.SquaredNorm);
        return new(
            first.Id,
            second.Id,
            Math.Min(1, cosine),
            SharedTerms: second.Terms.Count(countsInFirst.ContainsKey)
        );
    }
}
