using System.Security.Cryptography;
using System.Text.Json.Nodes;
using CorpusPipeline.Files;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Tests;

/// <summary>
/// What earlier releases wrote, from <c>tests/Stored</c>. A new version of a format adds a set there and a migration, and
/// leaves the old sets alone.
/// </summary>
public class StoredFormatTests : Scratch
{
    private static readonly string FirstRelease = Repository.At("tests/Stored/v1");
    private static readonly string SecondRelease = Repository.At("tests/Stored/v1-release-1.1");
    private static readonly string SecondVersion = Repository.At("tests/Stored/v2");
    private static readonly string ThirdVersion = Repository.At("tests/Stored/v3");
    private static readonly string ThirdRelease = Repository.At("tests/Stored/v2-release-1.2");

    [Fact]
    public void The_tables_model_and_config_of_release_1_0_open_whole()
    {
        var tables = OpenWhole($"{FirstRelease}/corpus");
        Assert.Equal((40, 1), (tables.Documents, tables.Skipped["excluded"]));
        AssertModelOpensWhole($"{FirstRelease}/model.json");

        Tool("generate", "--from", $"{FirstRelease}/model.json", "-o", "generated").Succeeded();
        Assert.Equal(
            CorpusTables.Open($"{FirstRelease}/synthetic").ReadTerms(),
            CorpusTables.Open(At("generated")).ReadTerms()
        );
        var run = Tool("run", "--config", $"{FirstRelease}/config.toml", "-o", "out", "--json").Json();
        Assert.Equal(40, (int)run["corpus"]["documents"]);
    }

    [Fact]
    public void The_tables_of_release_1_1_open_whole() =>
        Assert.Equal(84, OpenWhole($"{SecondRelease}/corpus").Documents);

    [Fact]
    public void In_version_1_a_term_stands_in_for_its_word()
    {
        var tables = CorpusTables.Open($"{SecondRelease}/corpus");
        using var batch = tables.ReadVocabulary().Single();
        Assert.Equal(tables.ReadTerms(), ((IEnumerable<string>)batch.Column("word")).ToArray());
        Assert.All(Measure(tables).TopTerms, term => Assert.Equal(term.Term, term.Word));
    }

    [Theory]
    [InlineData("corpus")]
    [InlineData("selected")]
    public void Tables_of_version_2_open_whole(string name)
    {
        var stored = OpenWhole($"{SecondVersion}/{name}");
        Assert.Equal(["file", "words_in_name", "meta_source"], stored.ExtraColumns);

        // A selection of everything reads every file, and works the words out anew from the spellings.
        Tool("select", stored.Folder, "-o", "copy").Succeeded();
        Assert.All(["documents", "vocabulary", "term_frequencies", "tokens"], table =>
            Assert.Equal(
                ["0", "true"],
                Duck.Row(
                    Root,
                    $"SELECT (SELECT count(*) FROM (FROM '{stored.Folder}/{table}.parquet' EXCEPT FROM 'copy/{table}.parquet')), (count(*) > 0)::varchar FROM 'copy/{table}.parquet'"
                )
            )
        );
    }

    [Fact]
    public void The_config_stored_with_version_2_runs() =>
        Assert.Equal(
            40,
            (int)Tool("ingest", "--config", $"{SecondVersion}/config.toml", "-o", "out", "--json").Json()["documents"]
        );

    /// <summary>Each hash is that of the text which release 1.1 generated from the file.</summary>
    [Theory]
    [InlineData("model.json", "97114783355e5fe0")]
    [InlineData("model-zipf.json", "8b06507a3c7581d4")]
    [InlineData("model-topic.json", "4b568e78bab3d974")]
    [InlineData("model-anchored.json", "967a1e872f5c8fcb")]
    [InlineData("model-twin.json", "7b4ae6aba63c96d0")]
    public void A_model_of_release_1_1_opens_whole_and_generates_what_it_did(string file, string sha256) =>
        AssertGenerates($"{SecondRelease}/{file}", sha256);

    /// <summary>It has word order, copies and labels. The hash is that of the text from the commit that stored it.</summary>
    [Fact]
    public void A_twin_of_version_2_opens_whole_and_generates_what_it_did()
    {
        string model = Repository.At("tests/Stored/v2-twin/model.json");
        AssertModelOpensWhole(model);
        Tool("generate", "--from", model, "--layout", "beir", "-o", "out").Succeeded();
        Assert.StartsWith(
            "6e522d6d2fc030c3",
            Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(At("out/corpus.jsonl"))))
        );
    }

    [Theory]
    [InlineData("corpus", 84)]
    [InlineData("synthetic", 84)]
    [InlineData("pieces", 42)]
    [InlineData("shard-0", 21)]
    [InlineData("merged", 33)]
    public void The_tables_of_release_1_2_open_whole(string name, int documents) =>
        Assert.Equal(documents, OpenWhole($"{ThirdRelease}/{name}").Documents);

    /// <summary>Each hash is that of the text which release 1.2 generated from the file.</summary>
    [Theory]
    [InlineData("model.json", "97114783355e5fe0")]
    [InlineData("model-zipf.json", "8b06507a3c7581d4")]
    [InlineData("model-topic.json", "4b568e78bab3d974")]
    [InlineData("model-anchored.json", "967a1e872f5c8fcb")]
    [InlineData("model-twin.json", "f25a46f8538f874a")]
    public void A_model_of_release_1_2_opens_whole_and_generates_what_it_did(string file, string sha256) =>
        AssertGenerates($"{ThirdRelease}/{file}", sha256);

    [Fact]
    public void The_config_of_release_1_2_runs() =>
        Assert.Equal(
            40,
            (int)Tool("ingest", "--config", $"{ThirdRelease}/config.toml", "-o", "out", "--json").Json()["documents"]
        );

    [Fact]
    public void Shards_of_release_1_2_merge_as_they_did()
    {
        Tool("merge", $"{ThirdRelease}/shard-0", $"{ThirdRelease}/shard-1", "-o", "out").Succeeded();
        var (then, now) = (CorpusTables.Open($"{ThirdRelease}/merged"), CorpusTables.Open(At("out")));
        Assert.All(then.Manifest.Files.Keys.Where(name => Path.GetExtension(name) == ".parquet"), name =>
            Assert.Equal(
                Duck.Rows(then.Folder, $"SELECT t::TEXT FROM '{name}' t"),
                Duck.Rows(now.Folder, $"SELECT t::TEXT FROM '{name}' t")
            )
        );
        Assert.Equal(then.Skipped, now.Skipped);
    }

    [Fact]
    public void The_pieces_of_release_1_2_are_known_as_pieces() =>
        Assert.Contains("pieces of 26 texts", Measure(CorpusTables.Open($"{ThirdRelease}/pieces")).IntervalsNote);

    [Theory]
    [InlineData("parts", 2)]
    [InlineData("joined", null)]
    public void Tables_of_version_3_open_whole(string name, int? parts)
    {
        var stored = OpenWhole($"{ThirdVersion}/{name}");
        Assert.Equal((3, parts), (stored.Manifest.FormatVersion, stored.Manifest.Parts));

        Tool("select", stored.Folder, "-o", "copy").Succeeded();
        AssertSameRows(stored, CorpusTables.Open(At("copy")));
    }

    [Fact]
    public void Shards_of_version_3_merge_as_they_did()
    {
        Tool(["merge", .. Directory.GetDirectories(ThirdVersion, "shard-*"), "-o", "out"]).Succeeded();
        AssertSameRows(CorpusTables.Open($"{ThirdVersion}/parts"), CorpusTables.Open(At("out")));
    }

    [Fact]
    public void The_stored_keys_of_version_3_find_copies_and_near_copies_in_new_text()
    {
        string[] texts = [.. CorpusTables.Open($"{ThirdVersion}/parts").ReadPlainTexts().Take(2)];
        Write("new/copy.txt", texts[0]);
        Write("new/near.txt", $"{texts[1]} indeed");
        Tool("ingest", "new", "--dedupe", "--near-duplicates", "-o", "added").Succeeded();

        Tool("merge", $"{ThirdVersion}/parts", "added", "-o", "all").Succeeded();

        var dropped = CorpusTables.Open(At("all")).ReadDroppedDocuments().TakeLast(2);
        Assert.Equal(
            [("copy.txt", "dedupe"), ("near.txt", "near_duplicates")],
            dropped.Select(row => (row.Source, row.Step))
        );
    }

    [Fact]
    public void The_config_stored_with_version_3_runs() =>
        Assert.Equal(
            6,
            Tool("ingest", "--config", $"{ThirdVersion}/config.toml", "-o", "out", "--json")
                .Json()["cleaning"]
                .AsArray()
                .Count
        );

    private void AssertGenerates(string model, string sha256)
    {
        AssertModelOpensWhole(model);
        Tool("generate", "--from", model, "--text", "text").Succeeded();
        Assert.StartsWith(sha256, Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(At("text")))));
    }

    private static CorpusTables OpenWhole(string folder)
    {
        var tables = CorpusTables.Open(folder);
        string documents = tables.Manifest.Parts is null ? "documents.parquet" : $"{folder}/documents.parquet/*";
        Assert.Equal(
            Duck.Row(folder, $"SELECT count(*), sum(length) FROM read_parquet('{documents}')"),
            new[] { $"{tables.ReadAll().Count()}", $"{tables.ReadAll().Sum(document => document.Length)}" }
        );
        AssertKeeps($"{folder}/manifest.json", Json.Write(tables.Manifest));
        return tables;
    }

    private static void AssertModelOpensWhole(string path) => AssertKeeps(path, CorpusModel.Load(path).ToJson(path));

    private static void AssertKeeps(string path, string rewritten) =>
        AssertKeeps(JsonNode.Parse(File.ReadAllText(path)), JsonNode.Parse(rewritten));

    /// <summary>An object may gain keys. All else must be equal.</summary>
    private static void AssertKeeps(JsonNode stored, JsonNode rewritten)
    {
        if (stored is JsonObject entries)
            Assert.All(entries, entry => AssertKeeps(entry.Value, rewritten[entry.Key]));
        else
            Assert.True(JsonNode.DeepEquals(stored, rewritten), stored?.GetPath());
    }
}
