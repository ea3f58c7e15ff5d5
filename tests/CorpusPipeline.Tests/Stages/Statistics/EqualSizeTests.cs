using System.Text.Json.Nodes;
using System.Xml.Linq;
using CorpusPipeline.Files;
using CorpusPipeline.Randomness;
using CorpusPipeline.Reporting;
using CorpusPipeline.Running;
using CorpusPipeline.Statistics;

namespace CorpusPipeline.Tests;

/// <summary>Labels and corpora on samples of one size.</summary>
public class EqualSizeTests : Reports
{
    private static readonly StatisticsOptions ByLabel = new() { ByLabel = true };

    [Fact]
    public void Labels_of_one_source_do_not_differ_whatever_their_sizes()
    {
        var labels = Measure(Ingest([.. Group("a", 100), .. Group("b", 200), .. Group("c", 900)]), ByLabel).Labels;
        Assert.All(labels, label => Assert.Empty(label.EqualSize.Differences));
        Assert.All(labels, label => Assert.Equal(labels[^1].Tokens * 3 / 4, label.EqualSize.Tokens));
    }

    [Fact]
    public void A_figure_is_that_of_a_corpus_of_the_samples_size()
    {
        var options = ByLabel with { RareShare = 0.5 };
        var sized = Measure(Ingest([.. Group("a", 1200), .. Group("b", 200)]), options).Labels[0].EqualSize;
        var plain = Enumerable
            .Range(10, 8)
            .Select(seed => Measure(Ingest(Make.BurstyTexts(150, seed)), options with { ByLabel = false }))
            .ToList();
        Assert.Equal(plain.Average(each => each.RepeatRate.Value), sized.RepeatRate.Value, tolerance: 0.015);
        Assert.Equal(plain.Average(each => each.MeanSimilarity.Value), sized.MeanSimilarity.Value, tolerance: 0.015);
        Assert.Equal(
            plain.Average(each => each.ShuffledGrowthBeta.Value),
            sized.ShuffledGrowthBeta.Value,
            tolerance: 0.015
        );
    }

    [Fact]
    public void Planted_burstiness_is_found_in_its_label_alone_and_a_small_label_shrinks_nothing()
    {
        Document[] large =
        [
            .. Group("a", 150),
            .. Group("b", 150),
            .. Group("c", 150),
            .. Group("bursty", 150).Select(Stuttering),
        ];
        var tables = Ingest([.. large, .. Group("tiny", 3), .. Group("small", 30)]);
        var figures = Corpus.CompareAsync(tables, [], At("out"), ByLabel).Await().Corpus;

        var json = JsonNode
            .Parse(Json.Write(figures))["labels"]
            .AsArray()
            .ToDictionary(label => (string)label["label"], label => label["equal_size"]);
        Assert.Equal(Measure(Ingest(large), ByLabel).Labels[0].EqualSize.Tokens, (long)json["a"]["tokens"]);
        Assert.True(
            (double)json["bursty"]["intervals"]["repeat_rate"][0] > (double)json["a"]["intervals"]["repeat_rate"][1]
        );
        Assert.Null(json["small"]);

        var page = Page.In(At("out"));
        string[] findings = page.All(".groups li");
        Assert.Matches(
            @"1 of 4 labels differs beyond chance\. bursty is higher than the rest in [^.]*the repeat rate",
            findings[0]
        );
        Assert.Matches(@"small \(it has under a third .* and tiny \(it has 3 documents, and needs 10\)", findings[1]);
        Assert.Contains("bursty", page.Picture("Repeat rate of rare terms, by label").TextContent);
        Assert.Equal(5, File.ReadAllLines(At("out/curves/by_label_repeat_rate.csv")).Length);
    }

    [Fact]
    public void Of_three_groups_that_all_differ_the_middle_one_is_neither_higher_nor_lower()
    {
        var found = GroupDifferences.Among([With(5), With(0), With(6)]);
        Assert.Equal([null, false, true], found.Select(own => own.SingleOrDefault()?.IsHigher));

        static SizedEstimate[] With(double mean) =>
            [new(default, mean, BetweenSamples: 0.001, Factor: 1, DegreesOfFreedom: 30), .. new SizedEstimate[7]];
    }

    [Fact]
    public void Authors_who_are_labelled_at_random_do_not_differ()
    {
        var documents = Authored
            .Documents(60, each: 12, seed: 1)
            .Select(each => each with { Label = $"{Authored.AuthorOf(each) % 4}" });
        var tables = Corpus.IngestDocumentsAsync(documents.ToAsyncEnumerable(), At("tables"), Authored.Options).Await();
        Assert.All(Measure(tables, ByLabel with { Unit = "author" }).Labels, label =>
            Assert.Empty(label.EqualSize.Differences)
        );
    }

    [Fact]
    public void A_sample_has_exactly_its_size_and_does_not_depend_on_threads()
    {
        var tables = Ingest([.. Group("a", 40), .. Group("b", 40)]);
        var pool = UnitPool.Read(tables, ChanceUnits.Of(tables, null), groups: 1, _ => 0, sampleTokens: 777, new Job())[
            0
        ];
        Assert.All(Enumerable.Range(0, 50), seed =>
            Assert.Equal(
                777,
                pool.Draw(new SplitMix(seed, RandomUse.Sample, 0)).Documents.Sum(each => each.Counts.Sum())
            )
        );
        Assert.Equal(OnThreads(1), OnThreads(3));

        string OnThreads(int threads) =>
            Json.Write(Corpus.MeasureAsync(tables, ByLabel, new() { Threads = threads }).Await());
    }

    [Theory]
    [InlineData("1990 2010 1995", true)]
    [InlineData("1990s 1980s 2000s", true)]
    [InlineData("2020-01 2020-07 2020-02-15", true)]
    [InlineData("1990 later 1995", false)]
    [InlineData("1 NaN ^{<b>}", false)]
    public void Labels_that_are_numbers_or_dates_lie_along_a_line(string labels, bool isLine)
    {
        var tables = Ingest(labels.Split(' ').SelectMany(label => Group(label, 30)));
        Corpus.WriteStatisticsAsync(tables, At("out"), ByLabel).Await();
        var lines = XDocument
            .Load(At("out/figures/by_label_mean_similarity.svg"))
            .Descendants()
            .Where(each => each.Name.LocalName == "polyline");
        Assert.Equal(isLine, lines.Any(line => line.Attribute("points").Value.Trim().Split(' ').Length == 3));
        Assert.Equal(isLine, LabelAxis.Of(labels.Split(' ')) is not null);
    }

    internal static Document Stuttering(Document document)
    {
        string[] words = document.Text.Split(' ');
        return document with { Text = string.Join(' ', words.Select((word, i) => i % 4 == 3 ? words[i - 1] : word)) };
    }

    private static IEnumerable<Document> Group(string label, int documents) =>
        Make.BurstyTexts(documents, seed: label.Sum(letter => letter))
            .Select(text => new Document(text) { Label = label });
}
