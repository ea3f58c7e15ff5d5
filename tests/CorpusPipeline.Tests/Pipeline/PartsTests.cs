using CorpusPipeline.Files;
using CorpusPipeline.Ingest;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Tests;

public class PartsTests : Scratch
{
    private static readonly IngestOptions Everything = new() { KeepOrder = true, KeepText = true };

    public static TheoryData<IngestOptions> Options =>
        [
            new IngestOptions(),
            Everything with
            {
                Dedupe = true,
                Sample = 60,
                Metadata = "metadata",
            },
            Everything with
            {
                Sample = 20,
            },
            Everything with
            {
                Chunk = 9,
                Dedupe = true,
            },
            Everything with
            {
                Ngrams = new(1, 2),
            },
        ];

    [Theory]
    [MemberData(nameof(Options))]
    public void Parts_hold_the_rows_of_one_ingest(IngestOptions options)
    {
        string input = WriteCrawl();
        options = options with { Metadata = options.Metadata is null ? null : At("metadata.csv") };
        var expected = Ingest(input, options);

        var parts = MergedIntoParts(4, options, new(), input);

        AssertSameRows(expected, parts);
        Assert.Equal(expected.Manifest.VocabularyGrowth, parts.Manifest.VocabularyGrowth);
        Assert.Equal(Json.Write(Measure(expected)), Json.Write(Measure(parts)));

        // A selection of everything reads every file, and works the words out anew from the spellings.
        Corpus.SelectAsync(parts, At("copy"), new()).Await();
        AssertSameTables(expected.Folder, "copy");
    }

    [Fact]
    public void A_shard_may_be_empty()
    {
        string input = Write("in/only.txt", "fig plum figs");

        AssertSameRows(Ingest(input, Everything), MergedIntoParts(3, Everything, new(), input));
    }

    [Fact]
    public void The_vocabulary_is_the_same_however_few_terms_are_held()
    {
        string input = WriteCrawl();
        var plan = new MergePlan(Shards(3, new(), new(), input), new() { Parts = true }, new Job());
        var parts = Enumerable
            .Range(0, 3)
            .Select(part => (Folder: Directory.CreateDirectory(At($"part{part}")).FullName, Segment: plan.Open(part)))
            .Select(part => (part.Folder, SortedTerms.Write(part.Segment, part.Folder, new Job())));

        new VocabularyMerge([.. parts], Root, new Job()) { TermsPerRange = 7 }.Run();

        Assert.Equal(
            File.ReadAllBytes(Ingest(input, new()).PathOf(TableFiles.Vocabulary)),
            File.ReadAllBytes(At(TableFiles.Vocabulary))
        );
    }

    [Fact]
    public void Every_command_reads_parts_as_it_reads_single_files()
    {
        string input = WriteCrawl();
        Tool("ingest", input, "--keep-text", "--keep-order", "-o", "one/corpus").Succeeded();
        Tool(["merge", .. Shards(3, Everything, new(), input), "--parts", "-o", "many/corpus"]).Succeeded();
        string[][] commands =
        [
            ["stats", "--by-label", "--json"],
            ["find", "running"],
            ["text", "-o", "-"],
            ["export", "--to", "mtx", "-o", "-"],
            ["export", "--to", "csv", "--table", "tokens", "-o", "-"],
            ["export", "--to", "csv", "--table", "documents", "-o", "-"],
        ];

        Assert.All(commands, command => Assert.Equal(Output("one", command), Output("many", command)));
        Tool("compare", "one/corpus", "many/corpus", "-o", "compared").Succeeded();
        Tool("fit", "many/corpus", "-o", "model.json").Succeeded();

        string Output(string folder, string[] command) =>
            Outcome.Of(At(folder), [Repository.Tool, command[0], "corpus", .. command[1..]]).Succeeded().Output;
    }

    [Fact]
    public void A_folder_changes_between_the_two_layouts_and_keeps_a_users_file()
    {
        string[] merge = ["merge", .. Shards(2, new(), new(), WriteCrawl()), "-o", "out"];
        Tool(merge).Succeeded();
        string[] single = Snapshot("out");

        Tool([.. merge, "--parts"]).Succeeded();
        Assert.Equal(3, CorpusTables.Open(At("out")).Manifest.FormatVersion);
        Assert.Contains("up to date", Tool([.. merge, "--parts"]).Succeeded().Errors);

        Write("out/documents.parquet/notes.txt", "mine");
        Tool(merge).Failed(1, "documents.parquet", "will not be replaced");
        File.Delete(At("out/documents.parquet/notes.txt"));
        Tool(merge).Succeeded();
        Assert.Equal(single, Snapshot("out"));
    }

    [Fact]
    public void A_missing_or_altered_part_is_named()
    {
        var parts = MergedIntoParts(3, new(), new(), WriteCrawl());
        string part = parts.PathOf("term_frequencies.parquet/part-00001.parquet");

        File.AppendAllText(part, "x");
        Tool("stats", parts.Folder).Failed(1, "part-00001.parquet", "altered");
        File.Delete(part);
        Tool("stats", parts.Folder).Failed(1, "part-00001.parquet", "missing");
    }

    [Fact]
    public void Steps_run_by_themselves_and_those_for_all_parts_read_no_rows()
    {
        string input = WriteCrawl();
        var options = new IngestOptions { Dedupe = true };
        string[] shards = Shards(2, options, new(), input);

        Step("count:0").Failed(1, "has not begun");
        WithoutRows(() => Step("choose").Succeeded());
        string users = Write("out/merge-work/mine/notes.txt", "mine");
        Step("count:1").Succeeded();
        Step("vocabulary").Failed(1, "count:0 is not finished");
        Step("count:2").Failed(2, "I from 0 to 1");
        Step("count:0").Succeeded();
        WithoutRows(() => Step("vocabulary").Succeeded());
        Array.ForEach(["write:1", "write:0", "write:1"], name => Step(name).Succeeded());
        WithoutRows(() => Step("finish").Succeeded());

        AssertSameRows(Ingest(input, options), CorpusTables.Open(At("out")));
        Assert.Equal([users], Directory.GetFiles(At("out/merge-work"), "*", SearchOption.AllDirectories));

        Outcome Step(string name) => Tool(["merge", .. shards, "--parts", "--step", name, "-o", "out"]);

        void WithoutRows(Action step)
        {
            string[] rows = [.. shards.Select(shard => Path.Join(shard, TableFiles.TermFrequencies))];
            Array.ForEach(rows, path => File.Move(path, path + ".away"));
            step();
            Array.ForEach(rows, path => File.Move(path + ".away", path));
        }
    }

    /// <summary>Pages of a few sites under two labels, with copies, empty pages and words in several spellings.</summary>
    private string WriteCrawl()
    {
        string[] endings = ["running", "runs Running", "companies", "company \U00010400\uFB01n"];
        string[] texts = [.. Make.Texts(70, 30).Select((text, index) => $"{text} {endings[index / 20]}")];
        foreach (var (index, text) in texts.Concat(texts[..10]).Append("").Append("the").Index())
            Write($"in/{index % 2}/http_^^s{index % 7}.example^{index}", text);
        Write(
            "metadata.csv",
            "file,year\n"
                + string.Concat(Enumerable.Range(0, 50).Select(n => $"http_^^s{n % 7}.example^{n},{1990 + n}\n"))
        );
        return At("in");
    }
}
