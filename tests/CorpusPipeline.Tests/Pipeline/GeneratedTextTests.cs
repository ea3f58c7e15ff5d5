using CorpusPipeline.Running;

namespace CorpusPipeline.Tests;

public class GeneratedTextTests : Scratch
{
    [Theory]
    [InlineData("g.jsonl.gz", "read_ndjson")]
    [InlineData("g.NDJSON", "read_ndjson")]
    [InlineData("g.json.zst", "read_json")]
    [InlineData("g.csv", "read_csv")]
    [InlineData("g.tsv.gz", "read_csv")]
    public void DuckDB_finds_what_the_name_says(string name, string reader)
    {
        var real = Ingest(Write("a.csv", "text,label\nfig fig plum,\"x, \"\"y\"\"\"\nrye oat,z\nplum,\n"));
        var model = new CorpusModel
        {
            Model = ModelKind.Topic,
            VocabularySize = 1,
            Documents = 1,
            Mu = 0,
            Sigma2 = 0,
        };
        Corpus.GenerateAsync(model, At("topic"), new() { Corpus = real, TextPath = At(name) }).Await();
        Assert.Equal(
            ["3", "2", "x, \"y\"", "6"],
            Duck.Row(
                Root,
                $"SELECT count(*), max(id), min(label), sum(len(split(text, ' ')))::INT FROM {reader}('{name}')"
            )
        );
    }

    [Fact]
    public void A_compressed_model_and_compressed_text_are_read_back()
    {
        var model = CorpusModel.Preset("is") with { Documents = 20 };
        model.Save(At("model.json.gz"));
        Assert.Equal(model, CorpusModel.Load(At("model.json.gz")));
        Corpus.GenerateAsync(model, At("out"), new() { TextPath = At("g.txt.bz2") }).Await();
        Assert.Equal("BZh"u8, File.ReadAllBytes(At("g.txt.bz2")).AsSpan(0, 3));
        Assert.Equal(20, Words(At("g.txt.bz2"), Verbatim with { Format = InputFormat.Lines }).Length);
    }

    [Theory]
    [InlineData("g.parquet")]
    [InlineData("g.txt.xz")]
    [InlineData("g.tar.gz")]
    public void A_name_that_cannot_be_kept_is_refused(string name)
    {
        Tool("generate", "--preset", "is", "-o", "out", "--text", name).Failed(2, name, "cannot be written");
        Assert.Empty(Directory.GetFileSystemEntries(Root));
    }
}
