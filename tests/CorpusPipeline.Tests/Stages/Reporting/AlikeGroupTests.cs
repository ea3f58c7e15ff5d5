using CorpusPipeline.Generation;

namespace CorpusPipeline.Tests;

public class AlikeGroupTests : Reports
{
    private const string Section = "The largest groups of alike documents";

    [Fact]
    public void Stubs_and_near_copies_are_grouped_wherever_they_stand()
    {
        var texts = Make.BurstyTexts(300, seed: 1, shortest: 100, longest: 120)
            .Select(text => string.Join(' ', text.Split(' ').Distinct()))
            .ToList();
        Assert.DoesNotContain(Section, Report(Ingest(texts)).Sections);

        string template = texts[1];
        for (int place = 0; place < texts.Count; place += 10)
            texts[place] = "document moved";
        for (int place = 5; place < texts.Count; place += 50)
            texts[place] = $"{template} {PseudoWords.Of(100_000 + place)}";

        var page = Report(Ingest(texts));
        Assert.Equal(3, page.All(".pairs tr").Length);
        Assert.Equal(["document, moved", "30", "2"], page.Cells(".pairs", "0 (document 0)"));
        Assert.Equal("7", page.Cells(".pairs", "1 (document 1)")[1]);
    }

    [SkippableFact]
    [Trait("Speed", "Slow")]
    public void The_moved_pages_of_Industry_Sector_are_among_its_largest_groups()
    {
        var page = Report(Ingest(Needs.Corpus("industry-sector-7"), new()));
        Assert.Contains("document, moved", page.All(".pairs td:nth-child(2)").Take(3));
    }
}
