using System.Formats.Tar;
using System.IO.Compression;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using CorpusPipeline.Files;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Tests;

public class CommandLineTests : Scratch
{
    [Fact]
    public void Run_writes_everything_and_a_rerun_reuses_it()
    {
        string[] command = ["run", Repository.Pages, Repository.At("configs/sample/wiki.xml"), "-o", "out", "--json"];
        var first = Tool(command);
        Assert.Equal(
            ["dynamic", "zipf", "topic", "anchored", "twin"],
            first.Json()["models"].AsArray().Select(model => (string)model["name"])
        );
        Assert.True(
            JsonNode.DeepEquals(first.Json()["corpus"], JsonNode.Parse(File.ReadAllText(At("out/stats.json"))))
        );
        Assert.Equal(96, (int)first.Json()["corpus"]["documents"]);
        Assert.All(
            ["report.html", "comparison.json", "synthetic/manifest.json", "figures/similarity.svg", "curves/fit_z.csv"],
            name => Assert.True(File.Exists(At($"out/{name}")), name)
        );
        Assert.Subset(
            CorpusTables.Open(At("out/corpus")).ReadTerms().ToHashSet(),
            CorpusTables.Open(At("out/synthetic")).ReadTerms().ToHashSet()
        );

        var second = Tool(command);
        Assert.Equal(first.Output, second.Output);
        Assert.Equal(9, Regex.Count(second.Errors, "already up to date"));

        Tool([.. command, "--model", "zipf"]).Failed(1, "--overwrite");
        Assert.Contains(
            "corpus: already up to date",
            Tool([.. command, "--model", "zipf", "--overwrite"]).Succeeded().Errors
        );
        Assert.False(
            Path.Exists(At("out/synthetic-topic"))
                || Path.Exists(At("out/model-anchored.json"))
                || Path.Exists(At("out/figures/fit_z.svg"))
        );
    }

    [Fact]
    public void The_single_commands_add_up_to_run()
    {
        var whole = Tool("run", Repository.Pages, "-o", "out", "--model", "anchored", "--json").Json();
        Tool("ingest", Repository.Pages, "-o", "tables").Succeeded();
        Tool("fit", "tables", "--model", "anchored", "-o", "models/model.json", "--threads", "1").Succeeded();
        Tool("generate", "--from", "models/model.json", "-o", "synthetic").Succeeded();
        AssertSameTables("out/synthetic", "synthetic");
        Assert.True(
            JsonNode.DeepEquals(whole, Tool("compare", "tables", "synthetic", "-o", "report", "--json").Json())
        );
        Assert.True(JsonNode.DeepEquals(whole["corpus"], Tool("stats", "tables", "--json").Json()));

        Directory.Delete(At("tables"), recursive: true);
        Assert.Contains(
            "pseudo-words",
            Tool("generate", "--from", "models/model.json", "-o", "alone").Succeeded().Errors
        );
        Assert.Equal(
            CorpusTables.Open(At("synthetic")).ReadTotals().Frequencies,
            CorpusTables.Open(At("alone")).ReadTotals().Frequencies
        );
    }

    [Theory]
    [InlineData("fig")]
    [InlineData("fig\nfig\nfig\nfig plum\nfig")]
    public void A_corpus_too_small_to_fit_gets_tables_statistics_and_the_reason(string lines)
    {
        var outcome = Tool("run", Write("a.txt", lines), "--format", "lines", "-o", "out", "--json");
        Assert.Contains("too small", outcome.Errors);
        Assert.Equal(CorpusTables.Open(At("out/corpus")).Tokens, (long)outcome.Json()["corpus"]["tokens"]);
        Assert.Contains("too small", File.ReadAllText(At("out/report.html")));
        Assert.False(File.Exists(At("out/model.json")));
        Tool("fit", "out/corpus").Failed(1, "too small");
    }

    [Theory]
    [InlineData(1, "run nowhere -o out", "nowhere: no such file")]
    [InlineData(1, "run empty -o out", "no usable document")]
    [InlineData(1, "ingest stop.txt -o out", "no usable document")]
    [InlineData(1, "run cut.gz -o out", "cut.gz: damaged")]
    [InlineData(1, "ingest a.txt -o a.txt", "is a file")]
    [InlineData(1, "stats empty", "no usable document")]
    [InlineData(1, "fit empty", "manifest.json")]
    [InlineData(2, "stats a.txt --top 0", "--top")]
    [InlineData(1, "generate --from a.txt -o out", "a.txt")]
    [InlineData(1, "run --config missing.toml", "missing.toml")]
    [InlineData(2, "run --config typo.toml", "Did you mean 'stemmer'")]
    [InlineData(2, "run --config a.txt", "not valid TOML")]
    [InlineData(2, "ingest a.txt -o out --stemer none", "Did you mean '--stemmer'")]
    [InlineData(2, "generate --perset=is -o out", "Did you mean '--preset'")]
    [InlineData(2, "injest a.txt", "Did you mean 'ingest'")]
    [InlineData(2, "ingest a.txt", "-o")]
    [InlineData(2, "ingest -o out", "No input")]
    [InlineData(2, "compare a -o out", "at least 2")]
    [InlineData(2, "ingest a.txt -o out --stemmer germen", "Did you mean 'german'")]
    [InlineData(2, "ingest a.txt -o out --sample 0", "--sample")]
    [InlineData(2, "ingest a.txt -o out --threads 0", "--threads")]
    [InlineData(2, "ingest a.txt -o out --shard 3/3", "--shard")]
    [InlineData(2, "ingest a.txt -o out --shards 3", "--executor slurm")]
    [InlineData(2, "generate --preset is --z -0.1 -o out", "--z")]
    [InlineData(2, "generate --preset is --z NaN -o out", "--z")]
    [InlineData(2, "generate --preset is --z 0,1 -o out", "--z")]
    [InlineData(2, "generate --preset is --mu 300 -o out", "--mu")]
    [InlineData(2, "generate --preset is --vocabulary 0 -o out", "--vocabulary")]
    [InlineData(2, "generate --preset is --model topic -o out", "--corpus")]
    [InlineData(2, "generate --preset is --rank-law empirical -o out", "--corpus")]
    [InlineData(2, "generate --vocabulary 9 -o out", "--documents")]
    public void A_failure_is_a_short_message_and_leaves_nothing(int exit, string command, string mention)
    {
        Directory.CreateDirectory(At("empty"));
        Write("a.txt", "fig plum");
        Write("stop.txt", "the");
        Write("typo.toml", "stemer = 'none'");
        Write("cut.gz", Make.Gzip(Make.Bytes("fig plum"))[..^3]);
        var outcome = Tool(command.Split(' '));
        outcome.Failed(exit, mention);
        Assert.InRange(outcome.Errors.Count(character => character == '\n'), 1, 2);
        Assert.Empty(outcome.Output);
        Assert.False(Path.Exists(At("out")));
    }

    [Fact]
    public void A_flag_beats_the_config_whose_paths_are_its_own()
    {
        Write("project/a.txt", "the running 7");
        string config = Write(
            "project/my.toml",
            "inputs = 'a.txt'\nstemmer = 'none'\nstop-words = 'none'\nkeep_numbers = true"
        );
        Assert.Equal("the running 7\n", Tool("tokens", "--config", config).Output);
        Assert.Equal(
            "the run\n",
            Tool("tokens", "--config", config, "--stemmer", "porter", "--keep-numbers", "false").Output
        );
    }

    [Fact]
    public void The_dataset_configs_read_the_datasets_as_distributed()
    {
        Write("data/content.rdf.u8.gz", Make.Gzip(Make.Bytes(Make.Odp("ripe"))));
        Write(
            "data/enwiki-latest-pages-articles-multistream.xml.bz2",
            [.. Make.Streams(["fig"], 1).SelectMany(bytes => bytes)]
        );
        Write("sector/energy.sector/http_^^example.org^", "Server: a\nContent-type: text/html\n\n<p>oil");
        using (var archive = new GZipStream(File.Create(At("data/sector.tar.gz")), CompressionLevel.Fastest))
            TarFile.CreateFromDirectory(At("sector"), archive, includeBaseDirectory: true);
        Assert.All([("is", "energy.sector"), ("odp", "Home"), ("wiki", null)], dataset =>
        {
            Tool(
                    "run",
                    "--config",
                    Write(
                        $"configs/{dataset.Item1}.toml",
                        File.ReadAllText(Repository.At($"configs/{dataset.Item1}.toml"))
                    )
                )
                .Succeeded();
            Assert.Equal(dataset.Item2, Rows(CorpusTables.Open(At($"out/{dataset.Item1}/corpus"))).Single().Label);
        });
    }

    [SkippableTheory]
    [InlineData("LC_ALL=tr_TR.UTF-8")]
    [InlineData("LC_ALL=de_DE.UTF-8")]
    [InlineData("DOTNET_EnableHWIntrinsic=0")]
    [InlineData("DOTNET_EnableAVX2=0")]
    [Trait("Speed", "Slow")]
    public void Neither_locale_nor_vector_hardware_changes_a_result(string setting)
    {
        Write(
            "dump.bz2",
            Make.Bzip2(Make.Bytes(Make.Dump([.. Make.Texts(60, 100), "IRIS [[FILE:I.PNG|THUMB|İris]] aaaaaaaaaaaa"])))
        );
        string run =
            $"corpus-pipeline run {Shell.Quote(Repository.Pages)} dump.bz2 --model DYNAMIC --rare-share 0.1 -o out --json; cat out/report.html out/curves/*; rm -r out";
        Assert.Equal(Bash(run).Succeeded().Output, Bash($"{setting} {run}").Succeeded().Output);
    }

    [Fact]
    public void Every_command_has_an_example_and_every_flag_is_in_the_manual()
    {
        Assert.Matches(@"^\d+\.\d+\.\d+\s*$", Tool("--version").Succeeded().Output);
        string manual = File.ReadAllText(Repository.At("docs/commands.md"));
        Assert.All(
            ["run", "ingest", "text", "find", "tokens", "stats", "fit", "generate", "compare", "merge", "export"],
            command =>
            {
                string help = Tool(command, "--help").Succeeded().Output;
                Assert.Contains($"Example:\n  corpus-pipeline {command} ", help);
                Assert.All(Regex.Matches(help, "--[a-z][a-z0-9-]*"), flag =>
                    Assert.Matches($"{flag.Value}[ `=]", manual)
                );
            }
        );
    }

    [SkippableFact]
    public void Without_ICU_one_sentence_says_what_to_install()
    {
        Needs.Command("unshare", "--mount", "--map-root-user", "true");
        Write(
            "hide.sh",
            "for library in $(ldconfig -p | grep -o '/.*libicuuc.*'); do mount --bind /dev/null $library; done"
        );
        var outcome = Bash(
            "PATH=$PATH:/sbin unshare --mount --map-root-user bash -c '. ./hide.sh; corpus-pipeline --version'"
        );
        outcome.Failed(1, "install the package libicu");
        Assert.Single(outcome.Errors.TrimEnd().Split('\n'));

        Bash(
            "PATH=$PATH:/sbin unshare --mount --map-root-user bash -c '. ./hide.sh; corpus-pipeline; echo next >&2' 2>log"
        );
        Assert.Equal(outcome.Errors + "next\n", File.ReadAllText(At("log")));
    }

    [Fact]
    public void A_folder_named_like_standard_output_does_not_stop_printing()
    {
        Write("-/a.txt", "fig");
        Assert.Equal("fig\n", Tool("tokens", "./-").Succeeded().Output);
    }

    [SkippableFact]
    public void A_closed_pipe_ends_the_job_quietly()
    {
        var outcome = Bash(
            "yes fig plum 2>/dev/null | corpus-pipeline tokens - --format lines | head -1; echo ${PIPESTATUS[1]}"
        );
        Assert.Equal(("fig plum\n0\n", ""), (outcome.Output, outcome.Errors));
    }

    [SkippableFact]
    public void A_terminal_gets_a_bar_in_colour_unless_told_otherwise()
    {
        Needs.Command("script", "--version");
        const string Run =
            "script -qec 'stty cols 100; corpus-pipeline generate --preset wiki --documents 50000 -o out --overwrite' /dev/null </dev/null";
        string coloured = Bash($"unset NO_COLOR; TERM=xterm-256color {Run}").Succeeded().Output,
            plain = Bash($"TERM=xterm-256color NO_COLOR=1 {Run}").Succeeded().Output;
        Assert.Matches("\e\\[38;", coloured);
        Assert.DoesNotMatch("\e\\[38;", plain);
        Assert.Matches(@"Generating dynamic.*documents/s, 0:\d\d:\d\d left", plain);
    }

    [Fact]
    public void The_statistics_stay_to_be_looked_at_when_a_run_stops_before_its_first_fit()
    {
        string dump = Write("dump", Make.Dump([.. Make.Texts(100, 40)]));
        using var stop = new CancellationTokenSource();
        var job = new JobOptions { Threads = 1, Notices = new OnNotice(stop.Cancel) };

        Assert.ThrowsAny<OperationCanceledException>(() =>
            Corpus.RunAsync([dump], At("out"), new() { Ingest = Verbatim }, job, stop.Token).Await()
        );
        long documents = (long)JsonNode.Parse(File.ReadAllText(At("out/stats.json")))["documents"];
        Assert.Equal(CorpusTables.Open(At("out/corpus")).Documents, documents);
        Assert.False(File.Exists(At("out/model.json")));
    }

    private sealed class OnNotice(Action action) : IProgress<string>
    {
        public void Report(string value) => action();
    }
}
