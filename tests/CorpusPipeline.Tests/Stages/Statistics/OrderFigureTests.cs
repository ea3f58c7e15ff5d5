using CorpusPipeline.Running;
using CorpusPipeline.Statistics;

namespace CorpusPipeline.Tests;

public class OrderFigureTests : Scratch
{
    private static readonly IngestOptions Ordered = Verbatim with { Format = InputFormat.Lines, KeepOrder = true };

    [Theory]
    [InlineData(1, 3)]
    [InlineData(200, 40)]
    [InlineData(9000, 300)]
    public void The_figures_of_phrases_are_those_of_a_literal_count(int documents, int longest)
    {
        var random = new Random(documents);
        List<int[]> texts =
        [
            .. Enumerable
                .Range(0, documents)
                .Select(_ => random.GetItems([0, 0, 0, 1, 1, 2, 3, 4, 5, 6, int.MaxValue], random.Next(2, longest))),
        ];
        Assert.All(PhraseCensus.Of(texts, new Job()), found =>
        {
            var phrases = texts
                .Where(text => text.Length >= found.Length)
                .Select(text => PhrasesOf(text, found.Length))
                .ToList();
            var holders = phrases.SelectMany(own => own.Distinct()).CountBy(phrase => phrase).ToDictionary();
            Assert.Equal(phrases.Count == 0, found.Hits is null);
            if (phrases.Count == 0)
                return;
            Assert.Equal(
                phrases.Average(own => own.Average(phrase => Math.Log(holders[phrase]))),
                Math.Log(found.Hits.Value),
                1e-9
            );
            Assert.Equal((double)holders.Count / phrases.Sum(own => own.Length), found.Distinct);
        });

        static long[] PhrasesOf(int[] text, int length) =>
            [
                .. Enumerable
                    .Range(0, text.Length - length + 1)
                    .Select(start =>
                        text[start..(start + length)].Aggregate(0L, (code, term) => 8 * code + Math.Min(term, 7))
                    ),
            ];
    }

    [SkippableFact]
    public void Stats_agrees_with_the_probe_in_Python()
    {
        Needs.Command("/usr/bin/python3", "-c", "import numpy");
        string text = Write("a.txt", string.Concat(Make.Texts(1500, 200).Select(line => line + "\n")));
        var ours = Measure(Ingest(text, Ordered)).WordOrder;
        var theirs = Outcome
            .Of(Root, ["/usr/bin/python3", Repository.At("tests/Peers/order_probe.py"), text, text])
            .Json()["real"];
        Assert.All(ours.Phrases, phrases =>
        {
            Assert.Equal((double)theirs[$"hits_{phrases.Length}"], phrases.Hits.Value, 0.001);
            Assert.Equal((double)theirs[$"distinct_{phrases.Length}"], phrases.Distinct.Value, 0.001);
        });
        Assert.Equal((double)theirs["copies"], ours.Copies, 0.001);
        Assert.Equal((double)theirs["deflated"], ours.Deflated, 0.004);
    }

    [Fact]
    public void A_comparison_has_them_at_equal_size_where_both_sides_keep_the_order()
    {
        string large = Ingest(Write("large", string.Join('\n', Make.BurstyTexts(400, seed: 1))), Ordered).Folder;
        string small = Ingest(Write("small", string.Join('\n', Make.BurstyTexts(100, seed: 2))), Ordered).Folder;
        string bags = Ingest(At("small"), Ordered with { KeepOrder = false }).Folder;
        var models = Tool("compare", large, small, bags, "-o", "out", "--json").Json()["models"];
        Assert.InRange((int)models[0]["word_order"]["corpus"]["documents"], 85, 115);
        Assert.Null(models[1]["word_order"]);
        Assert.Contains("Hits for 3 words", Page.In(At("out")).Text);
        Assert.Contains("Hits for 3 words", Tool("stats", small).Output);
        Assert.DoesNotContain("Hits", Tool("stats", bags).Output);
    }
}
