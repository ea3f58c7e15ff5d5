using CorpusPipeline.Generation;
using CorpusPipeline.Randomness;
using CorpusPipeline.Running;
using CsCheck;

namespace CorpusPipeline.Tests;

public class TwinTests
{
    private static readonly RankClass[] Classes =
    [
        new(1, 0.8, 3),
        new(9, 0.2, 5),
        new(1000, 0.002, 7),
        new(1 << 30, 1e-9, 9),
    ];

    [Fact]
    public void A_document_has_its_planned_length_and_distinct_terms_in_both_forms() =>
        Gen.Select(
                Property.OneOf(1.0, 7.5, 300, 20_000),
                Gen.Double[0.01, 1],
                Gen.Double[-4, 4].Array[7],
                Gen.Int[1, 4],
                Property.OneOf(
                    null,
                    new WordOrder(0.8, 0.5, 0.6, Pairing: 0, 0),
                    new WordOrder(1, 0, 1, Pairing: 0.7, 0)
                )
            )
            .Holds(90, input =>
            {
                var (length, distinctShare, knobs, classCount, order) = input;
                var source = new TwinSource(
                    Twin(Classes[..classCount], length, distinctShare, TwinShape.Of(knobs)) with
                    {
                        Order = order,
                    },
                    5,
                    10
                );
                var maker = source.NewMaker();
                for (int index = 0; index < source.Documents; index++)
                {
                    var plan = source.Plan(1, index);
                    maker.Make(plan);
                    var counted = maker.Count(default);
                    Assert.Equal(
                        (plan.Length, ((TwinPlan)plan).DistinctTerms),
                        (counted.Length, counted.Terms.ToArray().Distinct().Count())
                    );
                    Assert.Equal(
                        counted.Terms.ToArray().Zip(counted.Counts.ToArray()).ToDictionary(),
                        maker.Tokens().ToArray().CountBy(rank => rank).ToDictionary()
                    );
                }
            });

    [Fact]
    public void Topics_leave_each_ranks_chance_as_it_was()
    {
        var focused = new TwinShape(
            Focus: 5,
            FocusSpread: 0,
            Breadth: 0,
            Tilt: 0,
            RepeatTilt: 0,
            Copying: -20,
            CopyingSpread: 0
        );
        var source = new TwinSource(Twin([new(20, 0.14, 3)], length: 1, distinctShare: 1, focused), 40_000, 20);
        var seen = Tokens(source).CountBy(tokens => tokens[0]).ToList();
        // The 99.9% point of χ² with 19 degrees of freedom.
        Assert.Equal(20, seen.Count);
        Assert.InRange(seen.Sum(rank => Math.Pow(rank.Value - 2000, 2) / 2000), 0, 43.8);
    }

    [Fact]
    public void Tokens_are_shuffled()
    {
        var source = new TwinSource(
            Twin([new(2, 1, 3)], length: 100, distinctShare: 0.02, TwinShape.Of(new double[7])),
            500,
            2
        );
        double changes = 0,
            expected = 0;
        foreach (int[] tokens in Tokens(source))
        {
            // The mean number of runs of two letters in random order, less one.
            int zeros = tokens.Count(rank => rank == 0);
            expected += 2.0 * zeros * (100 - zeros) / 100;
            changes += tokens.Zip(tokens.Skip(1)).Count(pair => pair.First != pair.Second);
        }

        Assert.Equal(expected, changes, 0.02 * expected);
    }

    [Fact]
    public void Repeats_are_dealt_by_weight()
    {
        foreach (int repeats in new[] { 10, 1000 })
        {
            var counts = new int[3];
            for (int round = 0; round < 5000; round++)
                new RepeatDealer().Deal(repeats, [1, 1.5, 10], counts, new SplitMix(1, RandomUse.Document, round));
            Assert.Equal(5000 * repeats, counts.Sum());
            Assert.All(counts.Zip([0.1, 0.05, 0.85]), each =>
                Assert.Equal(each.Second, each.First / 5000.0 / repeats, 0.005)
            );
        }
    }

    [Fact]
    public void The_even_sequence_shuffles_each_block_and_fills_the_interval()
    {
        long[] places = [.. Enumerable.Range(0, 1024).Select(index => EvenSequence.PlaceOf(seed: 5, index))];
        Assert.Equal(Enumerable.Range(0, 1024), places.Order().Select(place => (int)place));
        var inBins = places.CountBy(place => (int)(16 * EvenSequence.At(seed: 5, place, EvenSequence.First)));
        Assert.All(inBins, bin => Assert.InRange(bin.Value, 61, 67));
    }

    [Fact]
    public void Words_are_distinct_and_as_long_as_the_real_ones()
    {
        string clash = new TwinWords([], Classes).Of(500);
        var words = new TwinWords(["fig", clash], Classes);
        int[] ranks = [.. Enumerable.Range(0, 100_000), .. Enumerable.Range(1 << 30, 1000)];
        Assert.Equal("fig", words.Of(0));
        Assert.Equal(ranks.Length, ranks.Select(words.Of).Distinct().Count());
        Assert.Equal(9, ranks.Skip(2000).Average(rank => words.Of(rank).Length), 0.1);
    }

    internal static TwinParameters Twin(RankClass[] classes, double length, double distinctShare, TwinShape shape)
    {
        double[] ones = [.. classes.Select(_ => 1.0)];
        var band = new LengthBand(UpTo: 1, [.. classes.Select(ranks => ranks.DocumentShare)], ones, ones);
        return new([new(Share: 1, [length], [distinctShare])], classes, [band], shape);
    }

    internal static IEnumerable<int[]> Tokens(TwinSource source) =>
        new Generator(source, 1, new Job()) { KeepsTokens = true }
            .Run()
            .SelectMany(batch => batch.Tokens);
}
