using System.Xml.Linq;
using CorpusPipeline.Jobs;
using CorpusPipeline.Models;
using CorpusPipeline.Running;

namespace CorpusPipeline.Tests;

/// <summary>Comparisons of several real corpora: their names, sizes, colours and models.</summary>
public class SeveralCorporaTests : Reports
{
    [Theory]
    [InlineData("x/news x/learned", "news,learned")]
    [InlineData("a/corpus b/corpus", "a/corpus,b/corpus")]
    [InlineData("a/t/brown b/t/brown c/other", "a/t/brown,b/t/brown,other")]
    [InlineData("a/same a/same/", "same,same again")]
    [InlineData("run/corpus x/news", "run,news")]
    public void Corpora_go_by_as_much_of_their_paths_as_tells_them_apart(string paths, string names)
    {
        Write("run/report.html", "");
        Assert.Equal(names.Split(','), CorpusNames.ByPath([.. paths.Split(' ').Select(At)], given: null));
    }

    [Fact]
    public void Names_can_be_given_and_raw_files_of_one_name_are_told_apart()
    {
        foreach (var (seed, folder) in "abc".Index())
            Write($"{folder}/brown.txt", string.Join('\n', Make.BurstyTexts(12, seed)));
        string[] command = ["compare", "a/brown.txt", "b/brown.txt", "c/brown.txt", "--format", "lines", "-o", "out"];

        var json = Tool([.. command, "--name", "News", "--json"]).Json();
        Assert.Equal(
            ("News", "b/brown.txt", "News"),
            ((string)json["name"], (string)json["models"][0]["name"], (string)json["models"][0]["against"])
        );
        Assert.Equal(["Corpus comparison: News, b/brown.txt and c/brown.txt"], Page.In(At("out")).All("h1"));
        Tool([.. command, "--name", "x", "--name", "x"]).Failed(2, "same name");
        Tool("stats", "a/brown.txt", "--name", "x", "--name", "y").Failed(2, "more names");
    }

    [Fact]
    public void A_comparison_leads_with_equal_sizes()
    {
        var (small, large) = (
            Ingest(Make.BurstyTexts(100, seed: 1), "small"),
            Ingest(Make.BurstyTexts(1000, seed: 2), "large")
        );
        var page = Report(small, large);
        Assert.Matches(@"^At [\d,]+ tokens each, no corpus differs from the rest beyond chance", page.Findings[0]);
        Assert.Equal(["At equal size", "small", "large"], page.All(".estimates th"));

        var bursty = Make.BurstyTexts(1000, seed: 2).Select(text => EqualSizeTests.Stuttering(new(text)));
        Assert.Matches(
            "bursty is higher than small in [^.]*the repeat rate",
            Report(small, Ingest(bursty, "bursty")).Findings[0]
        );
    }

    [Fact]
    public void A_model_is_judged_against_its_own_corpus_and_takes_its_colour()
    {
        var first = Ingest(Make.BurstyTexts(200, seed: 1, shortest: 10, longest: 20), "short");
        var second = Ingest(Make.BurstyTexts(200, seed: 2, shortest: 80, longest: 120), "long");
        var model = Generate(Calibrator.Describe(second));
        var comparison = Corpus.CompareAsync(first, [second, model], At("out")).Await();

        Assert.Equal(["short", "long"], comparison.Models.Select(other => other.Against));
        Assert.InRange(comparison.Models[1].LengthKs, 0, 0.2);
        var page = Page.In(At("out"));
        Assert.Contains(page.Findings, finding =>
            finding.StartsWith("Set against long, dynamic ", StringComparison.Ordinal)
        );
        Assert.Equal(5, page.Verdicts("dynamic, against long").Length);

        var panels = XDocument.Load(At("out/figures/panels_models.svg")).Root;
        var symbols = panels
            .Elements()
            .Where(each => each.Name.LocalName == "g")
            .Take(3)
            .Select(entry => entry.Elements().First())
            .ToList();
        Assert.Equal(["●", "■", ""], symbols.Select(symbol => symbol.Value));
        Assert.NotEqual((string)symbols[0].Attribute("fill"), (string)symbols[1].Attribute("fill"));
        Assert.Equal((string)symbols[1].Attribute("fill"), (string)symbols[2].Attribute("stroke"));
        Assert.Equal(4, panels.Descendants().Count(each => each.Name.LocalName == "svg"));
    }
}
