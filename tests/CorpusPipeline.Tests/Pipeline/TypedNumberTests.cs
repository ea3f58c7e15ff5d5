namespace CorpusPipeline.Tests;

public class TypedNumberTests : Scratch
{
    [Theory]
    [InlineData("1e2", 100)]
    [InlineData("1.5E2", 150)]
    [InlineData("1_20", 120)]
    public void A_count_may_have_an_exponent_or_underscores(string typed, int meant) =>
        Assert.Equal(
            meant,
            (int)Tool("generate", "--preset", "odp", "--documents", typed, "-o", "out", "--json").Json()["documents"]
        );

    [Theory]
    [InlineData("1.55e1")]
    [InlineData("1e-1")]
    [InlineData("1e30")]
    [InlineData("30.000")]
    [InlineData("30,000")]
    [InlineData("_5")]
    public void What_is_no_exact_count_is_refused(string typed) =>
        Tool("ingest", Repository.Pages, "--sample", typed, "-o", "out").Failed(2, "--sample", typed);

    [Fact]
    public void The_number_of_queries_is_a_count_too()
    {
        Tool("generate", "--preset", "odp", "--documents", "50", "--queries", "1e1", "queries.jsonl").Succeeded();
        Assert.Equal(10, File.ReadAllLines(At("queries.jsonl")).Length);
    }
}
