namespace CorpusPipeline.Tests;

public class MetadataTests : Scratch
{
    public MetadataTests()
    {
        Write("texts/a.txt", "figs");
        Write("texts/b.txt", "plums");
        Write("texts/old/c.txt", "rye");
    }

    [Theory]
    [InlineData("m.csv", "genre,file\nreview,a.txt\narticle,c.txt\nnote,gone.txt\n")]
    [InlineData("m.tsv", "work\tgenre\na\treview\nold/c\tarticle\ngone\tnote\n")]
    [InlineData("m.csv", ",id,path,genre\n0,1,./texts/a.txt,review\n1,2,texts\\old\\c.txt,article\n2,3,b.pdf,note\n")]
    [InlineData(
        "texts/m.jsonl",
        "{\"id\":\"gone\"}\n{\"genre\":\"review\",\"id\":\"a\"}\n{\"id\":\"c\",\"genre\":\"article\"}"
    )]
    public void Rows_find_their_files_and_the_rest_is_counted(string name, string content)
    {
        Write(name, content);
        var outcome = Tool("ingest", "texts", "--metadata", name, "-o", "out", "--json");
        var joined = outcome.Json()["metadata"];
        Assert.Equal(
            (3, 1, 1),
            ((int)joined["rows"], (int)joined["unmatched_rows"], (int)joined["unmatched_documents"])
        );
        Assert.Contains("no row for 1 document, such as 'b.txt'", outcome.Errors);
        Assert.Contains("1 row for no document", outcome.Errors);
        Assert.Equal(["review", "", "article"], Column("genre"));
    }

    [Fact]
    public void Records_are_joined_by_id_beside_their_own_columns()
    {
        Write("a.csv", "no,text,year\n7,figs,1999\n8,plums,\n");
        Duck.Row(
            Root,
            $"COPY (FROM (VALUES (8, 'left', 'Plums'), (7, 'right', 'Figs')) t(no, side, title)) TO '{At("m.parquet")}'"
        );
        Tool(
                "ingest",
                "a.csv",
                "--id-column=no",
                "--keep-column=year",
                "--label-column=side",
                "--metadata=m.parquet",
                "-o",
                "out"
            )
            .Succeeded();
        Assert.Equal(["Figs right 1999 right", "Plums left left"], Column("concat_ws(' ', title, label, year, side)"));
    }

    [Fact]
    public void A_table_of_names_and_numbers_is_no_frequency_list_and_shards_join_it_alike()
    {
        foreach (var (index, text) in Make.Texts(60, 50).Index())
            Write($"many/{index}.txt", text);
        Write(
            "m.csv",
            "file,count\n" + string.Concat(Enumerable.Range(10, 60).Select(index => $"{index}.txt,{100 - index}\n"))
        );
        string[] arguments = ["many", "--metadata=m.csv", "--sample=40", "--chunk=30"];
        var whole = Tool(["ingest", .. arguments, "-o", "out"]).Succeeded();
        Assert.Equal(whole.Errors, IngestInShards("merged", arguments).Errors);
        AssertSameTables("out", "merged");
        Assert.Equal(["", "100"], Column("""split_part(source, '.', 1)::int + "count"::int""").Distinct().Order());

        Write("m.csv", "file,count\n1.txt,1\n");
        Tool("merge", "merged-0", "merged-1", "merged-2", "-o", "again").Failed(1, "m.csv", "has changed");
        Tool(["ingest", .. arguments, "-o", "out"]).Failed(1, "--overwrite");
    }

    [Theory]
    [InlineData("m.csv", "file,year\na.txt,1\na.txt,2\n", "more than once")]
    [InlineData("m.csv", "file,year\na.txt,1,2\n", "row 2")]
    [InlineData("m.csv", "file,year,year\na.txt,1,2\n", "two columns")]
    [InlineData("m.csv", "file,year\n", "not a table")]
    [InlineData("m.txt", "Some prose about the files.", "not a table")]
    public void A_table_that_cannot_be_joined_stops_the_job(string name, string content, string cause)
    {
        Write(name, content);
        Tool("ingest", "texts", "--metadata", name, "-o", "out").Failed(1, name, cause);
    }

    [Fact]
    public void Two_files_with_one_row_get_a_warning()
    {
        Write("texts/old/a.txt", "oats");
        Write("m.csv", "file,year\na.txt,1\n");
        Assert.Contains(
            "same row to 'a.txt' and 'old/a.txt'",
            Tool("ingest", "texts", "--metadata=m.csv", "-o", "out").Errors
        );
    }

    private IEnumerable<string> Column(string expression) =>
        Duck.Rows(At("out"), $"SELECT {expression} FROM 'documents.parquet'").Select(row => row[0]);
}
