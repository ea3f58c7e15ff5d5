using CorpusPipeline.Files;
using CorpusPipeline.Models;
using CorpusPipeline.Running;
using CorpusPipeline.Statistics;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Tests;

public class ManyLabelsTests : Scratch
{
    [Theory]
    [InlineData(1)]
    [InlineData(900)]
    public void Labels_that_wait_for_a_later_pass_get_the_same_figures(long room)
    {
        var tables = Labelled(documents: 300, labels: 7);
        var vocabulary = new MeasuredVocabulary(tables, Measurement.Of(tables, new(), new Job()));
        var inPasses = new LabelCensus(tables, vocabulary, keyTermsKept: 20, new Job()) { MostSumsAtOnce = room };
        var atOnce = new LabelCensus(tables, vocabulary, keyTermsKept: 20, new Job());
        Assert.Equal(Json.Write(atOnce.Measure(7)), Json.Write(inPasses.Measure(7)));
    }

    [Fact]
    public void A_part_in_memory_is_the_part_on_disk()
    {
        var tables = Labelled(documents: 200, labels: 2);
        HashSet<long> positions = [150, 3, 77, 0];
        using var held = new CorpusParts(tables, toHold: [positions, [3, 4]], new Job());
        using var stored = new CorpusParts(tables, toHold: [], new Job());
        string[] expected = Describe(stored.At(positions));

        File.Delete(tables.PathOf(TableFiles.TermFrequencies));
        Assert.Equal(4, expected.Length);
        Assert.Equal(expected, Describe(held.At(positions)));

        static string[] Describe(IEnumerable<CountedDocument> documents) =>
            [.. documents.Select(each => Json.Write(new[] { each.Terms.ToArray(), each.Counts.ToArray() }))];
    }

    [SkippableFact]
    [Trait("Speed", "Slow")]
    public void A_million_labels_fit_in_512_MB()
    {
        var rows = Enumerable.Range(0, 1_000_000).Select(row => $"author {row},fig pear plum{(char)('a' + row % 26)}");
        File.WriteAllLines(At("in.csv"), rows.Prepend("label,text"));
        var outcome = Bash(
            """
            export DOTNET_GCHeapHardLimit=0x20000000
            corpus-pipeline stats in.csv --by-label --similarity-documents 500 --json > stats.json
            grep -c '"label": "author' stats.json
            """
        );
        Assert.Equal("1000000\n", outcome.Succeeded().Output);
        Bash("DOTNET_GCHeapHardLimit=0x8000000 corpus-pipeline stats in.csv --by-label --similarity-documents 500")
            .Failed(1, "Out of memory", "label");
    }

    [Fact]
    public void Too_many_documents_to_measure_are_refused_by_name()
    {
        var tables = Labelled(documents: 3, labels: 1);
        var counts = tables.Manifest.Counts with { Documents = 3_000_000_000 };
        var huge = new CorpusTables(tables.Folder, tables.Manifest with { Counts = counts });
        string message = Assert.Throws<CorpusException>(() => Measure(huge)).Message;
        Assert.StartsWith($"{tables.Folder}: holds more than the 2,000,000,000 documents", message);
    }

    private CorpusTables Labelled(int documents, int labels) =>
        Ingest(
            Make.BurstyTexts(documents, seed: 1).Select((text, row) => new Document(text) { Label = $"{row % labels}" })
        );
}
