using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using CorpusPipeline.Files;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Tests;

public class ResumeTests(LargeInputs inputs) : Scratch, IClassFixture<LargeInputs>
{
    [Theory]
    [InlineData("folder", "--sample=3000 --keep-order")]
    [InlineData("dump", "--sample=3000 --keep-order")]
    // Without a sample, many files are read at once.
    [InlineData("folder", "--threads=4 --dedupe --keep-text")]
    [Trait("Speed", "Slow")]
    public void Killed_at_twenty_random_moments_ingest_gives_the_same_bytes(string input, string options)
    {
        string[] command = ["ingest", inputs[input], .. options.Split(' '), "--json", "-o"];
        var clock = Stopwatch.StartNew();
        var expected = Outcome.Of(Root, [Repository.Tool, .. command, "expected"]).Json();
        var (duration, random) = (clock.Elapsed, new Random(3));
        for (int kills = 0, round = 0; kills < 20; round++)
        {
            // Up to two kills fall on one output, so that a resumed job is interrupted too.
            string output = $"out{round}";
            for (int attempt = 0; attempt <= round % 2; attempt++)
            {
                using var process = Outcome.Start(Root, [Repository.Tool, .. command, output]);
                kills += process.WaitForExit(duration * random.NextDouble()) ? 0 : 1;
                process.Kill();
                process.WaitForExit();
                if (File.Exists(At($"{output}/manifest.json")))
                    AssertSameTables("expected", output);
            }

            Assert.True(JsonNode.DeepEquals(expected["skipped"], Tool([.. command, output]).Json()["skipped"]));
            AssertSameTables("expected", output);
            Assert.Equal(Snapshot("expected"), Snapshot(output).AsEnumerable());
            Assert.False(Directory.Exists(At($"{output}/.corpus-pipeline-work")));
        }
    }

    [Theory]
    [InlineData("folder")]
    [InlineData("dump")]
    [Trait("Speed", "Slow")]
    public async Task A_cancelled_ingest_continues_from_its_finished_units(string input)
    {
        await Interrupt(inputs[input]);
        Assert.Throws<CorpusException>(() => CorpusTables.Open(At("out")));
        string notice = Tool("ingest", inputs[input], "-o", "out").Succeeded().Errors;
        Assert.InRange(
            int.Parse(
                Regex.Match(notice, @"resuming after ([\d,]+)").Groups[1].Value.Replace(",", ""),
                CultureInfo.InvariantCulture
            ),
            1000,
            4500
        );
        AssertSameTables(Ingest(inputs[input], new()).Folder, "out");
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Changed_options_or_inputs_start_over()
    {
        string dump = Write("dump", File.ReadAllBytes(inputs["dump"]));
        await Interrupt(dump);
        Assert.Contains(
            "starting over",
            Tool("ingest", dump, "-o", "out", "--max-word-length", "5").Succeeded().Errors
        );
        AssertSameTables(Ingest(dump, new() { MaxWordLength = 5 }).Folder, "out");

        await Interrupt(dump);
        Write("dump", Make.Dump("fig"));
        Tool("ingest", dump, "-o", "out").Failed(1, "other inputs or options");
        Assert.Contains("starting over", Tool("ingest", dump, "-o", "out", "--overwrite").Succeeded().Errors);
        Assert.Equal(["fig"], CorpusTables.Open(At("out")).ReadTerms());
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task A_sample_of_pieces_survives_an_interruption()
    {
        var options = new IngestOptions { Chunk = 150, Sample = 3000 };
        await Interrupt(inputs["dump"], options);
        var resumed = Tool("ingest", inputs["dump"], "-o", "out", "--chunk", "150", "--sample", "3000");
        Assert.Contains("resuming", resumed.Succeeded().Errors);

        var expected = Ingest(inputs["dump"], options);
        AssertSameTables(expected.Folder, "out");
        Assert.Equal(Json.Write(expected.Manifest), Json.Write(CorpusTables.Open(At("out")).Manifest));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    [Trait("Speed", "Slow")]
    public async Task Cleaning_survives_an_interruption(bool dropsLines)
    {
        var options = new IngestOptions { DropRepeatedLines = dropsLines, NearDuplicates = true, MinLength = 100 };
        await Interrupt(inputs["folder"], options);
        string[] flags = ["--near-duplicates", "--min-length=100", "--drop-repeated-lines", $"{dropsLines}"];
        Assert.Contains("resuming", Tool(["ingest", inputs["folder"], "-o", "out", .. flags]).Succeeded().Errors);

        var expected = Ingest(inputs["folder"], options);
        Assert.All(["too_short", "near_duplicate"], reason => Assert.Contains(reason, expected.Skipped));
        AssertSameTables(expected.Folder, "out");
        Assert.Equal(Json.Write(expected.Manifest), Json.Write(CorpusTables.Open(At("out")).Manifest));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task What_a_step_dropped_survives_an_interruption()
    {
        var options = new IngestOptions { Steps = [new NoOddLengths()], KeepText = true };
        await Interrupt(inputs["folder"], options);
        await Corpus.IngestAsync([inputs["folder"]], At("out"), options);
        var expected = Ingest(inputs["folder"], options);
        Assert.InRange(expected.Skipped["odd"], 1000, 4000);
        AssertSameTables(expected.Folder, "out");
    }

    [SkippableFact]
    public void Ctrl_C_ends_even_a_job_that_waits_on_a_pipe() =>
        Bash(
                """
                set -m; mkfifo pipe; exec 3<>pipe
                env --default-signal=INT corpus-pipeline ingest pipe -o out &
                until [ -e out/.corpus-pipeline-work/pipe ]; do sleep 0.1; done
                kill -INT $!; wait $!
                """
            )
            .Failed(130, "Interrupted");

    private async Task Interrupt(string input, IngestOptions options = null)
    {
        using var cancellation = new CancellationTokenSource();
        int batches = 0;
        var halfway = new OnProgress(progress =>
        {
            if (progress.Unit == "bytes" && ++batches == 30)
                cancellation.Cancel();
        });
        var job = Corpus.IngestAsync(
            [input],
            At("out"),
            options,
            job: new()
            {
                Progress = halfway,
                Overwrite = true,
                Threads = 1,
            },
            cancellationToken: cancellation.Token
        );
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => job);
        Assert.True(job.IsCanceled);
    }

    private sealed class NoOddLengths : IDocumentStep
    {
        public string Name => "no_odd_lengths";

        public string Version => "1";

        public void Apply(StepDocument document)
        {
            if (document.Text.Length % 2 == 1)
                document.Drop("odd");
        }
    }

    private sealed class OnProgress(Action<JobProgress> action) : IProgress<JobProgress>
    {
        public void Report(JobProgress value) => action(value);
    }
}
