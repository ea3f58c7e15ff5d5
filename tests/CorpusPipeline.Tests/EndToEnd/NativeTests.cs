using CorpusPipeline.Terms;

namespace CorpusPipeline.Tests;

/// <summary>Code that a library reaches only by reflection can be missing from the native build.</summary>
[Trait("Speed", "Slow")]
public class NativeTests : Scratch
{
    public NativeTests() => Skip.If(Repository.Tool == Repository.OrdinaryTool, "make test-native runs these.");

    [SkippableTheory]
    [InlineData("tests/Cases")]
    [InlineData("tests/Misreads")]
    public void Every_reader_gives_the_same_in_both_builds(string folder) =>
        Assert.All(Directory.GetFileSystemEntries(Repository.At(folder)), input => AssertSame("tokens", input));

    [SkippableFact]
    public void Archives_and_columns_of_every_type_are_read_alike()
    {
        Write("pages/a.txt", "fig plum");
        Write("b.txt.zst", Make.Zstd(Make.Bytes("pear")));
        Bash("tar cJf a.tar.xz pages; python3 -m zipfile -c a.zip pages").Succeeded();
        AssertSame("tokens", At("a.tar.xz"), At("a.zip"), At("b.txt.zst")).Succeeded();

        string[] values =
        [
            "1::TINYINT",
            "1::SMALLINT",
            "1::UINTEGER",
            "1::BIGINT",
            "1.5::FLOAT",
            "1.5::DOUBLE",
            "1.5",
            "true",
            "DATE '2020-01-02'",
            "TIMESTAMP '2020-01-02'",
            "uuid()",
        ];
        string[] codecs = ["snappy", "zstd", "gzip", "brotli", "lz4_raw"];
        foreach (var (index, value) in values.Index())
            Duck.Row(
                Root,
                $"COPY (SELECT 'fig' AS text, {value} AS id, {value} AS label) TO '{At($"pages/{index}.parquet")}' (COMPRESSION {codecs[index % codecs.Length]})"
            );
        AssertSame("ingest", At("pages"), "-o", "tables").Succeeded();
        AssertSameTables("ordinary/tables", "native/tables");
    }

    [SkippableFact]
    public void Every_stemmer_stems_alike()
    {
        string text = Write("a.txt", "running taloissaan kirjoihin kitaplarımız Häuser книгами nationalités ανθρώπων");
        Assert.All(Stemmers.All, stemmer => AssertSame("tokens", text, "--stemmer", stemmer).Succeeded());
    }

    [SkippableFact]
    public void A_run_writes_the_same_files()
    {
        AssertSame("run", Repository.Pages, Repository.At("configs/sample/wiki.xml"), "--by-label", "-o", "out")
            .Succeeded();
        AssertSame("fit", "out/corpus", "--json").Succeeded();
        Assert.Equal(Snapshot("ordinary"), Snapshot("native").AsEnumerable());
    }

    [SkippableFact]
    public void Text_is_kept_written_and_searched_alike()
    {
        foreach (int shard in new[] { 0, 1 })
            AssertSame(
                    "ingest",
                    Repository.Pages,
                    "--keep-text",
                    "--dedupe",
                    "--chunk=50",
                    $"--shard={shard}/2",
                    "-o",
                    $"{shard}"
                )
                .Succeeded();
        AssertSame("merge", "0", "1", "-o", "tables", "--json").Succeeded();
        AssertSame("text", "tables", "-o", "text.parquet", "--json").Succeeded();
        AssertSame("text", Repository.Pages, "--main-text", "-o", "text.jsonl.bz2").Succeeded();
        AssertSame("find", "tables", "star", "--json").Succeeded();
        Assert.Equal(Snapshot("ordinary"), Snapshot("native").AsEnumerable());
    }

    [SkippableFact]
    public void Twin_writes_the_same_collection()
    {
        AssertSame("twin", Repository.Pages, "--json", "-o", "out").Succeeded();
        Assert.Equal(Snapshot("ordinary"), Snapshot("native").AsEnumerable());
    }

    [SkippableTheory]
    [InlineData("industry-sector-7")]
    [InlineData("odp-csv")]
    [InlineData("odp-rdf")]
    [InlineData("wikiextractor-en-2018ids")]
    [InlineData("wiki-xml/wp2txt-en-a.bz2")]
    [InlineData("warc")]
    public void Real_corpora_give_the_same_tables(string corpus)
    {
        AssertSame("ingest", Needs.Corpus(corpus), "--skip-damaged", "-o", "tables").Succeeded();
        AssertSameTables("ordinary/tables", "native/tables");
    }

    private Outcome AssertSame(params string[] arguments)
    {
        var native = RunIn("native", Repository.Tool);
        Assert.Equal(RunIn("ordinary", Repository.OrdinaryTool), native);
        return native;

        Outcome RunIn(string folder, string tool) =>
            Outcome.Of(Directory.CreateDirectory(At(folder)).FullName, [tool, .. arguments, "--quiet"]);
    }
}
