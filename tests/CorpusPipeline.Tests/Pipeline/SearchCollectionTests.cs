using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Tests;

/// <summary>What <c>twin</c> makes of a spreadsheet with labels and copies, made once.</summary>
public sealed class SampleTwinFiles : Scratch
{
    public static readonly string[] Labels = ["say \"fig\"\\", "plum", "plum", ""];

    public SampleTwinFiles()
    {
        var pages = Words(Repository.Pages, Verbatim with { KeepNumbers = true });
        string[] texts =
        [
            .. pages.SelectMany(page => page.Split(' ').Chunk(30)).Take(360).Select(words => string.Join(' ', words)),
        ];
        var rows = texts
            .Concat(texts[..40])
            .Select((text, row) => new JsonObject { ["text"] = text, ["label"] = Labels[row % 4] });
        Write("rows.jsonl", string.Join('\n', rows.Select(row => row.ToJsonString())));
        Tool(
                "ingest",
                "rows.jsonl",
                "--stemmer=none",
                "--stop-words=none",
                "--keep-numbers",
                "--keep-order",
                "-o",
                "tables"
            )
            .Succeeded();
        Made = Tool("twin", "tables", "--scale", "10", "--queries", "90", "-o", "out").Succeeded();
    }

    public Outcome Made { get; }

    public string PathOf(string name) => At(name);
}

public class SearchCollectionTests(SampleTwinFiles sample) : Scratch, IClassFixture<SampleTwinFiles>
{
    private string Model => sample.PathOf("out/model.json");

    [Fact]
    public void Twin_says_the_size_to_expect_and_how_close_it_is()
    {
        double megabytes = new FileInfo(sample.PathOf("out/corpus.jsonl")).Length / 1e6;
        var said = Regex.Match(sample.Made.Errors, @"Writing 4,000 documents, about [\d,]+ words and ([\d.]+) MB");
        Assert.True(said.Success, sample.Made.Errors);
        Assert.Equal(megabytes, double.Parse(said.Groups[1].Value, CultureInfo.InvariantCulture), 0.05 * megabytes);
        Assert.All(["Burstiness", "Hits for 3 words", "Exact copies"], row => Assert.Contains(row, sample.Made.Output));
    }

    [Fact]
    public void It_has_the_copies_and_the_labels_of_its_corpus()
    {
        var documents = Records(sample.PathOf("out/corpus.jsonl"));
        Assert.Equal(0.9, documents.DistinctBy(document => (string)document["text"]).Count() / 4000.0, 0.01);
        var shares = documents.CountBy(document => (string)document["metadata"]["label"] ?? "");
        Assert.All(shares, label =>
            Assert.Equal(SampleTwinFiles.Labels.Count(label.Key.Equals) / 4.0, label.Value / 4000.0, 0.03)
        );
    }

    /// <summary>BEIR's loader parses each line as JSON, and skips the first line of the judgements.</summary>
    [Fact]
    public void Each_query_of_BEIRs_layout_is_in_the_document_that_is_judged_relevant()
    {
        var texts = Records(sample.PathOf("out/corpus.jsonl"))
            .ToDictionary(each => (string)each["_id"], each => $" {each["text"]} ");
        var queries = Records(sample.PathOf("out/queries.jsonl")).ToDictionary(each => (string)each["_id"]);
        string[] judgements = File.ReadAllLines(sample.PathOf("out/qrels/test.tsv"));
        Assert.Equal(("query-id\tcorpus-id\tscore", 91), (judgements[0], judgements.Length));
        Assert.Equal(30, queries.Values.Count(IsPhrase));
        Assert.All(judgements[1..].Select(line => line.Split('\t')), fields =>
        {
            string query = (string)queries[fields[0]]["text"];
            Assert.All(IsPhrase(queries[fields[0]]) ? [query] : query.Split(' '), part =>
                Assert.Contains($" {part} ", texts[fields[1]])
            );
            Assert.Equal("1", fields[2]);
        });
    }

    [Fact]
    public void The_other_layouts_hold_the_same_collection()
    {
        Tool("generate", "--from", Model, "--layout", "anserini", "--queries", "90", "-o", "anserini").Succeeded();
        Tool("generate", "--from", Model, "--layout", "opensearch", "--queries", "90", "-o", "bulk").Succeeded();
        var documents = Records(sample.PathOf("out/corpus.jsonl"))
            .Select(each => $"{each["_id"]} {each["metadata"]["label"]} {each["text"]}");
        var queries = Records(sample.PathOf("out/queries.jsonl"));
        var judgements = File.ReadLines(sample.PathOf("out/qrels/test.tsv")).Skip(1).Select(line => line.Split('\t'));

        Assert.Equal(
            documents,
            Records(At("anserini/collection/documents.jsonl"))
                .Select(each => $"{each["id"]} {each["label"]} {each["contents"]}")
        );
        var topics = queries.ToLookup(IsPhrase, each => $"{each["_id"]}\t{each["text"]}");
        Assert.Equal(topics[false], File.ReadLines(At("anserini/topics.tsv")));
        Assert.Equal(topics[true], File.ReadLines(At("anserini/topics-phrases.tsv")));

        var actions = Records(At("bulk/documents.ndjson")).Chunk(2);
        Assert.Equal(
            documents,
            actions.Select(pair => $"{pair[0]["index"]["_id"]} {pair[1]["label"]} {pair[1]["text"]}")
        );
        var searches = Records(At("bulk/queries.ndjson")).Chunk(2).Select(pair => pair[1]["query"]);
        Assert.Equal(
            queries.Select(each => $"{each["text"]}"),
            searches.Zip(queries, (search, query) => $"{search[IsPhrase(query) ? "match_phrase" : "match"]["text"]}")
        );

        Assert.All(["anserini", "bulk"], folder =>
            Assert.Equal(
                judgements.Select(fields => $"{fields[0]} 0 {fields[1]} 1"),
                File.ReadLines(At($"{folder}/qrels.txt"))
            )
        );
    }

    [Fact]
    public void Shards_of_a_layout_on_any_threads_join_to_what_twin_wrote()
    {
        foreach (int index in new[] { 0, 1, 2 })
        {
            var options = new GenerateOptions { Queries = 90, Shard = (index, 3) };
            Corpus
                .GenerateCollectionAsync(
                    CorpusModel.Load(Model),
                    At("parts"),
                    SearchLayout.Beir,
                    options,
                    new() { Threads = 1 + 3 * index }
                )
                .Await();
        }

        Assert.All(["corpus.jsonl", "queries.jsonl", "qrels/test.tsv"], name =>
        {
            var parts = Directory.GetFiles(At("parts"), name.Replace(".", "-*.")).Order(StringComparer.Ordinal);
            Assert.Equal(File.ReadAllText(sample.PathOf($"out/{name}")), string.Concat(parts.Select(File.ReadAllText)));
        });
    }

    [Fact]
    public void Parts_are_full_join_to_the_whole_and_are_listed_in_the_workload()
    {
        const int PartBytes = 1 << 18;
        Tool("generate", "--from", Model, "--layout", "bulk", "-o", "whole").Succeeded();
        Tool("generate", "--from", Model, "--layout", "bulk", "--part-mib", "0.25", "-o", "cut").Succeeded();
        var parts = new DirectoryInfo(At("cut")).GetFiles("documents*").OrderBy(part => part.Name).ToList();
        Assert.Equal(
            File.ReadAllText(At("whole/documents.ndjson")),
            string.Concat(parts.Select(part => File.ReadAllText(part.FullName)))
        );
        Assert.InRange(parts.Count, 3, 9);
        Assert.All(parts[..^1], part => Assert.InRange(part.Length, PartBytes - 1000, PartBytes));

        var listed = JsonNode.Parse(File.ReadAllText(At("cut/workload.json")))["corpora"][0]["documents"].AsArray();
        Assert.Equal(
            parts.Select(part => $"{part.Name} {Records(part.FullName).Count / 2.0} {part.Length}"),
            listed.Select(each => $"{each["source-file"]} {each["document-count"]} {each["uncompressed-bytes"]}")
        );

        var fewer = Tool(
            "generate",
            "--from",
            Model,
            "--layout",
            "bulk",
            "--part-mib",
            "9",
            "-o",
            "cut",
            "--overwrite"
        );
        Assert.Contains("documents-00001.ndjson and any later parts are left", fewer.Succeeded().Errors);
    }

    [Theory]
    [InlineData("--part-mib=50", false)]
    [InlineData("--seed=1", true)]
    [Trait("Speed", "Slow")]
    public void A_file_that_is_too_large_for_a_request_gets_a_warning(string flag, bool warns)
    {
        var made = Tool("generate", "--from", Model, "--layout=bulk", "--documents=6e5", flag, "-o", "out").Succeeded();
        Assert.InRange(new DirectoryInfo(At("out")).GetFiles("documents*").Sum(file => file.Length), 105e6, 200e6);
        Assert.Equal(warns, made.Errors.Contains("--part-mib"));
    }

    [Fact]
    public void With_pseudo_words_no_file_holds_a_word_a_label_or_a_path_of_the_corpus()
    {
        var made = Tool(
            "twin",
            sample.PathOf("rows.jsonl"),
            "--pseudo-words",
            "--documents",
            "1e3",
            "-o",
            "out",
            "--json"
        );
        Assert.Equal(1000, (int)made.Json()["documents"]);
        Assert.InRange(new FileInfo(At("out/model.json")).Length, 1, 200_000);
        Assert.Null(JsonNode.Parse(File.ReadAllText(At("out/model.json")))["corpus"]);

        var real = CorpusTables.Open(sample.PathOf("tables")).ReadTerms().Where(term => term.Length > 4).ToHashSet();
        var records = Records(At("out/corpus.jsonl"));
        Assert.DoesNotContain(
            records.Concat(Records(At("out/queries.jsonl"))).SelectMany(each => $"{each["text"]}".Split(' ')),
            real.Contains
        );
        Assert.All(records, each => Assert.Matches(@"^(label-\d)?$", $"{each["metadata"]["label"]}"));
        Assert.Equal(
            ["corpus.jsonl", "model.json", "qrels/test.tsv", "queries.jsonl"],
            Snapshot("out").Select(file => file.Split(' ')[0].Replace('\\', '/'))
        );
    }

    [Theory]
    [InlineData("--scale 2 --documents 5", 2, "not both")]
    [InlineData("--scale 0", 2, "above 0")]
    [InlineData("--queries 0", 2, "at least 1")]
    [InlineData("--min-documents 0", 2, "--min-documents must be at least 1")]
    [InlineData("--part-mib 0", 2, "--part-mib must be above 0")]
    [InlineData("--layout solr", 2, "anserini")]
    [InlineData("--stemmer porter2", 2, "--stemmer")]
    [InlineData("--sample 5", 1, "--chunk")]
    public void An_impossible_twin_is_refused_and_nothing_is_written(string options, int exit, string mention)
    {
        Tool(["twin", sample.PathOf("rows.jsonl"), .. options.Split(' '), "-o", "out"]).Failed(exit, mention);
        Assert.Empty(Directory.GetFileSystemEntries(Root));
    }

    [Fact]
    public void A_layout_replaces_nothing_unasked()
    {
        Write("out/queries.jsonl", "mine");
        Tool("generate", "--from", Model, "--layout", "beir", "-o", "out").Failed(1, "queries.jsonl", "--overwrite");
        Assert.Equal("mine", File.ReadAllText(At("out/queries.jsonl")));
    }

    private static bool IsPhrase(JsonNode query) => (string)query["metadata"]["type"] == "phrase";

    private static List<JsonNode> Records(string path) =>
        [.. File.ReadLines(path).Select(line => JsonNode.Parse(line))];
}
