using System.Text;

namespace CorpusPipeline.Tests;

public class RecordTests : Scratch
{
    [Theory]
    [InlineData("a.csv", "id,text,label\n1,\"fig,\nplum\",x\n2,pear,y\n")]
    [InlineData("a.csv", "sep=;\nID;Body;Category\n1;fig plum;x\n;;\n\n2;pear;y")]
    [InlineData("a.csv", "Fruit, as picked,\n\nText ,Class,Id\n#fig plum,x,1\nText ,Class,Id\npear,y,2\n")]
    [InlineData("a.csv", "id,text,label\r1,fig plum,x\r2,pear,y\r")]
    [InlineData("a.tsv", "id\ttext\ttopic\n1\tfig \"plum\"\tx\n2\tpear\ty\n")]
    [InlineData("noname", "id|content|label\n1|fig &amp; plum|x\n2|pear|y\n")]
    [InlineData(
        "noname",
        "{\"id\":1,\"Text\":\"fig\\nplum \\ud83d\",\"label\":\"x\"}\n\n"
            + "{\"label\":\"y\",\"Text\":[\"pear\"],\"id\":\"2\"}"
    )]
    public void Text_label_and_id_are_found(string name, string content)
    {
        Assert.Equal(["fig plum", "pear"], Words(Write(name, content)));
        Assert.Equal([("1", "x"), ("2", "y")], Rows(Ingest(At(name))).Select(row => (row.Source, row.Label)));
    }

    [Theory]
    [InlineData("a.csv", "summary,story\nfig,plum\n", "story", "summary, story")]
    [InlineData("a.csv", "abstract,body\nfig,plum\n", "body", "abstract, body")]
    [InlineData("a.jsonl", """{"a": "fig", "b": {"c": "plum"}}""", "b.c", "a, b.c")]
    public void An_unclear_text_column_is_asked_for(string name, string content, string column, string candidates)
    {
        Assert.Matches($"{name}.*{candidates}.*\n.*--text-column", Refusal(Write(name, content)));
        Assert.Equal(["plum"], Words(At(name), Verbatim with { TextColumn = column }));
        Assert.Contains(candidates, Refusal(At(name), Verbatim with { TextColumn = column, LabelColumn = "nope" }));
    }

    [Theory]
    [InlineData("a.csv", "id,text\n1,fig\n2,\"plum\n3,pear\n", "row 3")]
    [InlineData("a.csv", "id,text\n1,fig\n2,plum, pear\n", "row 3")]
    [InlineData("a.csv", "id,text\n1,fig\n2\n", "row 3")]
    [InlineData("a.jsonl", "{\"text\":\"fig\"}\r\n{\"text\":\"pl", "line 2")]
    public void A_broken_row_is_named(string name, string content, string position)
    {
        Assert.Contains($"{name}: damaged at {position}", Refusal(Write(name, content)));
        Assert.Equal(["fig"], Words(At(name), Verbatim with { SkipDamaged = true }));
    }

    [Fact]
    public void A_record_without_text_is_counted_even_if_it_comes_first()
    {
        var (documents, tally) = Read(Write("a.jsonl", "{\"note\":\"leak\"}\n{\"text\":\"fig\"}\n"));
        Assert.Equal(["fig"], documents);
        Assert.Equal(1, tally.Skipped["no_text_field"]);
        Assert.Contains("--text-column", Refusal(Write("a.jsonl", "{\"label\":\"leak\"}")));
    }

    [Fact]
    public void One_stray_byte_does_not_spoil_utf8() =>
        Assert.Equal(["purée crème café"], Words(Write("a.txt", [.. "purée crème caf"u8, 0xE9])));

    [Fact]
    public void Tables_without_a_header_or_quoting_are_read_on_request() =>
        Assert.Equal(
            ["fig plum", "pear"],
            Words(
                Write("a.tsv", "x\t\"fig\" plum\ny\t\"pear\n"),
                Verbatim with
                {
                    NoHeader = true,
                    NoQuotes = true,
                    TextColumn = "2",
                }
            )
        );

    [Fact]
    public void Prose_is_one_document_unless_lines_are_asked_for()
    {
        string path = Write("a.txt", "Read, review, comment\r\n\r\nfig, plum, pear\rlime");
        Assert.Equal(["read review comment fig plum pear lime"], Words(path));
        Assert.Equal(
            ["read review comment", "fig plum pear", "lime"],
            Words(path, Verbatim with { Format = InputFormat.Lines })
        );
    }

    [Theory]
    [InlineData("snappy")]
    [InlineData("zstd")]
    public void Parquet_from_DuckDB_is_read(string codec)
    {
        Duck.Row(
            Root,
            $"""
            COPY (SELECT i AS id, CASE WHEN i = 1 THEN NULL ELSE 'fig café' END AS text,
              CASE WHEN i = 0 THEN NULL ELSE (i % 3)::SMALLINT END AS label, [i] AS tags FROM range(5000) t(i))
            TO '{At("in.parquet")}' (COMPRESSION {codec}, ROW_GROUP_SIZE 2048)
            """
        );
        var tables = Ingest(At("in.parquet"));
        Assert.Equal((4999, 1, 9998), (tables.Documents, tables.EmptyDocuments, tables.Tokens));
        Assert.Equal([("0", null), ("1", "1"), ("2", "2")], Rows(tables)[..3].Select(row => (row.Source, row.Label)));
        Assert.Contains("truncated", Refusal(Write("cut", File.ReadAllBytes(At("in.parquet"))[..^20])));
    }

    [Theory]
    [InlineData("a.html", "<title>Purée</title>\n<p>Fig’s\n")]
    [InlineData("a.txt", "Purée\nFig’s\n")]
    [InlineData("a.csv", "id,text\n1,\"Purée\nFig’s\"\n")]
    [InlineData("a.jsonl", "{\"text\": \"Purée Fig’s\"}\n")]
    public void How_a_file_was_saved_does_not_matter(string name, string content) =>
        Assert.All(SavedForms(content), form => Assert.Equal(["purée fig's"], Words(Write(name, form))));

    [Fact]
    public void Nor_how_a_stop_list_or_config_was_saved()
    {
        Write("a.txt", "Purée fig’s plum");
        Assert.All(
            SavedForms("# mine\nPURÉE\n\nfig’s | a remark\n")
                .Zip(SavedForms("inputs = ['a.txt'] # é\nstop_words = 'list'\n")),
            forms =>
            {
                Write("list", forms.First);
                Assert.Equal("plum\n", Tool("tokens", "--config", Write("my.toml", forms.Second)).Succeeded().Output);
            }
        );
    }

    [Theory]
    [InlineData("Q1,text\nleak,leak\n\"{\"\"ImportId\"\":\"\"a\"\"}\",leak\n1,fig\n2,plum")]
    [InlineData("StartDate,EndDate,text\nStart Date,End Date,leak\n1,2,fig\n1,2,plum")]
    [InlineData("id,text\n,Open-Ended Response\n1,fig\n2,plum")]
    [InlineData("label,text\nlabel,fig\nlabel,plum")]
    public void A_surveys_further_header_rows_are_no_documents(string table) =>
        Assert.Equal(["fig", "plum"], Words(Write("a.csv", table)));

    [Fact]
    public void Labels_have_one_Unicode_form_and_their_case_gets_a_remark()
    {
        var tables = Ingest(Write("a.csv", "label,text\ncaf\u00E9,fig\ncafe\u0301,plum\nCAFÉ,pear"));
        Assert.Equal(["caf\u00E9", "caf\u00E9", "CAFÉ"], Rows(tables).Select(row => row.Label));
        Assert.Contains("'café' and 'CAFÉ' differ only in letter case", tables.Manifest.Warnings.Single());
    }

    private static byte[][] SavedForms(string text) =>
        [
            Make.Bytes(text),
            Make.Bytes("\uFEFF" + text),
            Make.Bytes(text.Replace("\n", "\r\n")),
            Encoding.Unicode.GetBytes("\uFEFF" + text),
            Encoding.Unicode.GetBytes(text),
            Encoding.BigEndianUnicode.GetBytes("\uFEFF" + text),
            Encoding.UTF32.GetBytes("\uFEFF" + text),
            CodePagesEncodingProvider.Instance.GetEncoding(1252).GetBytes(text),
        ];
}
