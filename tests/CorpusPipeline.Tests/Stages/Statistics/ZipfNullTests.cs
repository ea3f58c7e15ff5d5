using System.Text.Json.Nodes;
using CorpusPipeline.Files;
using CorpusPipeline.Statistics;
using CorpusPipeline.Tables;
using Xunit.Abstractions;

namespace CorpusPipeline.Tests;

public class ZipfNullTests(ITestOutputHelper output) : Reports
{
    [Theory]
    [InlineData(50, 20_000)]
    [InlineData(2000, 500)]
    [InlineData(2000, 20_000)]
    [InlineData(100_000, 5000)]
    public void Draws_from_the_null_law_seldom_differ_from_it(int vocabulary, int tokens) =>
        Assert.InRange(Differing(vocabulary, tokens, exponent: 1), 0, 4);

    [Theory]
    [InlineData(0.85)]
    [InlineData(1.15)]
    public void Draws_from_another_exponent_differ(double exponent) =>
        Assert.InRange(Differing(vocabulary: 5000, tokens: 20_000, exponent), 38, 40);

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData(1000, 1000)]
    [InlineData(10_000, 4000)]
    [InlineData(200_000, 1000)]
    public void Corpora_of_the_zipf_model_seldom_differ(int vocabulary, int documents)
    {
        var model = NullModel with { VocabularySize = vocabulary, Documents = documents };
        int differing = Enumerable
            .Range(1, 40)
            .Select(seed => Generate(model, seed).ReadTotals().Frequencies)
            .Count(Differs);
        output.WriteLine($"V {vocabulary}, D {documents}: {differing} of 40");
        Assert.InRange(differing, 0, 4);
    }

    [Fact]
    public void The_first_finding_follows_the_verdict()
    {
        // Seed 1 is one of the one in twenty that differ by chance.
        var tables = Generate(NullModel, seed: 2);
        var page = Report(tables);
        Assert.StartsWith("Term frequencies are consistent with Zipf's law", page.Findings[0]);
        Assert.DoesNotContain("Zipf's law: two power laws", page.Pictures);

        var test = JsonNode.Parse(Json.Write(Measure(tables)))["zipf_against_null"];
        Assert.Equal("consistent", (string)test["verdict"]);
        Assert.InRange((double)test["p"], 0.05, 1);
    }

    [Fact]
    public void Two_power_laws_do_not_lead_where_a_lognormal_fits_better()
    {
        long[] counts = Make.Draws(8000, 5000, x => Math.Exp(-Math.Pow(Math.Log(x) - 1.5, 2) / 3) / x);
        var page = Report(Ingest(Make.TextsWith(counts, documents: 100)));
        Assert.Contains("(p < 0.0001). A lognormal fits them better than power laws do.", page.Findings[0]);
        Assert.DoesNotContain("two power laws", page.Findings[0]);
    }

    [Fact]
    public void Terms_that_all_occur_once_differ_and_a_few_terms_get_no_test()
    {
        Assert.True(Differs([.. Enumerable.Repeat(1L, 2000)]));
        Assert.Null(ZipfNull.Test(FrequencySpectrum.Of([5, 3, 1])));
    }

    private static CorpusModel NullModel =>
        new()
        {
            Model = ModelKind.Zipf,
            VocabularySize = 5000,
            Documents = 500,
            Mu = 4,
            Sigma2 = 0.5,
        };

    private static bool Differs(long[] frequencies) =>
        ZipfNull.Test(FrequencySpectrum.Of(frequencies)).Verdict == NullVerdict.Differs;

    private int Differing(int vocabulary, int tokens, double exponent)
    {
        var samples = Make.Draws(40 * tokens, vocabulary, rank => Math.Pow(rank, -exponent)).Chunk(tokens);
        int differing = samples.Count(ranks =>
            Differs([.. ranks.CountBy(rank => rank).Select(each => (long)each.Value)])
        );
        output.WriteLine($"V {vocabulary}, N {tokens}, exponent {exponent}: {differing} of 40");
        return differing;
    }
}
