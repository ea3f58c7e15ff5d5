using System.Text.Json;
using CorpusPipeline.Statistics;

namespace CorpusPipeline;

/// <summary>
/// The figures of a label, or of a compared corpus, as means over random samples that have as many tokens as those of
/// the others. A null stands where such samples are too small for an estimate.
/// </summary>
public sealed class EqualSizeFigures
{
    private readonly SizedEstimate?[] estimates;

    internal EqualSizeFigures(SampleRules rules, SizedEstimate?[] estimates, IReadOnlyList<GroupDifference> differences)
    {
        this.estimates = estimates;
        Tokens = rules.Tokens;
        ZipfXMin = rules.XMin;
        RareShare = rules.RareShare;
        Intervals = new(estimates);
        Differences = differences;
    }

    /// <summary>The tokens in each sample.</summary>
    public long Tokens { get; }

    /// <summary>α of one power law.</summary>
    public double? ZipfAlpha => Of(SizedFigure.ZipfAlpha)?.Mean;

    /// <summary>The frequency from which that α is fitted. It is the same for all groups.</summary>
    public long? ZipfXMin { get; }

    /// <summary>The rank tail γ.</summary>
    public double? ZipfGamma => Of(SizedFigure.ZipfGamma)?.Mean;

    /// <summary>α of rare terms.</summary>
    public double? RareAlpha => Of(SizedFigure.RareAlpha)?.Mean;

    /// <summary>α of common terms.</summary>
    public double? CommonAlpha => Of(SizedFigure.CommonAlpha)?.Mean;

    /// <summary>Heaps β.</summary>
    public double? HeapsBeta => Of(SizedFigure.HeapsBeta)?.Mean;

    /// <summary>The growth exponent in random order.</summary>
    public double? ShuffledGrowthBeta => Of(SizedFigure.ShuffledGrowthBeta)?.Mean;

    /// <summary>The repeat rate of rare terms.</summary>
    public double? RepeatRate => Of(SizedFigure.RepeatRate)?.Mean;

    /// <summary>The mean similarity.</summary>
    public double? MeanSimilarity => Of(SizedFigure.MeanSimilarity)?.Mean;

    /// <summary>
    /// The share of tokens that the rare terms of <see cref="RepeatRate"/> make. It is above
    /// <see cref="StatisticsOptions.RareShare"/> where terms seen once would fill that.
    /// </summary>
    public double RareShare { get; }

    /// <summary>How far other units of the same kind could move these figures.</summary>
    public EqualSizeIntervals Intervals { get; }

    /// <summary>The figures in which it differs from the others beyond chance.</summary>
    public IReadOnlyList<GroupDifference> Differences { get; }

    internal SizedEstimate? Of(SizedFigure figure) => estimates[(int)figure];

    internal GroupDifference? DifferenceIn(SizedFigure figure) =>
        Differences.FirstOrDefault(difference => difference.Figure == KeyOf(figure));

    internal static string KeyOf(SizedFigure figure) => JsonNamingPolicy.SnakeCaseLower.ConvertName(figure.ToString());
}

/// <summary>The 95% intervals of <see cref="EqualSizeFigures"/>.</summary>
public sealed class EqualSizeIntervals
{
    private readonly SizedEstimate?[] estimates;

    internal EqualSizeIntervals(SizedEstimate?[] estimates) => this.estimates = estimates;

    /// <summary>Of <see cref="EqualSizeFigures.ZipfAlpha"/>.</summary>
    public Interval? ZipfAlpha => Of(SizedFigure.ZipfAlpha);

    /// <summary>Of <see cref="EqualSizeFigures.ZipfGamma"/>.</summary>
    public Interval? ZipfGamma => Of(SizedFigure.ZipfGamma);

    /// <summary>Of <see cref="EqualSizeFigures.RareAlpha"/>.</summary>
    public Interval? RareAlpha => Of(SizedFigure.RareAlpha);

    /// <summary>Of <see cref="EqualSizeFigures.CommonAlpha"/>.</summary>
    public Interval? CommonAlpha => Of(SizedFigure.CommonAlpha);

    /// <summary>Of <see cref="EqualSizeFigures.HeapsBeta"/>.</summary>
    public Interval? HeapsBeta => Of(SizedFigure.HeapsBeta);

    /// <summary>Of <see cref="EqualSizeFigures.ShuffledGrowthBeta"/>.</summary>
    public Interval? ShuffledGrowthBeta => Of(SizedFigure.ShuffledGrowthBeta);

    /// <summary>Of <see cref="EqualSizeFigures.RepeatRate"/>.</summary>
    public Interval? RepeatRate => Of(SizedFigure.RepeatRate);

    /// <summary>Of <see cref="EqualSizeFigures.MeanSimilarity"/>.</summary>
    public Interval? MeanSimilarity => Of(SizedFigure.MeanSimilarity);

    private Interval? Of(SizedFigure figure) => estimates[(int)figure]?.Interval;
}
