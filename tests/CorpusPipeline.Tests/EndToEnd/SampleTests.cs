using System.Globalization;
using System.Text.RegularExpressions;

namespace CorpusPipeline.Tests;

/// <summary>The bundled sample must show the product working.</summary>
public class SampleTests : Scratch
{
    private static readonly string Sites = Repository.At("configs/sample/sites");

    [Fact]
    [Trait("Speed", "Slow")]
    public void A_run_fails_no_fit_and_leads_with_its_findings()
    {
        var run = Tool("run", "--config", Repository.At("configs/sample.toml"), "-o", "out").Succeeded();
        Assert.DoesNotContain("warning", run.Errors);
        Assert.DoesNotContain("failed", run.Output);
        Assert.All(run.Output.Split('\n').SkipLast(2), line => Assert.InRange(line.Length, 0, 80));

        string findings = run.Output.Split("\n\n")[0].Replace("\n  ", " ");
        Assert.Collection(
            findings.Split('\n'),
            line => Assert.StartsWith("- Term frequencies differ from Zipf's law", line),
            line => Assert.Contains("each doubling of the text adds about", line),
            line => Assert.StartsWith("- A rare term comes again in", line),
            line => Assert.StartsWith("- The paper's model, dynamic, is close in similarity", line),
            line => Assert.StartsWith("- Of the models, twin is a match or close in 5 of the 5", line)
        );
        string shown = Regex.Match(findings, @"comes again in ([\d.]+)%").Groups[1].Value;
        double percent = double.Parse(shown, CultureInfo.InvariantCulture);
        Assert.Equal(100 * Measure(CorpusTables.Open(At("out/corpus"))).RepeatRate.Value, percent, 0.5);
    }

    [Fact]
    public void Each_label_has_key_terms()
    {
        var labels = Tool("stats", Sites, "--by-label", "--json").Json()["labels"].AsArray();
        Assert.Equal(6, labels.Count);
        Assert.All(labels, label => Assert.NotEmpty(label["key_terms"].AsArray()));
    }

    [Fact]
    public void Cleaning_takes_menus_and_copies()
    {
        var cleaned = Tool("ingest", Sites, "--clean", "-o", "clean", "--json").Json();

        // Each of the six labels has three copies or near-copies.
        Assert.Equal(610 - 18, (int)cleaned["documents"]);
        Assert.All(cleaned["cleaning"].AsArray(), step => Assert.True((long)step["tokens"] > 0, $"{step}"));
    }
}
