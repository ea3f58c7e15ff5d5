using System.Text.Json;
using CorpusPipeline.Files;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Tests;

public class ExportTests : Scratch
{
    private readonly CorpusTables tables;

    public ExportTests() => tables = Ingest(Write("dump", Make.Dump([.. Make.Texts(2000, 200), "purée", ""])));

    [SkippableFact]
    public void SciPy_and_gensim_agree_on_the_totals()
    {
        Needs.Command("/usr/bin/python3", "-c", "import scipy, gensim");
        Array.ForEach(["mtx", "uci"], format =>
            Tool("export", tables.Folder, "--to", format, "-o", format).Succeeded()
        );
        string output = Outcome
            .Of(
                Root,
                [
                    "/usr/bin/python3",
                    "-c",
                    """
                    import scipy.io
                    from gensim.corpora import MmCorpus, UciCorpus
                    matrix = scipy.io.mmread("mtx")
                    print(*matrix.shape, int(matrix.sum()))
                    for corpus in MmCorpus("mtx"), UciCorpus("uci"):
                        print(len(list(corpus)), corpus.num_terms, int(sum(count for document in corpus for _, count in document)))
                    print(corpus.id2word[list(corpus)[2000][0][0]].decode() == "pur\u00e9e")
                    """,
                ]
            )
            .Succeeded()
            .Output;
        Assert.Equal(
            string.Concat(Enumerable.Repeat($"2002 {tables.VocabularySize} {tables.Tokens}\n", 3)) + "True\n",
            output
        );
    }

    [SkippableTheory]
    [InlineData("term_frequencies", "count")]
    [InlineData("vocabulary", "frequency")]
    [InlineData("documents", "length")]
    public void Arrow_for_JavaScript_reads_the_file_and_the_stream(string table, string column)
    {
        Needs.That(Directory.Exists(Repository.At("tests/node_modules")), "npm ci has not been run in tests/.");
        string export = $"corpus-pipeline export {tables.Folder} --to arrow --table {table}",
            sum = $"node {Shell.Quote(Repository.At("tests/read-arrow.mjs"))} {column}";
        Assert.Equal(
            $"file {tables.Tokens}\nstream {tables.Tokens}\n",
            Bash($"{export} -o a.arrow; {sum} < a.arrow; {export} -o - | {sum}").Succeeded().Output
        );
    }

    [SkippableFact]
    public void Arrow_for_JavaScript_reads_the_tokens_as_the_command_prints_them()
    {
        Needs.That(Directory.Exists(Repository.At("tests/node_modules")), "npm ci has not been run in tests/.");
        var ordered = Ingest(At("dump"), Verbatim with { KeepOrder = true });
        string print = $"node {Shell.Quote(Repository.At("tests/read-arrow.mjs"))} term_ids print";
        string lists = Bash($"corpus-pipeline export {ordered.Folder} --to arrow --table tokens -o - | {print}")
            .Succeeded()
            .Output;
        string[] terms = ordered.ReadTerms();
        Assert.Equal(
            Words(At("dump")),
            JsonSerializer.Deserialize<int[][]>(lists).Select(ids => string.Join(' ', ids.Select(id => terms[id])))
        );
    }

    [Theory]
    [InlineData("term_frequencies", "*")]
    [InlineData("vocabulary", "*")]
    [InlineData("documents", "*")]
    [InlineData("tokens", "doc_id, array_to_string(term_ids, ' ')")]
    public void Each_table_as_CSV_has_the_same_values(string table, string columns)
    {
        Write("a.csv", "text,note\nfigs and pur\u00E9es,\"one, \"\"two\"\"\nthree\"\nthe,\nfig,-1\n");
        Tool("ingest", "a.csv", "--keep-column=note", "--keep-order", "-o", "out").Succeeded();
        Tool("export", "out", "--to=csv", "--table", table, "-o", "table.csv").Succeeded();
        Assert.Equal(
            Duck.Rows(At("out"), $"SELECT {columns} FROM '{table}.parquet'"),
            Duck.Rows(Root, "FROM read_csv('table.csv', header = true, all_varchar = true)")
        );
    }

    [Fact]
    public void An_export_takes_the_columns_of_other_tables_and_counts_the_rest()
    {
        string train = Ingest(["fig fig fig plum plum pear lime"]).Folder;
        string test = Ingest(["kiwi kiwi pear pear pear fig", "date", "plum", "kiwi"]).Folder;

        var counted = Tool("export", test, "--vocabulary", train, "--to", "mtx", "-o", "t.mtx", "--json").Json();
        var piped = Tool("export", test, "--vocabulary", train, "--to", "csv", "-o", "-").Succeeded();

        Assert.Equal(["4 4 3", "1 1 1", "1 4 3", "3 2 1"], File.ReadAllLines(At("t.mtx"))[1..]);
        Assert.Equal(["fig", "plum", "lime", "pear"], File.ReadAllLines(At("t.mtx.vocab")));
        Assert.Equal((2, 4), ((int)counted["unknown_terms"], (int)counted["unknown_tokens"]));
        Assert.Equal("doc_id,term_id,count\n0,0,1\n0,3,3\n2,1,1\n", piped.Output);
        Assert.Contains("2 of 5 terms, with 4 of 9 tokens", piped.Errors);
        Tool("export", test, "--vocabulary", train, "--to", "spc", "-o", "t.spc").Failed(2, "spc");
        string stemmed = Ingest(Write("a.txt", "figs"), new()).Folder;
        Tool("export", stemmed, "--vocabulary", train, "--to", "mtx", "-o", "s.mtx").Failed(1, "stemmer porter2");
    }

    [Fact]
    public async Task A_formula_stays_text_in_a_value_and_in_a_name()
    {
        var kept = Ingest(Write("a.csv", "id,text,=1+1\n@A1,figs,=SUM(A1)\n"), new() { KeepColumns = ["=1+1"] });
        await Corpus.ExportAsync(kept, At("documents.csv"), ExportFormat.Csv, CorpusTable.Documents);
        Assert.Equal(
            ["doc_id,source,title,label,length,distinct_terms,'=1+1", "0,'@A1,,,1,1,'=SUM(A1)"],
            File.ReadAllLines(At("documents.csv"))
        );
        Tool("export", kept.Folder, "--to=csv", "--table=tokens", "-o", "-").Failed(1, "--keep-order");
    }

    [Fact]
    public void ZipfR_lists_have_its_columns()
    {
        string small = Ingest(Write("a.txt", "fig plum fig pear")).Folder;
        Assert.Equal(
            "k\tf\ttype\n1\t2\tfig\n2\t1\tpear\n3\t1\tplum\n",
            Tool("export", small, "--to", "tfl", "-o", "-").Output
        );
        Assert.Equal("m\tVm\n1\t2\n2\t1\n", Tool("export", small, "--to", "spc", "-o", "-").Output);
        Tool("export", small, "--to", "spc", "-o", "a.txt").Failed(1, "--overwrite");
    }

    [SkippableFact]
    public void A_link_to_a_file_is_a_file_and_a_pipe_is_written_through()
    {
        Write("mine", "mine");
        Bash("ln -s mine link; mkfifo pipe").Succeeded();
        Tool("export", tables.Folder, "--to", "spc", "-o", "link").Failed(1, "--overwrite");
        Assert.Equal("mine", File.ReadAllText(At("mine")));
        Assert.StartsWith(
            "m\tVm",
            Bash($"corpus-pipeline export {tables.Folder} --to spc -o pipe & cat pipe; wait").Succeeded().Output
        );
    }
}
