using CorpusPipeline.Reporting;

namespace CorpusPipeline.Tests;

public class LabelFitFindingTests : Scratch
{
    private static readonly PartFit Low = new(0.01, 0.005, 0.02, ZDetermined: true, K: 0) { SimilarityJs = 0.01 };
    private static readonly PartFit High = Low with { Z = 0.5, ZLow = 0.3, ZHigh = 0.8 };

    [Fact]
    public void A_failed_fit_is_left_out_of_the_conclusion()
    {
        LabelFit[] fits = [new("a", 1, 100, Low, High), new("b", 1, 100, High with { SimilarityJs = 0.2 }, Low)];
        Assert.Equal(
            "At depth 1, z is higher than in the random sample for 0, lower for 1, and not told apart for 0 of 1 label. "
                + "That leaves out 1 label with a failed or missing fit.",
            LabelFitFinding.Of(fits, hasWholeFailed: false)
        );
        Assert.Equal("failed", ContentTables.OfLabelFits(fits).Rows[2][2]);
        Assert.Contains("nothing is concluded", LabelFitFinding.Of(fits[1..], hasWholeFailed: false));
        Assert.Contains("nothing is concluded", LabelFitFinding.Of(fits, hasWholeFailed: true));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Documents_that_share_a_long_template_give_no_conclusion()
    {
        string template = string.Concat(Enumerable.Repeat(" the", 60));
        var documents = Make.BurstyTexts(120, seed: 1)
            .Select((text, i) => new Document(text + template) { Label = $"{i % 2}" });
        string output = Tool("fit", Ingest(documents).Folder, "--by-label").Succeeded().Output;
        Assert.Contains("nothing is concluded", output);
        Assert.Matches(@"(?m)^0 +60 +failed +failed$", output);
    }
}
