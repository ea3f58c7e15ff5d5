namespace CorpusPipeline.Statistics;

/// <summary>Documents that are nearly the same, such as copies, stubs or pages of one template.</summary>
internal sealed class AlikeGroup
{
    public const double LeastSimilarity = 0.9;
    private const int GroupsListed = 20;
    private const int TermsListed = 6;

    private TermVector example;

    public int Documents { get; private set; }

    public long Tokens { get; private set; }

    /// <summary>The id of the first of them.</summary>
    public long Example => example.Id;

    /// <summary>The terms that it has most often.</summary>
    public IEnumerable<int> TopTerms =>
        example
            .Terms.Zip(example.Counts)
            .OrderByDescending(term => term.Second)
            .Take(TermsListed)
            .Select(term => term.First);

    /// <summary>The largest groups. A document joins the group of its nearest later one, if that is near enough.</summary>
    public static List<AlikeGroup> Largest(TermVector[] documents, Neighbour[] nearest)
    {
        List<AlikeGroup> groups = [];
        var groupOf = new AlikeGroup?[documents.Length];
        for (int row = documents.Length - 1; row >= 0; row--)
        {
            if (nearest[row].Score < (float)(LeastSimilarity * CosineBins.Count))
                continue;
            int later = nearest[row].Index;
            if (groupOf[later] is not { } group)
            {
                groupOf[later] = group = new();
                groups.Add(group);
                group.Add(documents[later]);
            }

            groupOf[row] = group;
            group.Add(documents[row]);
        }

        groups.Sort((a, b) => a.Documents == b.Documents ? a.Example.CompareTo(b.Example) : b.Documents - a.Documents);
        var largest = groups[..Math.Min(GroupsListed, groups.Count)];
        largest.ForEach(group => group.CopyExample());
        return largest;
    }

    private void Add(TermVector document)
    {
        if (Documents == 0 || document.Id < example.Id)
            example = document;
        Documents++;
        Tokens += document.AsDocument().Length;
    }

    /// <summary>The room of the compared vectors is used again.</summary>
    private void CopyExample() =>
        example = example with { Terms = example.Terms.ToArray(), Counts = example.Counts.ToArray() };
}
