using CorpusPipeline.Tables;

namespace CorpusPipeline.Tests;

/// <summary>What the tool has taken the input for is said, and an option that did nothing is refused.</summary>
public class GuessTests : Scratch
{
    private const string Counts = "whale\t500\nship\t300\nsea\t200\nboat\t90\ncaptain\t40\n";

    [Fact]
    public void The_summary_names_the_formats_the_fields_and_the_key()
    {
        Write("in/a.csv", "doc_id,body,topic\n1,otters swim,x\n");
        Write("in/b.html", "<p>herons wade</p>");
        Write("meta.csv", "file,year\na.csv,1999\nb.html,2000\n");
        const string Line =
            "Read as csv (text: body; label: topic; id: doc_id) and html, and joined to meta.csv by its column 'file'.\n";
        string[] input = ["in", "--metadata", "meta.csv"];

        Assert.StartsWith(Line, Tool(["ingest", .. input, "-o", "out"]).Succeeded().Output);
        Assert.StartsWith(Line, Tool(["ingest", .. input, "-o", "out"]).Succeeded().Output);
        Assert.StartsWith(Line, IngestInShards("merged", input).Output);
        Assert.StartsWith(Line, Tool(["text", .. input, "-o", "out.jsonl"]).Succeeded().Output);
        Assert.StartsWith(Line, Tool(["stats", .. input]).Succeeded().Output);
        Assert.StartsWith(Line, Tool("select", "out", "--where", "year=1999", "-o", "some").Succeeded().Output);
        Assert.Equal("html", (string)Tool(["ingest", .. input, "-o", "out", "--json"]).Json()["read_as"][1]);
    }

    [Theory]
    [InlineData("--text-column")]
    [InlineData("--label-column")]
    [InlineData("--id-column")]
    [InlineData("--keep-column")]
    public void A_column_that_no_file_has_is_refused(string option)
    {
        Write("in/a.html", "<p>otters swim</p>");
        Write("in/b.xml", "<all><record><text>herons wade</text></record><record><text>far</text></record></all>");

        Tool("ingest", "in", option, "note", "-o", "out").Failed(1, $"{option} 'note' has no effect");
        Tool("text", "in", option, "note", "-o", "out.jsonl").Failed(1, $"{option} 'note' has no effect");
        Tool("ingest", "in", option, "note", "--shard", "0/1", "-o", "shard").Succeeded();
        Tool("merge", "shard", "-o", "out").Failed(1, $"{option} 'note' has no effect");
        Assert.False(File.Exists(At("out.jsonl")) || File.Exists(At("out/manifest.json")));

        Write("in/c.csv", "text,note\nbarns burn,often\n");
        IngestInShards("whole", "in", option, "note");
    }

    [Fact]
    public void In_a_config_such_a_column_gets_a_warning()
    {
        Write("a.html", "<p>otters swim</p>");
        Write("c.toml", "inputs = ['a.html']\ntext_column = 'note'\n");

        Assert.Contains("'note' has no effect", Tool("ingest", "--config", "c.toml", "-o", "out").Succeeded().Errors);
    }

    [Theory]
    [InlineData("id,type,n,answer\n1,student,3,Far too long\n2,staff,5,Parking is terrible\n")]
    [InlineData("term,count,remarks\nfall,3,Far too long\nspring,5,Parking is terrible\n")]
    [InlineData("type,n,answer\na,1,yes\na,2,no\nb,1,yes\nb,4,no\na,2,maybe\n")]
    [InlineData("type,n,answer\na,1,授業はとても長くて退屈でした\nb,2,駐車場が少なすぎると思います\n")]
    public void A_table_that_could_be_a_list_or_texts_names_both_options(string table)
    {
        string refusal = Refusal(Write("a.csv", table));

        Assert.Contains("--text-column", refusal);
        Assert.Contains("--format counts", refusal);
    }

    [Fact]
    public void A_plain_list_with_examples_says_that_they_do_not_count()
    {
        string rows = Counts.Replace("\n", "\tas in this sentence\n");

        var tables = Ingest(Write("a.tsv", "word\tcount\texample\n" + rows));

        Assert.Equal(1130, tables.Tokens);
        Assert.Contains("'example' does not count. Name that with --text-column", tables.Manifest.Warnings.Single());
    }

    [Theory]
    [InlineData("Wort\tAnzahl\n" + Counts)]
    [InlineData("My list\n" + Counts)]
    [InlineData(Counts + "kraken\t0\nsquid\t0\n")]
    [InlineData("kraken\t0\n" + Counts)]
    public void One_odd_line_leaves_a_list_a_list(string list) =>
        Assert.Equal(1130, Ingest(Write("a.txt", list)).Tokens);

    [Fact]
    public void A_broken_line_of_a_list_is_damage()
    {
        string path = Write("a.txt", Counts + "kraken\tmany\n");

        Assert.Contains("line 6", Assert.Throws<CorpusException>(() => Ingest(path)).Message);
        Assert.Equal(1130, Ingest(path, Verbatim with { SkipDamaged = true }).Tokens);
    }

    [Fact]
    public void One_odd_line_leaves_a_numbered_list_a_text_and_a_table_a_table()
    {
        string numbered = "1 otter\n2 heron\n3 weir\n3 barn\n4 mill\n5 pond\n6 reed\n7 eel\n";

        Assert.Equal(["otter heron weir barn mill pond reed eel"], Words(Write("a.txt", numbered)));
        Assert.Equal(["otters", "herons", "eels"], Words(Write("b.txt", "text,year\notters\nherons,1\neels,2\n")));
    }

    [Theory]
    [InlineData(@"b'don\xe2\x80\x99t'", "byte literals")]
    [InlineData(@"otters swim\nherons wade", "escapes")]
    [InlineData(@"the caf\u00e9", "escapes")]
    [InlineData("the cafÃ© isnâ€™t open", "twice")]
    [InlineData("Ð²Ñ‹Ð´Ñ€Ð°", "twice")]
    [InlineData(@"see C:\new\table", null)]
    [InlineData(@"the decay $\tau$ and \nu \in X", null)]
    [InlineData("SÃO PAULO’s café, выдра", null)]
    [InlineData("b'day wishes", null)]
    public void Records_that_were_escaped_once_too_often_get_a_warning(string text, string sign)
    {
        var warnings = Read(Write("a.tsv", $"id\ttext\n1\t{text}\n")).Tally.Warnings;

        Assert.Equal(sign is null ? 0 : 1, warnings.Count(warning => warning.Contains("a.tsv")));
        Assert.All(warnings, warning => Assert.Contains(sign, warning));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void An_id_must_be_equal_and_a_record_with_one_gets_the_row_of_its_file(int shards)
    {
        Write("in/a.csv", "id,text\n10.1000/7,otters\n8.txt,herons\nx#1,eels\n9,barns\n");
        Write("in/b.csv", "id,text\nhttp://a.example/7,weirs\n10,mills\n");
        Write("in/deep/7.txt", "reeds");
        var options = Verbatim with { Metadata = Write("meta.csv", "name,year\n7,1\n8,2\nx,3\n9,4\nb,5\n10,6\n") };

        var tables = shards == 1 ? Ingest(At("in"), options) : Merged(shards, options, new(), At("in"));

        var years = tables.ReadInfo(withFields: true).Select(row => row.Info.Field(tables.Manifest.ColumnOf("year")));
        Assert.Equal([null, null, null, "4", "5", "6", "1"], years);
    }
}
