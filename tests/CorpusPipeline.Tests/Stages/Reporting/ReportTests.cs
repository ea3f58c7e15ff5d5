using System.Xml.Linq;
using AngleSharp.Html.Parser;

namespace CorpusPipeline.Tests;

public class ReportTests : Scratch
{
    private const string Hostile = "<script>alert(1)</script><img src=x>";

    [SkippableFact]
    public void Users_text_stays_text_in_the_page_the_figures_and_the_tables()
    {
        Skip.If(OperatingSystem.IsWindows());
        string input = Write(
            "<i>in.csv",
            $"id,title,label,text\n=1+1,{Hostile},@x,fig plum\n-2+3,\"+a,b\",{Hostile},fig plum\n"
        );
        Tool("ingest", input, "-o", "real").Succeeded();
        Tool("ingest", input, "-o", "=<b>&\u0001").Succeeded();
        Tool("compare", "real", "=<b>&\u0001", "-o", "out").Succeeded();

        var page = new HtmlParser().ParseDocument(File.ReadAllText(At("out/report.html")));
        Assert.Empty(page.QuerySelectorAll("script, img, b, i"));
        Assert.Contains(Hostile, page.Body.TextContent);
        Assert.Contains("real and =<b>&", page.Title);
        Assert.Contains("=<b>&", XDocument.Load(At("out/figures/panels_regularities.svg")).Root.Value);
        Assert.Contains("=<b>&", XDocument.Load(At("out/figures/heaps.svg")).Root.Value);
        Assert.Equal(
            $"1,2,0,'=1+1,{Hostile},'@x,1,'-2+3,\"'+a,b\",{Hostile}",
            File.ReadAllLines(At("out/curves/similar_pairs.csv"))[1]
        );
        Assert.StartsWith("'=<b>", File.ReadAllLines(At("out/curves/heaps.csv"))[^1]);
    }

    [SkippableFact]
    [Trait("Speed", "Slow")]
    public void The_report_is_clean_in_a_browser_at_desktop_and_phone_width()
    {
        Needs.Command("chromium", "--version");
        Needs.That(Directory.Exists(Repository.At("tests/node_modules")), "npm ci has not been run in tests/.");
        Tool("run", Repository.Pages, "-o", "out").Succeeded();
        Assert.Equal(
            "15 figures\n15 figures\n",
            Outcome
                .Of(Root, ["node", Repository.At("tests/check-report.mjs"), At("out/report.html")])
                .Succeeded()
                .Output
        );
    }
}
