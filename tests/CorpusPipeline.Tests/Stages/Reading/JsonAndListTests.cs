using System.Text.Json;
using CorpusPipeline.Files;
using CorpusPipeline.Reading;
using CsCheck;

namespace CorpusPipeline.Tests;

public class JsonAndListTests : Scratch
{
    [Theory]
    [InlineData("""[{"id": 1}, {"text": "fig \"]\\"}, {"text": ["plum"]}]""")]
    [InlineData("""{"version": "leak", "data": [{}, {"text": "fig"}, {"text": "plum"}]}""")]
    [InlineData("[\n  \"fig\",\n  \"plum\"\n]\n")]
    [InlineData("{\n  \"text\": \"fig\"\n}\n{\n  \"text\": \"plum\"\n}")]
    [InlineData("""{"description": "leak", "rows": [{"row": {"a": "fig"}}, {"row": {"a": "plum"}}], "n": [2]}""")]
    [InlineData("{\"data\": [\"leak\", \"leak\"], \"text\": \"fig\"}\n{\"text\": \"plum\"}")]
    [InlineData("{\"turns\": [{\"from\": \"leak\", \"value\": \"fig\"}]}\n{\"turns\": [\"plum\"]}")]
    public void Records_are_found_however_they_are_laid_out(string json) =>
        Assert.Equal(["fig", "plum"], Words(Write("records", json)));

    [Fact]
    public void An_array_gives_what_the_same_records_give_as_lines()
    {
        var texts = Property.Soup(12, "fig", " ", "\"", "\\", "]", "}", "[", "{", ",", "\n", "é").Array[1, 6];
        texts.Holds(100, values =>
        {
            var records = values.Select(text => new { text, more = new[] { new { text } } }).ToList();
            Write("lines", string.Join('\n', records.Select(record => JsonSerializer.Serialize(record))));
            Assert.Equal(Words(At("lines")), Words(Write("array", Json.Write(records))));
        });
    }

    [Fact]
    public void An_array_cut_anywhere_is_damage()
    {
        const string Whole = """{"data": [{"text": "fig"}, {"text": "pl\"um"}], "n": 2}""";
        Assert.All(Enumerable.Range(26, Whole.Length - 26), length =>
        {
            Assert.Matches("cut: damaged.*truncated", Refusal(Write("cut", Whole[..length])));
            Assert.Equal("fig", Words(At("cut"), Verbatim with { SkipDamaged = true })[0]);
        });
    }

    [Fact]
    public void An_item_over_the_limit_is_skipped_and_a_second_array_is_refused()
    {
        var (documents, tally) = Read(
            Write("a", $"[\"plum\", \"{new string('[', 2 << 20)}\", \"fig\"]"),
            Verbatim with
            {
                MaxDocumentMib = 1,
            }
        );
        Assert.Equal(["plum", "fig"], documents);
        Assert.Equal(1, tally.Skipped["over_size_limit"]);
        Assert.Contains("not supported", Refusal(Write("a", "[\"a\", \"b\"]\n[\"c\"]")));
    }

    [Fact]
    public void A_chat_gives_what_is_said_and_no_roles_or_attachments() =>
        Assert.Equal(
            ["fig plum"],
            Words(
                Write(
                    "a",
                    """
                    {"messages": [{"role": "leak", "content": [{"type": "text", "text": "fig"},
                      {"type": "image", "url": "leak"}]},
                      {"role": "leak", "content": "plum"}]}
                    """
                )
            )
        );

    [Fact]
    public void Search_dumps_give_articles_with_one_category_each()
    {
        string path = Write(
            "cirrus",
            """
            {"index": {"_id": "1"}}
            {"namespace": 0, "title": "Fig", "text": "fig", "source_text": "leak", "category": ["Fruit", "Trees"]}
            {"index": {"_id": "2"}}
            {"namespace": 4, "title": "Help", "text": "leak", "source_text": "leak"}
            """
        );
        var tables = Ingest(path);
        Assert.Equal(("Fig", "Fruit"), (Rows(tables).Single().Title, Rows(tables).Single().Label));
        Assert.Equal("index_line 2, other_namespace 1", Tally.Describe(tables.Skipped));
    }

    [Fact]
    public void Enterprise_dumps_give_whole_articles()
    {
        var categories = new[] { new { name = "Kategorie:Leak", url = "https://example.org/leak" } };
        object[] articles =
        [
            new
            {
                name = "A",
                @abstract = "leak",
                categories,
                article_body = new { wikitext = "fig [[Kategorie:Leak]]" },
            },
            new { name = "B", article_body = new { html = "<html><p>plum" } },
        ];
        Assert.Equal(
            ["fig", "plum"],
            Words(Write("a", string.Join('\n', articles.Select(article => JsonSerializer.Serialize(article)))))
        );
    }

    [Fact]
    public void Several_text_columns_are_joined_in_any_table_and_stored_as_flags()
    {
        Duck.Row(Root, $"COPY (SELECT 'plum' AS b, 'fig' AS a, 'leak' AS text) TO '{At("a.parquet")}'");
        Write("a.csv", "b,a,text\nplum,fig,leak");
        var both = Verbatim with { TextColumns = ["a", "b"] };
        Assert.All(["a.parquet", "a.csv"], name => Assert.Equal(["fig plum"], Words(At(name), both)));
        Assert.Equal(["--text-column=a", "--text-column=b"], Shell.Flags(both).Where(flag => flag.Contains("column")));
        Assert.Equal(["a", "b"], Json.FromElement<IngestOptions>(Json.ToElement(both)).TextColumns);
        Assert.Equal(
            "a",
            Json.ToElement(new IngestOptions { TextColumn = "a" }).GetProperty("text_column").GetString()
        );
    }

    [Theory]
    [InlineData("['fig', NULL, 'plum']", "[]", "['pear']", "text")]
    [InlineData("[['fig'], ['plum']]", "NULL", "[[], ['pear']]", "text")]
    [InlineData(
        "[{role: 'x', content: 'fig'}, {role: 'x', content: 'plum'}]",
        "[]",
        "[{role: 'x', content: 'pear'}]",
        "messages"
    )]
    public void Parquet_lists_are_joined(string first, string second, string third, string column)
    {
        string rows = $"VALUES ({first}), ({second}), ({third})";
        Duck.Row(Root, $"COPY (SELECT *, 'leak' AS kind FROM ({rows}) t({column})) TO '{At("a")}' (FORMAT parquet)");
        Assert.Equal(["fig plum", "", "pear"], Words(At("a")));
    }

    [Fact]
    public void Hugging_Face_classes_get_their_names()
    {
        const string Features = """{"info": {"features": {"label": {"names": ["sour", "sweet"]}}}}""";
        const string Rows = "FROM (VALUES ('fig', 1), ('sloe', 0), ('pear', -1)) t(text, label)";
        Duck.Row(Root, $"COPY ({Rows}) TO '{At("a.parquet")}' (KV_METADATA {{huggingface: '{Features}'}})");
        Assert.Equal(["sweet", "sour", null], Scratch.Rows(Ingest(At("a.parquet"))).Select(row => row.Label));
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("json")]
    [InlineData("parquet")]
    public void A_guessed_column_with_little_of_the_text_is_doubted(string format)
    {
        const string Rows =
            "SELECT repeat('a fig ', 1 + i % 7) AS abstract, repeat('a plum ' || i, 20) AS story FROM range(50) t(i)";
        string path = At($"a.{format}");
        Duck.Row(Root, $"COPY ({Rows}) TO '{path}'");
        Assert.Matches("'abstract'.*'story'.*--text-column", Read(path).Tally.Warnings.Single());
        Assert.Empty(Read(path, Verbatim with { TextColumn = "abstract" }).Tally.Warnings);
    }

    [Theory]
    [InlineData("id,text\n1,\"fig\n2,plum\n3,pear 12\"\n", 1)]
    [InlineData("id,text\n1,\"fig\nplum, pear\nlime, sloe\"\n", 0)]
    public void A_quoted_field_that_holds_rows_is_doubted(string table, int warnings) =>
        Assert.Equal(
            warnings,
            Read(Write("a.csv", table)).Tally.Warnings.Count(warning => warning.Contains("--no-quotes"))
        );

    [Fact]
    public void Json_that_is_read_as_text_is_doubted() =>
        Assert.Contains("read as one text", Read(Write("a.json", "// remark\n[\"fig\"]")).Tally.Warnings.Single());

    [Fact]
    public void A_list_of_tags_does_not_rival_the_only_string_column()
    {
        Duck.Row(Root, $"COPY (SELECT ['leak'] AS tags, 'fig' AS story) TO '{At("a.parquet")}'");
        Assert.Equal(["fig"], Words(At("a.parquet")));
    }
}
