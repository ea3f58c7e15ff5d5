using CorpusPipeline.Running;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Tests;

/// <summary>Whole tables of different ingests.</summary>
public class MergeTests : Scratch
{
    private static readonly IngestOptions Lines = new() { Format = InputFormat.Lines, LabelDepth = 0 };

    [Theory]
    [InlineData(false, null)]
    [InlineData(true, null)]
    [InlineData(true, 7)]
    public void Joined_tables_equal_one_ingest_of_all_inputs(bool dedupe, int? chunk)
    {
        string[] texts = [.. Make.Texts(120, 20), "", "Running runs", "RUNNING ran running"];
        string[] inputs =
        [
            Write("a.txt", string.Join('\n', texts[..70])),
            Write("b.txt", string.Join('\n', texts[50..])),
            Write("c.txt", string.Join('\n', texts[..10])),
        ];
        var options = Lines with { Dedupe = dedupe, Chunk = chunk, KeepOrder = true, KeepText = true };
        var expected = Corpus.IngestAsync(inputs, At("one"), options).Await();

        var merged = Corpus.MergeAsync([.. inputs.Select(input => Ingest(input, options).Folder)], At("all")).Await();

        Assert.Equal(dedupe, merged.Skipped.ContainsKey("duplicate"));
        Assert.Equal(expected.Skipped, merged.Skipped);
        Assert.All(
            ["vocabulary", "term_frequencies", "tokens", "texts", .. chunk is null ? [] : new[] { "pieces" }],
            table =>
                Assert.Equal(
                    File.ReadAllBytes(At($"one/{table}.parquet")),
                    File.ReadAllBytes(At($"all/{table}.parquet"))
                )
        );
    }

    [Fact]
    public void Columns_that_only_some_have_are_null_in_the_rest()
    {
        Write("a.csv", "url,author,text\nhttp://a.example/,Ann,fig\n");
        Write("b.csv", "id,Author,year,text\nb1,Bo,1999,plum\n");
        Tool("ingest", "a.csv", "--keep-column", "author", "-o", "a").Succeeded();
        Tool("ingest", "b.csv", "--keep-column", "year", "--keep-column", "Author", "-o", "b").Succeeded();

        Tool("merge", "a", "b", "-o", "all").Succeeded();

        Assert.Equal(["author", "year", "site"], CorpusTables.Open(At("all")).ExtraColumns);
        Assert.Equal(
            ["Ann|-|a.example", "Bo|1999|-"],
            Duck.Rows(
                    Root,
                    "SELECT concat_ws('|', author, coalesce(year, '-'), coalesce(site, '-')) FROM 'all/documents.parquet'"
                )
                .Select(row => row[0])
        );
    }

    [Theory]
    [InlineData("--stemmer=none", "stemmer none", "stemmer porter2")]
    [InlineData("--stop-words=none", "stop words none", "stop words english")]
    [InlineData("--keep-numbers", "numbers kept", "numbers dropped")]
    [InlineData("--ngrams=2", "n-grams of 2", "single terms")]
    public void A_rule_that_differs_is_named(string flag, string own, string other)
    {
        Write("a.txt", "figs and plums");
        Tool("ingest", "a.txt", "-o", "a").Succeeded();
        Tool("ingest", "a.txt", flag, "-o", "b").Succeeded();

        Tool("merge", "a", "b", "-o", "all").Failed(1, $"b: has {own}", $"a has {other}");
        Assert.False(Path.Exists(At("all")));
    }

    [Fact]
    public void Only_sources_that_come_in_two_tables_get_a_warning()
    {
        string a = Ingest(Write("a.csv", "id,text\n1,fig\n1,plum\n2,pear\n")).Folder;
        string b = Ingest(Write("b.csv", "id,text\n2,lime\n3,kiwi\n")).Folder;
        string c = Ingest(Write("c.csv", "id,text\n4,lime\n")).Folder;

        Assert.Contains("1 source came twice, such as '2'", Tool("merge", a, b, "-o", "ab").Succeeded().Errors);
        Assert.DoesNotContain("twice", Tool("merge", a, c, "-o", "ac").Succeeded().Errors);
    }

    [Fact]
    public void Without_hashes_of_their_text_copies_are_known_by_their_terms_and_that_is_said()
    {
        string old = Ingest(Write("a.csv", "id,text\n1,fig plum plum\n2,pear\n3,\n")).Folder;
        string added = Ingest(Write("b.csv", "id,text\n4,pear pear\n5,plum fig plum\n6,fig fig plum\n7,\n")).Folder;

        var outcome = Tool("merge", old, added, "--dedupe", "-o", "all").Succeeded();

        Assert.Contains("same terms and counts", outcome.Errors);
        Assert.Equal(["5", "1"], Assert.Single(Duck.Rows(Root, "SELECT source, repeats FROM 'all/dropped.parquet'")));
        Assert.False(CorpusTables.Open(At("all")).Has(TableFiles.TextHashes));
    }

    [Fact]
    public void Tables_grow_week_by_week_without_their_files()
    {
        foreach (var (week, rows) in new[] { "1,fig plum", "2,plum fig\n3,fig  plum", "4,plum fig\n5,pear" }.Index())
        {
            Tool("ingest", Write("week.csv", $"id,text\n{rows}\n"), "--dedupe", "-o", $"week{week}").Succeeded();
            File.Delete(At("week.csv"));
        }

        Tool("merge", "week0", "week1", "-o", "two").Succeeded();
        Tool("merge", "two", "week2", "-o", "three").Succeeded();

        Assert.Equal(["1", "2", "5"], Rows(CorpusTables.Open(At("three"))).Select(row => row.Source));
        Assert.Equal(
            [
                ["3", "1"],
                ["4", "2"],
            ],
            Duck.Rows(Root, "SELECT source, repeats FROM 'three/dropped.parquet'")
        );
        Tool("merge", "three", "week2", "-o", "three", "--overwrite").Failed(2, "is an input");
    }

    [Fact]
    public void A_table_that_only_some_have_is_left_out_aloud()
    {
        string input = Write("a.txt", "fig");
        string[] folders = [Ingest(input, Verbatim with { KeepText = true }).Folder, Ingest(input).Folder];

        var merged = Corpus.MergeAsync(folders, At("all")).Await();

        Assert.False(merged.KeepsText);
        Assert.Contains(merged.Manifest.Warnings, warning => warning.Contains($"no texts.parquet, since {folders[1]}"));
    }

    [Theory]
    [InlineData("v1/corpus", "--stemmer=porter", "--stop-words=none", "--keep-numbers", "--max-word-length=30")]
    [InlineData("v1-release-1.1/corpus")]
    [InlineData("v2-release-1.2/corpus")]
    public void Tables_of_earlier_releases_are_joined_to_new_ones(string stored, params string[] rules)
    {
        string old = Repository.At($"tests/Stored/{stored}");
        Tool(["ingest", Write("new.txt", "Zyzzyvas companies company"), .. rules, "-o", "new"]).Succeeded();

        Tool("merge", old, "new", "-o", "all").Succeeded();

        const string Columns = "term, frequency, document_frequency";
        Assert.Equal(
            Duck.Rows(
                Root,
                $"SELECT term, sum(frequency), sum(document_frequency) FROM (SELECT {Columns} FROM '{old}/vocabulary.parquet' UNION ALL SELECT {Columns} FROM 'new/vocabulary.parquet') GROUP BY term ORDER BY term"
            ),
            Duck.Rows(Root, $"SELECT {Columns} FROM 'all/vocabulary.parquet' ORDER BY term")
        );
        Tool("stats", "all").Succeeded();
    }
}
