using Apache.Arrow;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Tests;

public class WordOrderTests : Scratch
{
    private static readonly IngestOptions Ordered = new() { Format = InputFormat.Lines, KeepOrder = true };

    [Theory]
    [InlineData(null, null)]
    [InlineData(70, 2000)]
    public void The_tokens_table_gives_back_what_tokens_prints(int? chunk, int? sample)
    {
        // More than one row group, with documents that have no term at both ends.
        string input = WriteLines("texts", ["the", .. Make.InflectedTexts(2000, 300), "of", "a"]);
        var options = Ordered with { Chunk = chunk, Sample = sample };
        var tables = Ingest(input, options);
        string[] printed = Words(input, options);

        const string Query = """
            SELECT array_to_string(list_transform(term_ids, lambda id: terms[id + 1]), ' ')
            FROM 'tokens.parquet', (SELECT list(term ORDER BY term_id) AS terms FROM 'vocabulary.parquet')
            ORDER BY doc_id
            """;
        Assert.Equal(printed, Duck.Rows(tables.Folder, Query).Select(row => row[0]));
        Assert.Equal(
            ["0"],
            Duck.Row(
                tables.Folder,
                "SELECT count(*) FROM 'tokens.parquet' FULL JOIN 'documents.parquet' USING (doc_id) WHERE len(term_ids) IS DISTINCT FROM length"
            )
        );

        string[] terms = tables.ReadTerms();
        var texts =
            from batch in tables.ReadTokens()
            from row in Enumerable.Range(0, batch.Length)
            let ids = (Int32Array)((ListArray)batch.Column("term_ids")).GetSlicedValues(row)
            select string.Join(' ', ids.Select(id => terms[id.Value]));
        Assert.Equal(printed, texts);
    }

    [Fact]
    public void The_order_survives_shards_and_changes_no_other_table()
    {
        string[] arguments = [WriteLines("texts", Make.InflectedTexts(1500, 300)), "--format=lines", "--dedupe"];
        Tool(["ingest", .. arguments, "--keep-order", "--threads", "5", "-o", "whole"]).Succeeded();
        IngestInShards("merged", [.. arguments, "--keep-order"]);
        AssertSameTables("whole", "merged");

        Tool(["ingest", .. arguments, "-o", "bags"]).Succeeded();
        Assert.Equal(
            ["manifest.json", "tokens.parquet"],
            Snapshot("whole").Except(Snapshot("bags")).Select(file => file.Split(' ')[0])
        );
    }

    [Fact]
    public void What_has_no_order_says_so()
    {
        Assert.Contains("KeepOrder", Assert.Throws<CorpusException>(Ingest(["fig"]).ReadTokens).Message);
        Assert.Contains(
            "--keep-order",
            Refusal(Write("list.txt", "fig 3\nplum 2\n"), Ordered with { Format = InputFormat.Counts })
        );
    }
}
