using System.Text.Json;
using System.Text.Json.Nodes;

namespace CorpusPipeline.Tests;

/// <summary>Real pyarrow, pandas, Polars, DuckDB and Spark read the tables, as single files and as folders of parts.</summary>
[Trait("Speed", "Slow")]
public class OutsideReaderTests : Scratch
{
    // Their order in UTF-8 is not their order in UTF-16.
    private const string HighTerm = "𝐛𝐨𝐥𝐝";
    private const string LowerTerm = "ﷺ";

    // They fill two row groups. The last is empty.
    private static readonly string[] Texts = [.. Make.Texts(1300, 300), $"{HighTerm} {LowerTerm} çay", ""];

    [SkippableTheory]
    [InlineData("pyarrow")]
    [InlineData("pandas")]
    [InlineData("polars")]
    [InlineData("duckdb")]
    [InlineData("spark")]
    public void A_reader_finds_the_input_in_both_layouts(string reader)
    {
        WriteTables("whole", "parts");
        string script = Repository.At("tests/Readers/read_tables.py");
        var layouts = JsonNode.Parse(Python.Run(Root, script, reader, HighTerm, "whole", "parts")).AsArray();
        Assert.Equal(2, layouts.Count);
        Assert.All(layouts, AssertHoldsTheInput);
    }

    [SkippableFact]
    public void Pyarrow_sees_the_bounds_of_text()
    {
        WriteTables("whole", "parts");
        const string Script = """
            import json, pyarrow.parquet as pq
            footer = pq.read_metadata("whole/vocabulary.parquet")
            bounds = [footer.row_group(group).column(1).statistics for group in range(footer.num_row_groups)]
            print(json.dumps([min(each.min for each in bounds), max(each.max for each in bounds)]))
            """;
        string least = Texts.SelectMany(WordsOf).Min(StringComparer.Ordinal);
        Assert.Equal([least, HighTerm], JsonSerializer.Deserialize<string[]>(Python.Run(Root, "-c", Script)));
    }

    [SkippableTheory]
    [InlineData("out/corpus", "other")]
    [InlineData("other", "out/corpus")]
    public void The_manuals_examples_run_on_both_layouts(string whole, string parts)
    {
        WriteTables(whole, parts);
        string[] words = [.. Texts.SelectMany(WordsOf)];
        string matrix = Repository.CodeBlocks("docs/tables.md", "python").Single(block => block.Contains("csr_matrix"));
        Assert.Equal(
            $"{Texts.Length} {words.Distinct().Count()} {words.Length}\n",
            Python.Run(Root, "-c", matrix + "print(*matrix.shape, matrix.sum())")
        );

        var (word, count) = Texts
            .Where((_, id) => LabelOf(id) == "çay")
            .SelectMany(WordsOf)
            .CountBy(each => each)
            .MaxBy(each => each.Value);
        string sql = Repository.CodeBlocks("docs/tables.md", "sql").Single();
        const string Query = "import duckdb, sys; print(duckdb.sql(sys.argv[1]).fetchall())";
        Assert.Contains($"('çay', '{word}', {count})", Python.Run(Root, "-c", Query, sql));
    }

    [SkippableFact]
    public void The_term_frequencies_of_Wikipedia_are_about_as_small_as_Polars_writes_them()
    {
        Assert.NotEmpty(Python.Folder);
        Tool("ingest", Needs.Corpus("wikiextractor-en-2018ids"), "-o", "t").Succeeded();
        Python.Run(Root, "-c", "import polars; polars.read_parquet('t/term_frequencies.parquet').write_parquet('p')");
        Assert.InRange(new FileInfo(At("t/term_frequencies.parquet")).Length, 1, 1.1 * new FileInfo(At("p")).Length);
    }

    private static string[] WordsOf(string text) => text.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private static string LabelOf(int id) =>
        id % 3 == 0 ? null
        : id % 3 == 1 ? "çay"
        : "fig";

    private static void AssertHoldsTheInput(JsonNode tables)
    {
        string[][] documents = [.. Texts.Select(WordsOf)];
        var terms = documents
            .SelectMany(words => words)
            .CountBy(word => word)
            .OrderByDescending(term => term.Value)
            .ThenBy(term => term.Key, StringComparer.Ordinal)
            .ToList();
        var ids = terms.Index().ToDictionary(term => term.Item.Key, term => term.Index);
        var holders = documents.SelectMany(words => words.Distinct()).CountBy(word => word).ToDictionary();
        object[][] vocabulary =
        [
            .. terms.Select((term, id) => Row(id, term.Key, term.Value, holders[term.Key], term.Key)),
        ];

        AssertRows("vocabulary", vocabulary);
        AssertRows("filtered", [vocabulary[ids[HighTerm]]]);
        AssertRows("texts", Texts.Select((text, id) => Row(id, text)));
        AssertRows("tokens", documents.Select((words, id) => Row(id, words.Select(word => ids[word]))));
        AssertRows(
            "documents",
            documents.Select(
                (words, id) => Row(id, $"d{id}", null, LabelOf(id), words.Length, words.Distinct().Count())
            )
        );
        AssertRows(
            "term_frequencies",
            documents.SelectMany(
                (words, id) =>
                    words
                        .CountBy(word => ids[word])
                        .OrderBy(term => term.Key)
                        .Select(term => Row(id, term.Key, term.Value))
            )
        );

        static object[] Row(params object[] values) => values;

        void AssertRows(string table, IEnumerable<object[]> expected) =>
            Assert.Equal(
                expected.Select(row => JsonSerializer.Serialize(row)),
                tables[table].AsArray().Select(row => row.ToJsonString())
            );
    }

    private void WriteTables(string whole, string parts)
    {
        Assert.NotEmpty(Python.Folder);
        var records = Texts.Select(
            (text, id) =>
                JsonSerializer.Serialize(
                    new
                    {
                        id = $"d{id}",
                        text,
                        label = LabelOf(id),
                    }
                )
        );
        foreach (var (index, lines) in records.Chunk(100).Index())
            Write($"in/{index:D2}.jsonl", string.Join('\n', lines));

        string[] ingest = ["ingest", "in", "--stemmer", "none", "--stop-words", "none", "--keep-order", "--keep-text"];
        Tool([.. ingest, "-o", whole]).Succeeded();
        string[] shards = ["shard-0", "shard-1", "shard-2"];
        foreach (var (index, shard) in shards.Index())
            Tool([.. ingest, "--shard", $"{index}/3", "-o", shard]).Succeeded();
        Tool(["merge", .. shards, "--parts", "-o", parts]).Succeeded();
        Assert.Equal(3, Directory.GetFiles(At($"{parts}/term_frequencies.parquet")).Length);
    }
}
