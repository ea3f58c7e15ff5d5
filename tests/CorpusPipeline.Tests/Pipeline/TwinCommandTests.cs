using System.Text.Json.Nodes;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Tests;

/// <summary>A twin of the sample pages, fitted once.</summary>
public sealed class SampleTwin : Scratch
{
    public SampleTwin()
    {
        Tool("ingest", Repository.Pages, "--keep-order", "-o", "tables").Succeeded();
        Printed = Tool("fit", "tables", "--model", "twin", "-o", "twin.json").Succeeded().Output;
    }

    public string Printed { get; }

    public string Model => At("twin.json");

    public CorpusTables Tables => CorpusTables.Open(At("tables"));
}

public class TwinCommandTests(SampleTwin twin) : Scratch, IClassFixture<SampleTwin>
{
    [Fact]
    public void The_file_is_small_and_holds_no_word()
    {
        var file = JsonNode.Parse(File.ReadAllText(twin.Model));
        Assert.InRange(new FileInfo(twin.Model).Length, 1, 200_000);
        Assert.DoesNotMatch("[:,\\[]\"[^\"]*\"[,\\]}]", file["parameters"].ToJsonString());
    }

    [Fact]
    public void The_vocabulary_grows_as_the_fit_said()
    {
        var model = CorpusModel.Load(twin.Model);
        Assert.Contains("extrapolation", twin.Printed);
        Assert.Equal([840, 8400], model.Fit.ExtrapolatedVocabulary.Select(each => each.Documents));
        Assert.All(model.Fit.ExtrapolatedVocabulary, each =>
        {
            Assert.InRange(each.VocabularySize, each.Low.Value + 1, each.High.Value - 1);
            Assert.Contains($"({Show.Count(each.Low)} to {Show.Count(each.High)})", twin.Printed.Replace('\n', ' '));
        });
        foreach (var (documents, terms) in model.Fit.ExtrapolatedVocabulary)
            Assert.Equal(terms, Generate(model with { Documents = documents }).VocabularySize, 0.05 * terms);
    }

    [Fact]
    public void Text_has_real_words_and_reads_back_as_the_tables()
    {
        Tool("generate", "--from", twin.Model, "--documents", "3000", "-o", "generated", "--text", "text.jsonl")
            .Succeeded();
        Tool("ingest", "text.jsonl", "--stemmer", "none", "--stop-words", "none", "-o", "read").Succeeded();
        Assert.All([TableFiles.Vocabulary, TableFiles.TermFrequencies], file =>
            Assert.Equal(File.ReadAllBytes(At($"generated/{file}")), File.ReadAllBytes(At($"read/{file}")))
        );
        Assert.Subset(
            twin.Tables.ReadTerms().ToHashSet(),
            CorpusTables.Open(At("generated")).ReadTerms()[..200].ToHashSet()
        );
    }

    [Theory]
    [InlineData("twin", "csv")]
    [InlineData("dynamic", "txt")]
    public void Shards_on_any_threads_join_to_the_whole(string kind, string extension)
    {
        var model = (kind == "twin" ? CorpusModel.Load(twin.Model) : CorpusModel.Preset("odp") with { Z = 0.002 }) with
        {
            Documents = 5001,
        };
        Make("whole", shard: null, threads: 1);
        string[] parts =
        [
            .. Enumerable.Range(0, 3).Select(index => Make($"part{index}", (index, 3), threads: 2 + index)),
        ];
        Assert.All([$".{extension}", ".tsv"], ending =>
            Assert.Equal(
                File.ReadAllText(At("whole" + ending)),
                string.Concat(parts.Select(part => File.ReadAllText(part + ending)))
            )
        );

        string Make(string name, (int, int)? shard, int threads)
        {
            var options = new GenerateOptions
            {
                TextPath = At($"{name}.{extension}"),
                Shard = shard,
                Queries = 50,
                QueriesPath = At($"{name}.tsv"),
            };
            Corpus.GenerateTextAsync(model, options, new() { Threads = threads }).Await();
            return At(name);
        }
    }

    [SkippableFact]
    public void A_late_shard_of_a_billion_documents_streams_in_a_small_heap()
    {
        string generate =
            $"corpus-pipeline generate --from {twin.Model} --documents 1000000000 --shard 2499/2500 --text - --text-format jsonl";
        Assert.Matches(
            "^{\"id\":\"999999999\"",
            Bash($"set -o pipefail; DOTNET_GCHeapHardLimit=0x6000000 {generate} | tail -1").Succeeded().Output
        );
    }

    [Fact]
    public void Each_query_has_two_to_four_terms_of_its_document()
    {
        Tool("generate", "--from", twin.Model, "--text", "text.txt", "--queries", "300", "queries.jsonl").Succeeded();
        string[] documents = File.ReadAllLines(At("text.txt"));
        var queries = File.ReadLines(At("queries.jsonl")).Select(line => JsonNode.Parse(line)).ToList();
        var terms = queries.ConvertAll(query => ((string)query["query"]).Split(' ').ToHashSet());
        Assert.Equal(300, queries.Count);
        Assert.Equal([2, 3, 4], terms.Select(each => each.Count).Distinct().Order());
        Assert.All(queries.Zip(terms), each =>
            Assert.Subset(
                documents[Convert.ToInt32((string)each.First["doc_id"], 10)].Split(' ').ToHashSet(),
                each.Second
            )
        );
    }

    [Theory]
    [InlineData("--z 0.1 -o out", "--z has no meaning")]
    [InlineData("--shard 0/2 -o out --text a.txt", "--shard is for text alone")]
    [InlineData("--shard 2/2 --text a.txt", "--shard 2/2")]
    [InlineData("--shard 0/2 --text a.json", "JSON array")]
    [InlineData("--part-mib 1 --text a.txt", "--part-mib is for the documents of a --layout")]
    [InlineData("--min-documents 0 --text a.txt", "--min-documents must be at least 1")]
    [InlineData("--queries 5", "a number and a file")]
    [InlineData("--queries 0 q.tsv", "at least 1")]
    [InlineData("--queries 5 a.txt --text a.txt", "another output")]
    public void An_impossible_request_is_refused_and_writes_nothing(string options, string mention)
    {
        Tool(["generate", "--from", twin.Model, .. options.Split(' ')]).Failed(2, mention);
        Assert.Empty(Directory.GetFileSystemEntries(Root));
    }

    [Fact]
    public void An_edited_model_is_refused_by_its_key_or_generates()
    {
        string[] values = ["-1", "0", "1e300", "1e-300", "0.5", "2147483647", "null", "\"a\"", "[]", "{}"];
        var random = new Random(1);
        int refused = 0;
        for (int round = 0; round < 150; round++)
        {
            var file = JsonNode.Parse(File.ReadAllText(twin.Model));
            file["documents"] = 20;
            var node = file["parameters"];
            while (node is not JsonValue && random.Next(8) > 0)
                node = node is JsonArray list
                    ? list[random.Next(list.Count)]
                    : node[random.Next(node.AsObject().Count)] ?? node;
            node.ReplaceWith(JsonNode.Parse(values[random.Next(values.Length)]));

            var failure = Record.Exception(() =>
                Corpus
                    .GenerateTextAsync(
                        CorpusModel.Load(Write("edited.json", file.ToJsonString())),
                        new() { TextPath = At($"{round}.txt") }
                    )
                    .Await()
            );
            Assert.True(
                failure is null
                    || (
                        failure is CorpusException
                        && failure.Message.Contains("edited.json")
                        && failure.Message.Contains("twin")
                    ),
                $"{round}: {failure}"
            );
            refused += failure is null ? 0 : 1;
        }

        Assert.InRange(refused, 100, 149);
    }

    [Theory]
    [InlineData("one word", false)]
    [InlineData("copies", true)]
    [Trait("Speed", "Slow")]
    public void An_odd_corpus_gets_a_fit_or_the_reason(string kind, bool isPoor)
    {
        string[] words = string.Join(' ', Make.Texts(20, 200)).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        string lines = string.Join(
            '\n',
            kind == "one word" ? words : Enumerable.Repeat(string.Join(' ', words[..300]), 100)
        );
        var tables = Ingest(Write("a.txt", lines), Verbatim with { Format = InputFormat.Lines });
        var model = Corpus.FitAsync(tables, new() { Model = ModelKind.Twin }).Await();
        Assert.Equal(isPoor, model.Fit.HasFailed);
        Assert.Equal(tables.Tokens, Generate(model).Tokens);
        Assert.Equal(
            tables.VocabularySize,
            Enumerable.Range(1, 8).Average(seed => Generate(model, seed).VocabularySize),
            0.05 * tables.VocabularySize
        );
    }
}
