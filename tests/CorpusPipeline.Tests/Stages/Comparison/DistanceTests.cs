using CorpusPipeline.Common;

namespace CorpusPipeline.Tests;

public class DistanceTests : Scratch
{
    [Fact]
    public void A_corpus_is_at_zero_from_itself_and_near_its_halves()
    {
        var model = CorpusModel.Preset("is") with { Documents = 2000 };
        var corpus = Generate(model);
        var comparison = Corpus.CompareAsync(corpus, [corpus, Generate(model with { Model = ModelKind.Zipf, Mu = 4 })]).Await();
        Assert.Equal(["dynamic", "zipf"], comparison.Models.Select(other => other.Name));
        Assert.All(Of(comparison.Models[0]), distance => Assert.Equal(0, distance));
        Assert.All(Of(comparison.Halves).Zip(Of(comparison.Models[1])), pair => Assert.InRange(pair.First, 1e-9, pair.Second / 2));
    }

    [Fact]
    public void Distances_equal_a_count_on_paper()
    {
        var lines = Verbatim with { Format = InputFormat.Lines };
        var distances = Corpus.CompareAsync(Ingest(Write("a", "a a\na a\na a\na"), lines), [Ingest(Write("b", "a b\nc d\ne f g"), lines)]).Await().Models[0];
        Assert.Equal(1.0 / 3, distances.LengthKs, 1e-12);
        Assert.Equal(Math.Log(2), distances.HeapsRms.Value, 1e-12);
        Assert.Equal(1, distances.SimilarityJs);
    }

    private static double[] Of(Distances d) => [d.LengthKs, d.ZipfJs, d.HeapsRms.Value, d.BurstinessJs, d.SimilarityJs.Value];
}
