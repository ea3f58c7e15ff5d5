using CorpusPipeline.Generation;
using CsCheck;

namespace CorpusPipeline.Tests;

public class TwinOrderTests
{
    private static readonly TwinShape NoTopics = new(Focus: -20, 0, 0, 0, 0, Copying: -20, 0);

    [Fact]
    public void At_full_follow_one_order_of_likings_holds_in_every_document()
    {
        var twin = TwinTests.Twin([new(4, 0.9, 3), new(40, 0.3, 5)], length: 30, distinctShare: 0.6, NoTopics);
        var source = new TwinSource(twin with { Order = new(Follow: 1, 0, Preference: 0.5, Pairing: 0, 0) }, 300, 44);
        HashSet<(int Last, int Chosen, int PassedOver)> choices =
        [
            .. from text in TwinTests.Tokens(source)
            from place in Enumerable.Range(1, text.Length - 1)
            from later in text[place..]
            where later != text[place]
            select (text[place - 1], text[place], later),
        ];
        Assert.InRange(choices.Count, 2000, int.MaxValue);
        Assert.DoesNotContain(choices, choice => choices.Contains((choice.Last, choice.PassedOver, choice.Chosen)));
    }

    [Fact]
    public void Partners_stand_side_by_side_and_each_keeps_its_chance()
    {
        var twin = TwinTests.Twin([new(400, 0.05, 3)], length: 20, distinctShare: 1, NoTopics);
        var source = new TwinSource(twin with { Order = new(Follow: 0, 0, 0, Pairing: 0.5, 0) }, 20_000, 400);
        var orderer = source.NewOrderer();
        var texts = TwinTests.Tokens(source).ToList();
        var counts = texts
            .SelectMany(text => text)
            .CountBy(rank => rank)
            .ToLookup(rank => orderer.IsPaired(rank.Key, 0, 400), rank => rank.Value);
        Assert.InRange(counts[true].Count(), 160, 240);
        Assert.Equal(1, counts[true].Average() / counts[false].Average(), 0.05);

        // Only the last term of a full bag can lack its partner.
        var firsts = texts
            .SelectMany(text => text.Zip([.. text[1..], -1]))
            .Where(pair => pair.First % 2 == 0 && orderer.IsPaired(pair.First, 0, 400));
        Assert.InRange(firsts.Average(pair => pair.Second == pair.First + 1 ? 1.0 : 0), 0.9, 1);
    }

    [Fact]
    public void Real_coined_and_pseudo_words_never_coincide()
    {
        var word = Gen.Char["abk"].Array[1, 8].Select(letters => new string(letters));
        RankClass[] classes = [new(10, 0.5, 3), new(300, 0.01, 5), new(3000, 0.001, 6), new(1 << 30, 1e-9, 7)];
        Gen.Select(word.Array[0, 1500], Gen.Double[0, 1])
            .Holds(30, input =>
            {
                string[] real = [.. input.Item1.Distinct()];
                var words = new TwinWords(real, classes, new WordOrder(1, 0, 1, 0, Kinship: input.Item2));
                string[] made = [.. Enumerable.Range(0, 6000).Select(words.Of)];
                Assert.Equal(real.ToHashSet(), made[..real.Length].ToHashSet());
                Assert.Equal(made.Length, made.Distinct().Count());
            });
    }
}
