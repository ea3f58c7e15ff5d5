using CorpusPipeline.Comparison;
using CorpusPipeline.Running;
using CorpusPipeline.Statistics;

namespace CorpusPipeline.Tests;

/// <summary>A comparison spends less where its verdicts allow that.</summary>
public class EffortTests : Scratch
{
    // Chance is then 0.01 for gaps and 0.0004 for divergences.
    private static readonly Yardstick Yardstick = new(Units: 100, [Seed(gap: 0.005, divergence: 0.0001)]);

    [Theory]
    [InlineData(0.2, 0.3, true)]
    [InlineData(0.03, 0.00005, true)]
    [InlineData(0.055, 0.3, false)]
    [InlineData(0.015, 0.3, false)]
    [InlineData(0.2, 0.1, false)]
    [InlineData(0.2, 0.0002, false)]
    public void One_seed_is_enough_only_far_from_every_line(double gap, double divergence, bool isEnough) =>
        Assert.Equal(isEnough, Verdict.AreSettled([Seed(gap, divergence)], Yardstick));

    [Fact]
    public void Two_seeds_are_enough_if_they_agree_and_chance_is_known()
    {
        Assert.True(Verdict.AreSettled([Seed(0.051, 0.1), Seed(0.055, 0.06)], Yardstick));
        Assert.False(Verdict.AreSettled([Seed(0.051, 0.1), Seed(0.049, 0.1)], Yardstick));
        Assert.False(Verdict.AreSettled([Seed(0.2, 0.3)], yardstick: null));
    }

    [Fact]
    public void A_sample_of_pairs_is_far_nearer_to_all_pairs_than_another_seed_is()
    {
        var model = CorpusModel.Preset("is") with { Documents = 4000, Mu = 4 };
        var corpus = Generate(model);
        var exact = Measure(corpus);
        var grouped = Measurement.Of(corpus, new(), new Job(), Pairs.InLargeGroups).Statistics;
        double betweenSeeds = DistanceTo(Measure(Generate(model, seed: 2)));
        Assert.False(grouped.SimilarityExact);
        Assert.InRange(DistanceTo(grouped), 1e-12, betweenSeeds / 10);
        Assert.Equal(exact.MeanSimilarity, grouped.MeanSimilarity);

        double DistanceTo(CorpusStatistics other) =>
            Divergence.JensenShannon(exact.SimilarityHistogram, other.SimilarityHistogram);
    }

    private static Gaps Seed(double gap, double divergence) =>
        new(gap, divergence, gap, divergence, divergence, MeanDistinctTerms: 1, RepeatRate: null, TopTermShare: 1);
}
