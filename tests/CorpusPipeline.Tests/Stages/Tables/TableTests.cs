using System.Globalization;
using Apache.Arrow;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;
using CsCheck;
using Parquet.Schema;

namespace CorpusPipeline.Tests;

public class TableTests : Scratch
{
    [Fact]
    public void DuckDB_finds_the_tables_consistent_ordered_and_equal_to_the_input()
    {
        var texts = Make.Texts(3000, 300);
        var tables = Ingest(Write("dump", Make.Dump([.. texts])));
        var figures = Corpus.MeasureAsync(tables).Await();
        Assert.Equal(texts.Sum(text => text.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length), figures.Tokens);
        Assert.Equal(
            [$"{figures.Tokens}", $"{figures.Documents}", $"{figures.VocabularySize}"],
            Row("SELECT sum(count), count(DISTINCT doc_id), count(DISTINCT term_id) FROM t")
        );
        Assert.Equal(
            figures.LengthVariance,
            double.Parse(Row("SELECT var_pop(length) FROM d WHERE length > 0")[0], CultureInfo.InvariantCulture),
            1e-6
        );
        Assert.Equal([$"{figures.EmptyDocuments}"], Row("SELECT count(*) FROM d WHERE length = 0"));
        Assert.Equal(
            [string.Join(' ', texts[2999].Split(' ').Order(StringComparer.Ordinal))],
            Row(
                "SELECT string_agg(trim(repeat(term || ' ', count)), ' ' ORDER BY term) FROM t JOIN v USING "
                    + "(term_id) WHERE doc_id = 2999"
            )
        );
        Assert.Empty(
            Row(
                "SELECT doc_id, length, distinct_terms FROM d WHERE length > 0 EXCEPT SELECT doc_id, "
                    + "sum(count), count(*) FROM t GROUP BY 1"
            )
        );
        Assert.Empty(
            Row(
                "SELECT term_id, frequency, document_frequency FROM v EXCEPT SELECT term_id, sum(count), "
                    + "count(*) FROM t GROUP BY 1"
            )
        );
        Assert.Empty(
            Row("SELECT term_id FROM v QUALIFY term_id + 1 <> row_number() OVER (ORDER BY frequency DESC, term)")
        );
        Assert.Empty(
            Row(
                "SELECT 1 FROM read_parquet('term_frequencies.parquet', file_row_number = true) QUALIFY "
                    + "file_row_number + 1 <> row_number() OVER (ORDER BY doc_id, term_id)"
            )
        );
        Assert.Empty(Row("SELECT 1 FROM parquet_metadata('*.parquet') WHERE encodings LIKE '%DELTA%'"));

        string[] Row(string query) =>
            Duck.Row(
                tables.Folder,
                "WITH d AS (FROM 'documents.parquet'), v AS (FROM 'vocabulary.parquet'), t AS (FROM "
                    + $"'term_frequencies.parquet') {query}"
            );
    }

    [Theory]
    [InlineData("ingest", "dump")]
    [InlineData("generate", "--preset=is")]
    [Trait("Speed", "Slow")]
    public void Threads_do_not_change_a_byte(string command, string input)
    {
        Write("dump", Make.Dump([.. Make.Texts(4000, 300)]));
        System.Array.ForEach(["1", "2", "5"], threads =>
            Tool(command, input, "--threads", threads, "-o", threads).Succeeded()
        );
        AssertSameTables("1", "2");
        AssertSameTables("1", "5");
    }

    [Theory]
    [InlineData("term_frequencies.parquet", "cut", "truncated")]
    [InlineData("vocabulary.parquet", "flip", "altered")]
    [InlineData("documents.parquet", "delete", "missing")]
    [InlineData("manifest.json", "delete", "unfinished")]
    [InlineData("manifest.json", "cut", "truncated")]
    [InlineData("manifest.json", "\"format_version\": 2>\"format_version\": 99", "newer")]
    [InlineData("manifest.json", "\"documents\": 84>\"documents\": 85", "altered")]
    public void Readers_say_what_is_wrong_with_tables(string file, string harm, string complaint)
    {
        string folder = Ingest(Repository.Pages).Folder,
            path = Path.Join(folder, file);
        byte[] bytes = File.ReadAllBytes(path);
        if (harm == "delete")
            File.Delete(path);
        else if (harm.Split('>') is [var from, var to])
            File.WriteAllText(path, File.ReadAllText(path).Replace(from, to));
        else
            File.WriteAllBytes(path, harm == "cut" ? bytes[..^9] : [.. bytes[..99], (byte)~bytes[99], .. bytes[100..]]);
        Tool("stats", folder).Failed(1, file, complaint);
    }

    [Fact]
    public void Arrow_batches_hold_the_rows()
    {
        var tables = Ingest(Write("a.csv", "text,label\nplum fig plum,x\n!,\n"));
        using RecordBatch terms = tables.ReadVocabulary().Single(),
            rows = tables.ReadTermFrequencies().Single(),
            documents = tables.ReadDocuments().Single();
        Assert.Equal(["plum", "fig"], ((IEnumerable<string>)terms.Column("term")).ToList());
        Assert.Equal([2, 1], ((Int32Array)rows.Column("count")).Values.ToArray());
        Assert.Equal(["x", null], ((IEnumerable<string>)documents.Column("label")).ToList());
    }

    [Fact]
    public void A_log_cut_anywhere_keeps_exactly_its_whole_records()
    {
        var ends = new List<long>();
        using (var log = new DocumentLog(At("log")))
        {
            for (byte note = 0; note < 3; note++)
                log.Append([new TermCounter().Count(new(note, "source"), [1, 1, 2])], [note]);
            ends.AddRange(log.ReadNotes().Select(record => record.Place.End));
        }

        byte[] whole = File.ReadAllBytes(At("log"));
        Assert.Equal(3, ends.Count);
        Assert.All(Enumerable.Range(0, whole.Length), length =>
        {
            using var log = new DocumentLog(
                Write("cut", [.. whole[..length], .. whole[length..].Select(value => (byte)~value)])
            );
            Assert.Equal(ends.Where(end => end <= length), log.ReadNotes().Select(record => record.Place.End));
        });
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void DuckDB_and_we_read_any_columns_as_they_were_written()
    {
        int[] sizes = [1, 7, 8, 9, 300, 1203, 5000];
        int[] ranges = [1, 3, 255, 256, 257, 1000, 65_536, 65_537, int.MaxValue];
        string[] words = [null, null, "", "fig", "ﷺ", "𝐛", new('x', 200)];
        var cases = Gen.Select(Property.OneOf(sizes), Property.OneOf(ranges), Gen.Int[1, 9], Gen.Int[0, 999]);
        cases.Holds(40, each =>
        {
            var (rows, range, run, seed) = each;
            var random = new Random(seed);
            long[] rising = [.. Enumerable.Range(0, rows).Select(row => (1L << 40) + 3 * (row / run))];
            int[] drawn = [.. rising.Select(_ => random.Next(range) - 2)];
            string[] texts = [.. rising.Select(_ => words[random.Next(words.Length)])];
            var schema = () =>
                new ParquetSchema(new DataField<long>("a"), new DataField<int>("b"), new DataField<string>("c"));
            using (var file = ParquetOutput.Create(At("t.parquet")))
                ParquetOutput.Write<int>(file, schema, [0, 1], () => _ => [rising, drawn, texts], new Job());

            var written = rising.Select((id, row) => $"{id} {drawn[row]} {texts[row] ?? "null"}").ToList();
            var read = Duck.Rows(Root, "SELECT concat_ws(' ', a, b, coalesce(c, 'null')) FROM 't.parquet'");
            Assert.Equal([.. written, .. written], read.Select(row => row[0]));
            Assert.Equal(
                [$"{drawn.Min()}", $"{drawn.Max()}"],
                Duck.Row(Root, "SELECT stats_min_value, stats_max_value FROM parquet_metadata('t.parquet') OFFSET 1")
            );
            foreach (var group in ParquetTable.RowGroups(At("t.parquet")))
            {
                Assert.Equal(rising, group.Numbers<long>("a"));
                Assert.Equal(drawn, group.Numbers<int>("b"));
                Assert.Equal(texts, group.Texts("c"));
            }
        });
    }

    [Fact]
    public void Document_ids_and_counts_get_dictionaries()
    {
        var tables = Ingest(Make.Texts(300, 300));
        string query = "SELECT path_in_schema, compression FROM parquet_metadata('term_frequencies.parquet') ";
        var columns = Duck.Rows(tables.Folder, query + "WHERE dictionary_page_offset IS NOT NULL");
        Assert.Equal(
            [
                ["doc_id", "ZSTD"],
                ["count", "ZSTD"],
            ],
            columns
        );
    }

    [Fact]
    public void DuckDB_finds_texts_whose_UTF8_order_is_not_their_UTF16_order()
    {
        string[] words = ["ﷺ", "𝐛𝐨𝐥𝐝"];
        var tables = Ingest(words.Select(word => new Document(word) { Label = word }));
        Assert.All(words, word =>
        {
            Assert.Single(Duck.Rows(tables.Folder, $"FROM 'vocabulary.parquet' WHERE term = '{word}'"));
            Assert.Single(Duck.Rows(tables.Folder, $"FROM 'documents.parquet' WHERE label = '{word}'"));
        });
    }
}
