using System.Text.RegularExpressions;
using CorpusPipeline.Files;

namespace CorpusPipeline.Tests;

public class ManualTests : Scratch
{
    [SkippableTheory]
    [InlineData("README.md")]
    [InlineData("docs/twin.md")]
    [InlineData("docs/cleaning.md")]
    [Trait("Speed", "Slow")]
    public void A_pages_commands_run_in_their_order(string page)
    {
        Write("book.txt", string.Join("\n\n", Make.Texts(400, 200)));
        string script = string.Join('\n', CommandsOf(page))
            .Replace("path/to/corpus", Shell.Quote(Repository.Pages))
            .Replace("path/to/", "");
        Bash(script).Succeeded();
    }

    [SkippableFact]
    [Trait("Speed", "Slow")]
    public void The_guides_commands_run_in_their_order_and_show_what_it_says()
    {
        string download = $"mkdir data; ln -s {Shell.Quote(Needs.Variable("CORPORA"))} data/corpora";
        var outcome = Bash(string.Join('\n', [download, .. CommandsOf("docs/guide.md")])).Succeeded();
        Assert.All(["looks Turkish", "looks like windows-1254"], warning =>
            Assert.Equal(1, Regex.Count(outcome.Errors, warning))
        );
        Assert.All(["a frequency of 1,000", "0.59", "twin is a match or close in 5 of the 5"], claim =>
            Assert.Contains(claim, Page.In(At("out/sectors")).Text)
        );
        Assert.All(["oil", "patient"], term => Assert.Contains(term, Page.In(At("out/energy-health")).Text));

        // The guide's Python needs the wheel, so make test-wheel runs that.
        string printed = RunGuidesR();
        Assert.Matches(@"\$energy\.sector\n[^\n]*\boil\b", printed);
    }

    [SkippableFact]
    [Trait("Speed", "Slow")]
    public void The_guides_R_gives_quanteda_every_document_with_its_own_counts()
    {
        Write("in/fruit/a.txt", "Figs, figs and plums");
        Write("in/grain/b.txt", "Rye");
        Write("in/grain/empty.txt", "and the");
        Tool("ingest", "in", "-o", "out/sectors/corpus").Succeeded();
        string printed = RunGuidesR("cat(pages$source, ntoken(pages), featnames(pages), colSums(pages))");
        Assert.EndsWith("fruit/a.txt grain/b.txt grain/empty.txt 3 1 0 figs plums rye 2 1 1", printed);
    }

    [Fact]
    public void The_sql_example_runs()
    {
        Tool("ingest", Repository.Pages, "-o", "out/corpus").Succeeded();
        Assert.Equal(3, Duck.Row(Root, Repository.CodeBlocks("docs/tables.md", "sql").Single()).Length);
    }

    [Fact]
    public void The_step_example_runs()
    {
        string example = Repository.CodeBlocks("docs/library.md", "csharp").Last();
        Assert.EndsWith(example, File.ReadAllText(Repository.At("tests/CorpusPipeline.Tests/EndToEnd/NoStubs.cs")));
        Write("in/a.html", "<p>A ripe<p>fig");
        Write("in/b.html", "<p>Moved here");
        var tables = Ingest(At("in"), new() { Steps = [new NoStubs(3)] });
        Assert.Equal(["b.html", "", "no_stubs", "too_short", ""], Duck.Row(tables.Folder, "FROM 'dropped.parquet'"));
        Assert.Equal(["a.html"], Rows(tables).Select(row => row.Source));
    }

    [Fact]
    public void The_config_example_runs()
    {
        Write("pages/a.txt", "Häuser");
        Assert.Equal(
            "haus\n",
            Tool("tokens", "--config", Write("my.toml", Repository.CodeBlocks("docs/configs.md", "toml").Single()))
                .Succeeded()
                .Output
        );
    }

    private string RunGuidesR(string afterwards = "")
    {
        string script = Write("guide.R", Repository.CodeBlocks("docs/guide.md", "r").Single() + afterwards);
        return Outcome.Of(Root, [$"{Python.Folder}/bin/Rscript", script]).Succeeded().Output;
    }

    /// <summary>The tool's commands in a page's shell blocks, and then those in the last column of its tables.</summary>
    private static List<string> CommandsOf(string page)
    {
        var lines = Repository.CodeBlocks(page, "sh").SelectMany(block => block.Split('\n'));
        var cells = Regex.Matches(File.ReadAllText(Repository.At(page)), @"\| `((?:run|stats|fit|compare) [^`]*)`");
        List<string> commands =
        [
            .. lines.Where(line => line.StartsWith("corpus-pipeline ", StringComparison.Ordinal)),
            .. cells.Select(cell => $"corpus-pipeline {cell.Groups[1]}"),
        ];
        Assert.NotEmpty(commands);
        return commands;
    }

    [Fact]
    public void Links_between_pages_lead_somewhere() =>
        Assert.All(
            Directory.GetFiles(Repository.At("docs"), "*.md").Concat(Directory.GetFiles(Repository.Root, "*.md")),
            page =>
                Assert.All(Regex.Matches(File.ReadAllText(page), @"\]\((?!https?:)([^)#]+)"), link =>
                    Assert.True(Path.Exists(Path.Join(Path.GetDirectoryName(page), link.Groups[1].Value)), link.Value)
                )
        );
}
