using CorpusPipeline.Running;

namespace CorpusPipeline.Tests;

public class WhereTests : Scratch
{
    private const string Table = """
        id,n,day,kind,age>30,text
        a,9,2019-12-31,x,yes,fig
        b,10,2020-03-01T12:00:00Z,y,no,fig fig
        c,1e2,"Mon, 02 Mar 2020 08:00:00 GMT",x,no,fig
        d,-2.5,2020-03-01T23:30:00-05:00,,yes,fig
        e,,26-FEB-1987 15:01:01.79,z,no,fig
        f,n/a,01/02/2020,y,no,fig
        g,10.0,,y,no,fig
        """;

    [Theory]
    [InlineData("bcg", "n>9")]
    [InlineData("abcg", "n >= 9")]
    [InlineData("ad", "n<10")]
    [InlineData("abg", "n>0", "n<=10")]
    [InlineData("acdef", "n!=10")]
    [InlineData("b", "n=10")]
    [InlineData("abe", "day<=2020-03-01")]
    [InlineData("cd", "day>2020-03-01")]
    [InlineData("bcd", "day>=2020")]
    [InlineData("ae", "day<2020-03")]
    [InlineData("abe", "day<2020-03-01T12:00:01")]
    [InlineData("bdefg", "kind!=x")]
    [InlineData("de", "kind!=x", "kind!=y")]
    [InlineData("abcefg", "kind!=")]
    [InlineData("b", "length>1")]
    [InlineData("ad", "age>30=yes")]
    public void Numbers_and_dates_are_compared_as_such(string kept, params string[] conditions)
    {
        Select(conditions).Succeeded();

        Assert.Equal(kept, string.Concat(Rows(CorpusTables.Open(At("out"))).Select(row => row.Source)));
    }

    [Theory]
    [InlineData("n>9", "1 document whose value is no number, such as 'n/a'")]
    [InlineData("day>2000-01-01", "1 document whose value is no date, such as '01/02/2020'")]
    [InlineData("kind<y", "compares text")]
    [InlineData("kind!=w", "No document has 'w'")]
    public void What_may_not_be_meant_is_said(string condition, string remark) =>
        Assert.Contains(remark, Select(condition).Succeeded().Errors);

    [Theory]
    [InlineData("day>01/02/2020", "which date")]
    [InlineData("day>2020-13-45", "which date")]
    [InlineData("n>", "nothing to compare")]
    [InlineData("m>1", "not a column")]
    public void An_unclear_condition_is_refused(string condition, string cause) => Select(condition).Failed(2, cause);

    [Fact]
    public void The_library_takes_the_same_conditions()
    {
        var options = new SelectOptions { Conditions = [new("n", Relation.Greater, "10")] };

        Assert.Equal(1, Corpus.SelectAsync(Tables(), At("out"), options).Await().Documents);
    }

    private CorpusTables Tables() =>
        Ingest(Write("a.csv", Table), Verbatim with { KeepColumns = ["n", "day", "kind", "age>30"] });

    private Outcome Select(params string[] conditions) =>
        Tool(["select", Tables().Folder, "-o", "out", .. conditions.Select(each => $"--where={each}")]);
}
