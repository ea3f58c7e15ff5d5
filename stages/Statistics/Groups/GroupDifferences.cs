using MathNet.Numerics.Distributions;

namespace CorpusPipeline.Statistics;

/// <summary>Finds the groups that differ from the rest, by Welch's test and Bonferroni's allowance for many tests.</summary>
internal static class GroupDifferences
{
    private const double Level = 0.05;
    private const double RoundingError = 1e-9;

    /// <param name="groups">For each group, its estimate of each <see cref="SizedFigure"/>.</param>
    public static List<GroupDifference>[] Among(SizedEstimate?[][] groups)
    {
        var found = Array.ConvertAll(groups, _ => new List<GroupDifference>());
        var figures = Array.ConvertAll(Enum.GetValues<SizedFigure>(), figure => EntriesOf(groups, figure));

        // Of two groups, each against the other is one test.
        int tests = figures.Sum(entries => entries.Count > 2 ? entries.Count : entries.Count / 2);
        foreach (var entries in figures)
        {
            foreach (var (entry, isHigher, p) in StandingOut(entries, tests))
                found[entry.Group].Add(new(EqualSizeFigures.KeyOf(entry.Estimate.Figure), isHigher, p));
        }

        return found;
    }

    /// <summary>
    /// A group that lacks its source's odd units seems surer than it is. So none is taken to vary less than the mean
    /// group, as all would vary alike if they did not differ.
    /// </summary>
    private static List<Entry> EntriesOf(SizedEstimate?[][] groups, SizedFigure figure)
    {
        var estimates = groups.Select(group => group[(int)figure]).ToList();
        double usual = estimates.Average(estimate => estimate?.BetweenSamples) ?? 0;
        return
        [
            .. from each in estimates.Index()
            let estimate = each.Item
            where estimate is not null
            select new Entry(each.Index, estimate, Math.Max(estimate.BetweenSamples, usual) * estimate.Factor),
        ];
    }

    /// <summary>The clearest group goes first and then leaves the rest, or it would make all the others differ too.</summary>
    private static IEnumerable<(Entry Entry, bool IsHigher, double AdjustedP)> StandingOut(
        List<Entry> entries,
        int tests
    )
    {
        List<Entry> left = [.. entries];
        double meanOfAll = entries.Select(entry => entry.Estimate.Mean).DefaultIfEmpty().Average();
        while (left.Count > 1)
        {
            // A group that is below those left, but above the mean of all, cannot be called lower than the rest.
            var candidates = left.Select(each => (Entry: each, Test: Against(each, left)))
                .Where(each => each.Test.Gap * (each.Entry.Estimate.Mean - meanOfAll) > 0)
                .ToList();
            if (candidates.Count == 0)
                yield break;

            var (entry, (gap, score, degrees)) = candidates.MaxBy(each => each.Test.Score);
            double p = tests * 2 * StudentT.CDF(0, 1, degrees, -score);
            if (p > Level)
                yield break;

            yield return (entry, gap > 0, p);
            left.Remove(entry);
            if (entries.Count == 2)
                yield return (left[0], gap < 0, p);
        }
    }

    private static (double Gap, double Score, double Degrees) Against(Entry entry, List<Entry> all)
    {
        var rest = all.FindAll(other => other.Group != entry.Group);
        double gap = entry.Estimate.Mean - rest.Average(other => other.Estimate.Mean);
        double variance = 0;
        double noiseOfVariance = 0;
        foreach (var each in all)
        {
            double part =
                RoundingError * RoundingError
                + each.Variance / (each.Group == entry.Group ? 1 : rest.Count * rest.Count);
            variance += part;
            noiseOfVariance += part * part / each.Estimate.DegreesOfFreedom;
        }

        return (gap, Math.Abs(gap) / Math.Sqrt(variance), variance * variance / noiseOfVariance);
    }

    private sealed record Entry(int Group, SizedEstimate Estimate, double Variance);
}
