using CorpusPipeline.Generation;

namespace CorpusPipeline.Tests;

public class TwinCopyAndLabelTests
{
    private static readonly TwinParameters Plain = TwinTests.Twin(
        [new(5000, 0.004, 5)],
        length: 20,
        distinctShare: 1,
        TwinShape.Of(new double[7])
    );

    [Theory]
    [InlineData(300, 1)]
    [InlineData(10_000, 1)]
    [InlineData(10_000, 40)]
    public void Copies_have_their_share_at_any_size_and_the_length_of_their_group(int documents, double clustering)
    {
        var twin = Plain with
        {
            LengthGroups = [new(Share: 0.5, [10], [1]), new(Share: 0.5, [30], [1])],
            Copies = [new(Share: 0, Clustering: 1), new(Share: 0.2, clustering)],
        };
        HashSet<string> seen = [];
        var copies = TwinTests
            .Tokens(new TwinSource(twin, documents, 1))
            .Where(text => !seen.Add(string.Join(' ', text)))
            .ToList();
        Assert.Equal(0.2 * documents, copies.Count, 1.0);
        Assert.InRange(copies.Count(text => text.Length != 30), 0, 1);
    }

    [Fact]
    public void A_common_text_has_its_own_share_length_and_terms()
    {
        var twin = Plain with
        {
            CommonTexts =
            [
                new(Share: 0.1, Length: 17, DistinctTerms: 12, 0),
                new(Share: 0.02, Length: 9, DistinctTerms: 5, 0),
            ],
        };
        var repeated = TwinTests
            .Tokens(new TwinSource(twin, 5000, 1))
            .GroupBy(text => string.Join(' ', text))
            .Where(equal => equal.Count() > 1)
            .ToList();
        Assert.Equal(
            [(17, 12), (9, 5)],
            repeated.Select(equal => (equal.First().Length, equal.First().Distinct().Count()))
        );
        Assert.All(repeated.Zip([500, 100]), each => Assert.Equal(each.Second, each.First.Count(), 5.0));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void Labels_have_their_shares_however_closely_they_follow_the_topics(double fidelity)
    {
        var law = new LabelLaw(
            [new(Labels: 1, Share: 0.5), new(Labels: 1, Share: 0.3), new(Labels: 2, Share: 0.2)],
            Unlabelled: 1,
            fidelity
        );
        var source = new TwinSource(Plain with { Labels = law }, 20_000, 1, labelNames: ["fruit", null, "grain"]);
        var plans = Enumerable.Range(0, 20_000).Select(index => (TwinPlan)source.Plan(1, index)).ToList();
        Assert.All(new[] { ("fruit", 0.5), (null, 0.3), ("grain", 0.1), ("label-4", 0.1) }, label =>
            Assert.Equal(label.Item2, plans.Average(plan => plan.Label == label.Item1 ? 1.0 : 0), 0.012)
        );

        double fruitInFirstHalf = plans
            .Where(plan => plan.Topic < 0.5)
            .Average(plan => plan.Label == "fruit" ? 1.0 : 0);
        Assert.Equal(0.5 + fidelity / 2, fruitInFirstHalf, 0.015);
    }
}
