using CorpusPipeline.Wording;

namespace CorpusPipeline.Statistics;

/// <summary>A label or a corpus, by its units of chance, what those are, and its tokens.</summary>
internal readonly record struct GroupSize(long Units, string Unit, long Tokens);

/// <summary>Which groups are large enough to be compared, and at what size.</summary>
internal sealed class CommonSize
{
    private const int FewestUnits = 10;
    private const int FewestTokens = 1000;
    private const int TimesSmallerThanMedian = 3;

    // These bound time and memory.
    private const int MostGroups = 200;
    private const long MostTokensInSample = 500_000;
    private const long MostTokensInAllGroups = 4_000_000;

    public CommonSize(IReadOnlyList<GroupSize> groups)
    {
        // There may be a million groups, and most are left out for the same few reasons.
        Dictionary<GroupSize, string?> known = [];
        Reasons = [.. groups.Select(group => ReasonFor(group, known))];
        int[] largestFirst = [.. Chosen.OrderByDescending(group => groups[group].Tokens)];
        if (largestFirst.Length == 0)
            return;

        // It takes two to compare, so the second largest always stays.
        long median = groups[largestFirst[(largestFirst.Length - 1) / 2]].Tokens;
        foreach (var (place, group) in largestFirst.Index().Skip(2))
        {
            if (place >= MostGroups)
                Reasons[group] = $"it is not among the {MostGroups} largest";
            else if (groups[group].Tokens * TimesSmallerThanMedian < median)
                Reasons[group] = $"it has under a third of the median's {Show.Count(median, "token")}";
        }

        // Even the smallest group must leave some of its units out of a sample, or its error could not be seen.
        long ofSmallest = (long)(Jackknife.ShareKept * Chosen.Min(group => groups[group].Tokens));
        Tokens = Math.Min(ofSmallest, Math.Min(MostTokensInSample, MostTokensInAllGroups / Chosen.Count()));
    }

    /// <summary>For each group, why it is left out, or null.</summary>
    public string?[] Reasons { get; }

    public IEnumerable<int> Chosen => Enumerable.Range(0, Reasons.Length).Where(group => Reasons[group] is null);

    /// <summary>The size of a sample.</summary>
    public long Tokens { get; }

    private static string? ReasonFor(GroupSize group, Dictionary<GroupSize, string?> known)
    {
        var deciding = group.Units < FewestUnits ? group with { Tokens = 0 } : group;
        if (!known.TryGetValue(deciding, out string? reason))
            known[deciding] = reason = WhyTooSmall(group);
        return reason;
    }

    private static string? WhyTooSmall(GroupSize group)
    {
        if (group.Units < FewestUnits)
            return $"it has {ChanceUnits.Counted(group.Units, group.Unit)}, and needs {FewestUnits}";
        if (group.Tokens < FewestTokens)
            return $"it has {Show.Count(group.Tokens, "token")}, and needs {Show.Count(FewestTokens)}";
        return null;
    }
}
