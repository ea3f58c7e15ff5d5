using System.Text.RegularExpressions;
using CorpusPipeline.Output;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Tests;

public class OutputFolderTests : Scratch
{
    public OutputFolderTests()
    {
        Write("a.txt", "fig");
        Write("b.txt", "plum pear");
    }

    [Fact]
    public void Overwrite_replaces_only_what_the_product_wrote()
    {
        Write("out/figures/mine.svg", "mine");
        Tool("run", "a.txt", "-o", "out").Failed(1, "not empty", "--overwrite");
        Tool("run", "a.txt", "-o", "out", "--overwrite").Succeeded();
        Write("out/corpus/notes.txt", "mine");
        Tool("run", "b.txt", "-o", "out").Failed(1, "--overwrite");
        Tool("run", "b.txt", "-o", "out", "--overwrite").Succeeded();
        Assert.Equal(2, CorpusTables.Open(At("out/corpus")).Tokens);
        Tool("ingest", "b.txt", "-o", "out", "--overwrite").Succeeded();
        Assert.Equal(
            ["mine", "mine"],
            [File.ReadAllText(At("out/figures/mine.svg")), File.ReadAllText(At("out/corpus/notes.txt"))]
        );
    }

    [Theory]
    [InlineData("ingest", "manifest.json")]
    [InlineData("run", "report.html")]
    [InlineData("run", "corpus/mine.txt")]
    [InlineData("run", "curves/heaps.csv")]
    public void A_users_file_under_one_of_our_names_is_never_replaced(string command, string name)
    {
        Write($"out/{name}", "mine");
        Tool(command, "a.txt", "-o", "out", "--overwrite").Failed(1, name.Split('/')[0]);
        Assert.Equal("mine", File.ReadAllText(At($"out/{name}")));
    }

    [Fact]
    public void A_failed_overwrite_or_a_report_leaves_the_tables_whole()
    {
        Tool("ingest", "a.txt", "-o", "out").Succeeded();
        Tool("ingest", Write("cut.gz", Make.Gzip(Make.Bytes("plum"))[..^1]), "-o", "out", "--overwrite")
            .Failed(1, "cut.gz");
        Tool("stats", "out", "-o", "out", "--overwrite").Succeeded();
        Assert.Equal(["fig"], CorpusTables.Open(At("out")).ReadTerms());
    }

    [Fact]
    public void A_run_that_failed_midway_does_not_occupy_its_folder()
    {
        Write("in/a.txt", string.Join(' ', Make.Texts(1000, 300)));
        Write("in/b.gz", Make.Gzip(Make.Bytes("plum"))[..^1]);
        Tool("run", "in", "-o", "out").Failed(1, "b.gz");
        Tool("run", "in", "-o", "out").Failed(1, "resuming", "b.gz");
        Tool("run", "in", "-o", "out", "--skip-damaged").Succeeded();
    }

    [Fact]
    public void Results_inside_the_input_are_not_read_as_input()
    {
        Assert.Equal(2, (int)Tool("ingest", ".", "-o", "out", "--json").Json()["documents"]);
        Assert.Contains("up to date", Tool("ingest", ".", "-o", "out").Succeeded().Errors);
        Assert.All(["0", "1"], index =>
            Assert.Contains(
                "out: left out",
                Tool("ingest", ".", "--shard", $"{index}/2", "-o", $"shards/{index}").Succeeded().Errors
            )
        );
        Tool("merge", "shards/0", "shards/1", "-o", "merged").Succeeded();
        AssertSameTables("out", "merged");
        Tool("ingest", ".", "-o", ".", "--overwrite").Failed(2, "both an input and the output");
    }

    [Fact]
    public void Two_processes_cannot_write_one_output()
    {
        using (new ResultsFolder(new Target(At("out"), IsInner: true), "job", [], new()))
            Tool("ingest", "a.txt", "-o", "out", "--overwrite").Failed(1, "another process");
        Tool("ingest", "a.txt", "-o", "out").Succeeded();
    }

    [SkippableFact]
    public void A_full_disk_is_named_and_the_same_command_then_continues()
    {
        Needs.Command("unshare", "--mount", "--map-root-user", "mount", "-t", "tmpfs", "none", Root);
        foreach (var (index, text) in Make.Texts(3000, 400).Index())
            Write($"in/{index}", text);
        Tool("ingest", "in", "-o", "expected").Succeeded();
        Write(
            "fill.sh",
            """
            mkdir disk; mount -t tmpfs -o size=4k none disk
            for size in 4k 1m 2m 3m 3500k 4m 4500k 5m 50m; do
              mount -o remount,size=$size disk
              if corpus-pipeline ingest in -o disk/out; then exec cp -r disk/out out; fi
              test ! -e disk/out/manifest.json || exit 9
            done
            exit 8
            """
        );
        string errors = Bash("unshare --mount --map-root-user bash fill.sh").Succeeded().Errors;
        Assert.InRange(Regex.Count(errors, "error: The disk is full"), 4, 8);
        Assert.Equal(Regex.Count(errors, "error:"), Regex.Count(errors, "error: The disk is full"));
        Assert.Contains("resuming after", errors);
        AssertSameTables("expected", "out");
    }

    [Fact]
    public void Run_never_replaces_or_deletes_tables_that_another_command_wrote()
    {
        Tool("ingest", "a.txt", "-o", "out/corpus").Succeeded();
        string[] tables = Snapshot("out/corpus");
        Tool("run", "b.txt", "-o", "out", "--overwrite")
            .Failed(1, "out/corpus: holds tables that another command wrote");
        Assert.Contains(
            "corpus: already up to date",
            Tool("run", "a.txt", "-o", "out", "--overwrite").Succeeded().Errors
        );
        Tool("run", "b.txt", "-o", "out", "--overwrite").Failed(1, "another command");
        Tool("ingest", "b.txt", "-o", "out", "--overwrite").Succeeded();
        Assert.Equal(tables, Snapshot("out/corpus"));

        string[] run = ["run", Repository.Pages, "-o", "study", "--model", "zipf"];
        Tool(run).Succeeded();
        Tool("generate", "--from", "study/model.json", "--seed", "7", "-o", "study/synthetic", "--overwrite")
            .Succeeded();
        string[] study = Snapshot("study"),
            synthetic = Snapshot("study/synthetic");
        Tool(run).Failed(1, "study/synthetic", "another command");
        Tool([.. run, "--overwrite"]).Failed(1, "study/synthetic", "another command");
        Assert.Equal(study, Snapshot("study"));
        Tool("run", "a.txt", "-o", "study", "--overwrite").Succeeded();
        Assert.Equal(synthetic, Snapshot("study/synthetic"));
    }

    [Fact]
    public void A_rerun_stops_at_a_result_that_was_edited()
    {
        string[] run = ["run", Repository.Pages, "-o", "out", "--model", "dynamic"];
        Tool(run).Succeeded();
        string[] written = Snapshot("out");
        foreach (string name in new[] { "model.json", "report.html", "curves/heaps.csv", "synthetic/manifest.json" })
        {
            File.AppendAllText(At($"out/{name}"), " ");
            string[] edited = Snapshot("out");
            Tool(run).Failed(1, $"out/{name}: has been changed", "--overwrite");
            Assert.Equal(edited, Snapshot("out"));
            File.WriteAllText(At($"out/{name}"), File.ReadAllText(At($"out/{name}"))[..^1]);
        }

        File.AppendAllText(At("out/model.json"), " ");
        Tool([.. run, "--overwrite"]).Succeeded();
        Tool(run).Succeeded();
        Assert.Equal(written, Snapshot("out"));

        Tool("stats", "out/corpus", "-o", "stats").Succeeded();
        File.AppendAllText(At("stats/stats.json"), " ");
        Tool("stats", "out/corpus", "-o", "stats").Failed(1, "stats.json: has been changed");
    }

    [SkippableFact]
    public void New_tables_are_on_disk_before_an_old_file_goes()
    {
        Needs.Command("strace", "-o", "/dev/null", "true");
        Tool("ingest", "a.txt", "-o", "out").Succeeded();
        Bash("strace -f -y -e trace=fsync,%file -o trace corpus-pipeline ingest b.txt -o out --overwrite").Succeeded();
        string trace = File.ReadAllText(At("trace"));
        var firstLoss = Regex.Match(trace, @"(unlink|rename).*/out/(manifest\.json|\w+\.parquet)");
        Assert.True(firstLoss.Success);
        Assert.All(TableFiles.All.Append("manifest.json"), name =>
            Assert.Matches($@"fsync\(.*-work/{name}>", trace[..firstLoss.Index])
        );
        Assert.Matches(@"rename.*/out/manifest\.json(.|\n)*fsync\(.*/out>", trace);
    }

    [Fact]
    public void A_move_that_was_cut_off_is_finished_by_the_next_job()
    {
        Tool("ingest", "a.txt", "-o", "out").Succeeded();
        string blocker = At("out/vocabulary.parquet");
        File.Delete(blocker);
        Directory.CreateDirectory(blocker);
        Tool("ingest", "b.txt", "-o", "out", "--overwrite").Failed(1, "vocabulary.parquet");
        Assert.False(File.Exists(At("out/manifest.json")));

        Directory.Delete(blocker);
        Assert.Contains("already up to date", Tool("ingest", "b.txt", "-o", "out").Succeeded().Errors);
        Assert.Equal(["pear", "plum"], CorpusTables.Open(At("out")).ReadTerms());
    }

    [SkippableFact]
    public void Overwrite_writes_through_a_symbolic_link()
    {
        Bash(
                """
                corpus-pipeline run a.txt -o out
                mkdir elsewhere; mv out/report.html out/corpus elsewhere; echo old >elsewhere/list.tfl
                ln -s ../elsewhere/report.html ../elsewhere/corpus out; ln -s elsewhere/list.tfl list.tfl
                corpus-pipeline run b.txt -o out --overwrite
                corpus-pipeline export out/corpus --to tfl -o list.tfl --overwrite
                test -L out/report.html -a -L out/corpus -a -L list.tfl
                """
            )
            .Succeeded();
        Assert.All(["report.html", "list.tfl"], name =>
            Assert.Contains("plum", File.ReadAllText(At($"elsewhere/{name}")))
        );
        Assert.Equal(2, CorpusTables.Open(At("elsewhere/corpus")).Tokens);
    }

    [Fact]
    public void A_fit_is_reused_in_another_place()
    {
        Tool("run", Repository.Pages, "-o", "out", "--model", "zipf", "--model", "twin").Succeeded();
        string fitted = File.ReadAllText(At("out/model-twin.json"));
        var alone = Tool("run", Repository.Pages, "-o", "out", "--model", "twin", "--overwrite").Succeeded();
        Assert.Contains("model.json: already up to date", alone.Errors);
        Assert.Equal(fitted, File.ReadAllText(At("out/model.json")));
        Assert.False(Path.Exists(At("out/model-twin.json")) || Path.Exists(At("out/synthetic-twin")));
    }

    [Fact]
    public void Tables_that_a_run_replaced_are_still_known_to_other_commands()
    {
        Tool("run", "a.txt", "-o", "out").Succeeded();
        Tool("stats", "out/corpus", "-o", "out/corpus", "--overwrite").Succeeded();
        Assert.Empty(Tool("run", "b.txt", "-o", "out", "--overwrite", "-q").Succeeded().Errors);
        Assert.Contains("up to date", Tool("ingest", "b.txt", "-o", "out/corpus").Succeeded().Errors);
        Tool("stats", "out/corpus", "-o", "out/corpus", "--overwrite").Succeeded();
    }
}
