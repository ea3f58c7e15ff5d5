using CorpusPipeline.Statistics;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Tests;

public class FrequencyListTests : Scratch
{
    [Theory]
    [InlineData("   5000000000 fig\n   20 Plum\n   3 plum\n   2 pear\n   1 kiwi\n   7 ,\n")]
    [InlineData(
        "Rank;Word;Frequency;Share\r\n1;fig;5.000.000.000;0,9\r\n2;plum;23;0\r\n3;pear;2;0\r\n4;kiwi;1;0\r\n;;;\r\n"
    )]
    [InlineData("#Word Types: 4\n1\t5000000000\tfig\t\n2\t22\tplum\t\n3\t2\tpear\t\n4\t1\tkiwi\t\n5\t1\tplum\t\n")]
    [InlineData(",word,count\n0,fig,\"5,000,000,000\"\n1,\"plum\",23.0\n2,pear,2\n3,kiwi,1\n4,none,0\n")]
    [InlineData("My words\n\nterm,freq\nfig,5e+09\nplum,23\npear,2\nkiwi,1\nTotal,5000000026\n")]
    public void Each_entry_counts_as_often_as_it_says(string list)
    {
        var tables = Ingest(Write("list", list));
        Assert.Equal(["fig", "plum", "pear", "kiwi"], tables.ReadTerms());
        Assert.Equal([5_000_000_000, 23, 2, 1], tables.ReadTotals().Frequencies);
    }

    [Theory]
    [InlineData("1 fig\n2 plum\n3 pear\n4 kiwi\n5 lime\n")]
    [InlineData("fig 1\nplum 0\npear 1\nkiwi 0\nlime 1\n")]
    [InlineData("text,type,n\nfig,a,5\nplum,b,3\n")]
    public void Numbered_lines_and_tables_are_no_lists(string text) =>
        Assert.False(Ingest(Write("a", text)).Manifest.IsFrequencyList);

    [Fact]
    public void A_list_in_a_folder_is_named_and_a_broken_line_is_damage()
    {
        const string List = "fig 9\nplum 5\npear 3\nkiwi 1\nlime 1\n";
        Write("in/a.txt", List);
        Assert.Contains("a.txt: looks like a frequency list", Read(At("in")).Tally.Warnings.Single());
        Assert.Equal(19, Ingest(At("in"), Verbatim with { Format = InputFormat.Counts }).Tokens);
        Assert.Contains("line 7", Refusal(Write("b.txt", $"word count\n{List}date many\n")));
    }

    [Fact]
    public void An_exported_list_has_the_Zipf_figures_of_its_corpus_and_no_others()
    {
        var corpus = Ingest(Make.BurstyTexts(300, seed: 1));
        Tool("export", corpus.Folder, "--to", "tfl", "-o", "list.tfl").Succeeded();
        var whole = Tool("stats", corpus.Folder, "--json").Json();
        Tool("run", "list.tfl", "--stemmer", "none", "--stop-words", "none", "-o", "out").Succeeded();
        var list = Tool("stats", "out/corpus", "--json").Json();
        Assert.All(["tokens", "vocabulary_size", "zipf_alpha", "zipf_x_min", "zipf_gamma"], key =>
            Assert.Equal((double)whole[key], (double)list[key])
        );
        Assert.All(["documents", "repeat_rate", "growth_beta", "mean_length"], key =>
            Assert.False(list.AsObject().ContainsKey(key))
        );
        Assert.Contains("has no documents", File.ReadAllText(At("out/report.html")));
        Tool("fit", "out/corpus").Failed(1, "frequency list");
    }

    [Fact]
    public void Bursts_are_allowed_for_on_the_side_that_has_documents()
    {
        // Both terms are 60 times in the corpus and 2,000 times in a list a hundred times its size.
        var texts = Enumerable
            .Range(0, 60)
            .Select(row => $"{Repeat("fill", 100)} spread {(row < 3 ? Repeat("burst", row == 0 ? 58 : 1) : "")}");
        var corpus = Ingest(texts, name: "corpus");
        var list = Ingest(Write("list", "word,count\nfill,600000\nspread,2000\nburst,2000"));
        var outcome = Tool("compare", corpus.Folder, list.Folder, "-o", "out", "--json");
        var spread = outcome.Json()["models"][0]["key_terms"].AsArray().Single(term => (double)term["log_ratio"] < 0);
        Assert.Equal(
            ("spread", 60, null),
            ((string)spread["term"], (int)spread["reference_document_frequency"], (int?)spread["document_frequency"])
        );
        Assert.Contains("Burstiness could not be allowed for", outcome.Errors);

        var asList = new WordList("a", Ingest(Write("own", "word,count\nfill,6000\nspread,60\nburst,60")), new());
        var (found, _) = asList.KeyTermsAgainst(new WordList("b", list, new()));
        Assert.Equal(["burst", "spread"], found.Where(term => term.LogRatio > 0).Select(term => term.Term));

        static string Repeat(string word, int times) => string.Join(' ', Enumerable.Repeat(word, times));
    }
}
