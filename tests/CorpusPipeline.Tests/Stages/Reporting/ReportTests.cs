using System.Xml.Linq;
using AngleSharp.Html.Parser;
using CorpusPipeline.Running;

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
            $"id,title,label,text\n=1+1,{Hostile},@x,fig plum\n-2,\"+a,b\",{Hostile},fig plum\n"
        );
        Tool("ingest", input, "-o", "real").Succeeded();
        Tool("ingest", input, "-o", "=<b>&\u0001").Succeeded();
        Tool("compare", "real", "=<b>&\u0001", "-o", "out").Succeeded();

        var page = new HtmlParser().ParseDocument(File.ReadAllText(At("out/report.html")));
        Assert.Empty(page.QuerySelectorAll("script, img, b, i"));
        Assert.Contains(Hostile, page.Body.TextContent);
        Assert.Contains("<i>in.csv", page.Title);
        Assert.Contains("=<b>&", XDocument.Load(At("out/figures/heaps.svg")).Root.Value);
        Assert.Equal(
            $"1,2,0,'=1+1,{Hostile},'@x,1,'-2,\"'+a,b\",{Hostile}",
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

    [Fact]
    public void Findings_follow_the_figures()
    {
        var model = CorpusModel.Preset("is") with { Documents = 1500 };
        Corpus
            .CompareAsync(
                Generate(model),
                [Generate(model, seed: 2), Generate(model with { Model = ModelKind.Zipf })],
                At("out")
            )
            .Await();
        string page = File.ReadAllText(At("out/report.html"));
        Assert.Contains("dynamic closely matches", page);
        Assert.Matches("zipf does not match.*repeat rate", page);
        Assert.Contains("dynamic comes closest", page);
    }

    [Fact]
    public void Two_seeds_of_one_model_are_a_tie_and_a_partial_match_names_what_it_misses()
    {
        var model = new CorpusModel
        {
            VocabularySize = 3000,
            Documents = 300,
            Mu = 4,
            Sigma2 = 0.3,
            Z = 0.1,
        };
        var others = new[]
        {
            Generate(model, seed: 2),
            Generate(model, seed: 3),
            Generate(model with { Sigma2 = 0, Mu = 4.15 }),
        };
        var comparison = Corpus.CompareAsync(Generate(model), others, At("out")).Await();
        string page = File.ReadAllText(At("out/report.html"));
        Assert.All(comparison.Models, other =>
            Assert.Equal(10, other.Seeds.DistinctBy(seed => seed.SimilarityJs).Count())
        );
        Assert.Matches($"a tie between(?=[^:]*{comparison.Models[0].Name})(?=[^:]*{comparison.Models[1].Name})", page);
        Assert.Matches($"{comparison.Models[2].Name} closely matches[^<]*, but misses the lengths", page);
    }

    [Fact]
    public void One_document_follows_no_law_of_lengths_and_has_no_repeat_rate()
    {
        Tool("run", Write("a.txt", "fig plum fig pear"), "-o", "out").Succeeded();
        string page = File.ReadAllText(At("out/report.html"));
        Assert.Contains("One document shows nothing", page);
        Assert.Contains("repeat rate of rare terms cannot be measured", page);
        Assert.DoesNotMatch("close to|0% of the time|1 documents", page);
    }
}
