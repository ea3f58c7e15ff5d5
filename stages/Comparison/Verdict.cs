namespace CorpusPipeline.Comparison;

/// <summary>The one scale of verdicts. It asks two things of a distance: is it small, and could it be chance?</summary>
internal enum Grade
{
    NotJudged,

    /// <summary>Small, and could be chance.</summary>
    Match,

    /// <summary>Small, but not known to be chance.</summary>
    Close,

    /// <summary>Large, but not known to be more than chance.</summary>
    Unclear,

    /// <summary>Large, and more than chance.</summary>
    Differs,
}

/// <summary>How one corpus stands to the first in one regularity.</summary>
/// <param name="Regularity">What is compared.</param>
/// <param name="Distance">The mean over seeds; null where it is not judged.</param>
/// <param name="Chance">The greatest distance that chance explains; null with too few documents to tell.</param>
internal sealed record Verdict(Regularity Regularity, double? Distance, double? Chance)
{
    public Grade Grade
    {
        get
        {
            if (Distance is not { } distance)
                return Grade.NotJudged;
            if (distance <= Regularity.Limit)
                return distance <= Chance ? Grade.Match : Grade.Close;
            return distance > Chance ? Grade.Differs : Grade.Unclear;
        }
    }

    /// <summary>
    /// Whether further seeds of a large corpus would leave its verdicts as they are. Several seeds must agree with each
    /// other, and a single one must lie far from every line at which a verdict changes.
    /// </summary>
    public static bool AreSettled(IReadOnlyList<Gaps> seeds, Yardstick? yardstick)
    {
        return Regularity.All.All(regularity => IsSettled(regularity, yardstick?.Chance(regularity)));

        bool IsSettled(Regularity regularity, double? chance)
        {
            double?[] distances = [.. seeds.Select(seed => regularity.Of([seed])?.Mean)];
            if (distances is [var only])
                distances = regularity.IsDivergence ? [only / 4, only * 4] : [only - chance, only + chance];
            var grades = distances.Select(distance => new Verdict(regularity, distance, chance).Grade);
            return chance is not null && grades.Distinct().Count() == 1;
        }
    }

    /// <param name="other">The compared corpus.</param>
    /// <param name="first">The figures of the corpus that it is compared with.</param>
    /// <param name="yardstick">What chance does to corpora of their sizes.</param>
    /// <param name="areLengthsCut">Whether <c>--chunk</c> decided the lengths of either.</param>
    public static Verdict[] On(Distances other, CorpusStatistics first, Yardstick? yardstick, bool areLengthsCut)
    {
        bool isSameSize = other.EqualSize is not null || SizedPair.AreEven(first.Tokens, other.Statistics.Tokens);
        return Array.ConvertAll(Regularity.All, regularity =>
            IsJudged(regularity)
                ? new Verdict(regularity, regularity.Of(other.Seeds)?.Mean, yardstick?.Chance(regularity))
                : new Verdict(regularity, Distance: null, Chance: null)
        );

        bool IsJudged(Regularity regularity) =>
            regularity == Regularity.Length ? !areLengthsCut : isSameSize || !regularity.DependsOnSize;
    }
}
