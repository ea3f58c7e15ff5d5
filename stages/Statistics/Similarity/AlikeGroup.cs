namespace CorpusPipeline.Statistics;

/// <summary>Documents that are nearly the same, such as copies, stubs or pages of one template.</summary>
/// <param name="Example">The id of the first of them.</param>
/// <param name="Documents">How many they are.</param>
/// <param name="Tokens">Their tokens together.</param>
/// <param name="TopTerms">The terms that the example has most often.</param>
internal sealed record AlikeGroup(long Example, int Documents, long Tokens, int[] TopTerms)
{
    public const double LeastSimilarity = 0.9;
    private const int GroupsListed = 20;
    private const int TermsListed = 6;

    /// <summary>The largest groups. A document joins the group of its nearest later one, if that is near enough.</summary>
    public static List<AlikeGroup> Largest(TermVector[] documents, Neighbour[] nearest)
    {
        // Each group is known by its last document, which every link leads towards.
        var last = new int[documents.Length];
        var sizes = new int[documents.Length];
        for (int row = documents.Length - 1; row >= 0; row--)
        {
            bool isLinked = nearest[row].Score >= (float)(LeastSimilarity * CosineBins.Count);
            last[row] = isLinked ? last[nearest[row].Index] : row;
            sizes[last[row]]++;
        }

        var groups = Enumerable.Range(0, documents.Length).Where(row => sizes[last[row]] > 1).GroupBy(row => last[row], row => documents[row]);
        return [.. groups.OrderByDescending(group => sizes[group.Key]).Take(GroupsListed).Select(group => Of([.. group]))];
    }

    private static AlikeGroup Of(TermVector[] members)
    {
        var example = members.MinBy(member => member.Id);
        var terms = example.Terms.Zip(example.Counts).OrderByDescending(term => term.Second).Select(term => term.First);
        return new(example.Id, members.Length, members.Sum(member => member.AsDocument().Length), [.. terms.Take(TermsListed)]);
    }
}
