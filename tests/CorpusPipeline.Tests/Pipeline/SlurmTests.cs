namespace CorpusPipeline.Tests;

[Trait("Speed", "Slow")]
public class SlurmTests : Scratch
{
    private const string Input = "my \"corpus\" $HOME `id` it's",
        Output = "out %j $x 'a' \"b\"";

    [SkippableFact]
    public void A_failed_task_is_named_and_a_rerun_submits_only_that()
    {
        Needs.Variable("SLURM_CONF");
        byte[] whole = Make.Gzip(Make.Bytes("plum pear"));
        Array.ForEach(["a", "c"], name => Write($"{Input}/{name}", "fig " + name));
        Write($"{Input}/b.gz", whole[..^2]);
        string[] command =
        [
            "ingest",
            Input,
            "-o",
            Output,
            "--stop-words",
            "none",
            "--exclude",
            "$(x) *",
            "--executor",
            "slurm",
            "--shards",
            "3",
            "--partition",
            "main",
            "--time",
            "5",
            "--wait",
        ];
        Tool(command).Failed(1, "1 of 3 tasks failed", "task 1", At($"{Output}/slurm/shard-1.log"), "b.gz: damaged");
        Assert.False(File.Exists(At($"{Output}/manifest.json")));

        Write($"{Input}/b.gz", whole);
        Assert.Contains("Submitted 1 of 3 shards", Tool(command).Succeeded().Errors);
        AssertSameTables(Ingest(At(Input), new() { StopWords = "none" }).Folder, Output);
        Assert.Contains("up to date", Tool(command).Succeeded().Errors);
    }

    /// <summary>Bash reads the script in BASH_ENV first, and that kills one task the first time that it runs.</summary>
    [SkippableFact]
    public void Parts_equal_one_ingest_after_a_task_is_killed_and_repeated_alone()
    {
        Needs.Variable("SLURM_CONF");
        Write(
            "metadata.csv",
            "file,year\n"
                + string.Concat(
                    Directory
                        .GetFiles(Repository.Pages, "*", SearchOption.AllDirectories)
                        .Take(9)
                        .Select(path => $"{Path.GetRelativePath(Repository.Pages, path)},1999\n")
                )
        );
        string[] options =
        [
            Repository.Pages,
            Repository.Pages + "/",
            "--dedupe",
            "--sample",
            "50",
            "--metadata",
            "metadata.csv",
            "--keep-text",
        ];
        string[] command =
        [
            "ingest",
            .. options,
            "-o",
            Output,
            "--executor",
            "slurm",
            "--shards",
            "3",
            "--parts",
            "--wait",
        ];
        string trap = Write(
            "trap.sh",
            $"""
            echo "$SLURM_JOB_NAME $SLURM_ARRAY_TASK_ID" >>{Root}/started
            if [ "$SLURM_JOB_NAME $SLURM_ARRAY_TASK_ID" = "corpus-write 1" ] && mkdir {Root}/killed 2>/dev/null; then
              (sleep 0.1; kill -KILL $$) &
            fi
            """
        );
        command = [.. command, $"--sbatch-option=--export=ALL,BASH_ENV={trap}"];

        Tool(command).Failed(1, "1 of 3 tasks failed", "task 1", "write-1.log");
        Assert.False(File.Exists(At($"{Output}/manifest.json")));
        File.Delete(At("started"));
        Tool(command).Succeeded();

        Assert.Equal(["corpus-write 1", "corpus-merge "], File.ReadAllLines(At("started")));
        Tool(["ingest", .. options, "-o", "local"]).Succeeded();
        AssertSameRows(CorpusTables.Open(At("local")), CorpusTables.Open(At(Output)));
        Assert.Contains("up to date", Tool(command).Succeeded().Errors);
    }

    [SkippableFact]
    public void Queued_jobs_are_not_submitted_twice()
    {
        Needs.Variable("SLURM_CONF");
        string[] command =
        [
            "ingest",
            Repository.Pages,
            "-o",
            "out",
            "--sample",
            "40",
            "--seed",
            "5",
            "--executor",
            "slurm",
            "--shards",
            "2",
            "--time",
            "7",
            "--sbatch-option=--hold",
            "--json",
        ];
        string[] jobs = [.. Tool(command).Json()["jobs"].AsArray().Select(id => (string)id)];
        Assert.Equal("7:00\n", Outcome.Of(Root, ["squeue", "-h", "-o", "%l", "-j", jobs[1]]).Output);
        Assert.Equal(jobs, Tool(command).Json()["jobs"].AsArray().Select(id => (string)id));
        Tool([.. command, "--dedupe"]).Failed(1, "scancel");
        Outcome.Of(Root, ["scontrol", "release", string.Join(',', jobs)]).Succeeded();
        Tool([.. command, "--wait"]).Succeeded();
        Tool("ingest", Repository.Pages, "-o", "local", "--sample", "40", "--seed", "5").Succeeded();
        AssertSameTables("local", "out");
    }

    [SkippableFact]
    public void Run_waits_for_the_cluster_and_a_refusal_is_passed_on()
    {
        Needs.Variable("SLURM_CONF");
        string[] command =
        [
            "run",
            Repository.Pages,
            "-o",
            "out",
            "--model",
            "zipf",
            "--executor",
            "slurm",
            "--shards",
            "2",
            "--json",
        ];
        Tool([.. command, "--partition", "nowhere"]).Failed(1, "sbatch refused", "partition");
        Assert.Equal(84, (int)Tool(command).Json()["corpus"]["documents"]);
        Assert.Equal(84, (int)Tool([.. command, "--parts"]).Json()["corpus"]["documents"]);
        Assert.Equal(2, CorpusTables.Open(At("out/corpus")).Manifest.Parts);
    }

    [Fact]
    public void A_dry_run_prints_the_scripts_and_writes_nothing()
    {
        string printed = Tool(
                "ingest",
                Repository.Pages,
                "-o",
                "out",
                "--executor",
                "slurm",
                "--shards",
                "4",
                "--memory",
                "2G",
                "--dry-run"
            )
            .Succeeded()
            .Output;
        Assert.All(
            ["#!/bin/bash", "$SLURM_ARRAY_TASK_ID/4", "--array=0-3", "--mem=2G", "--dependency=afterok:"],
            part => Assert.Contains(part, printed)
        );
        Assert.False(Path.Exists(At("out")));
    }

    [SkippableTheory]
    [InlineData("SQUEUE_PARTITION=other")]
    [InlineData("SQUEUE_STATES=all")]
    public void The_users_squeue_filters_do_not_reach_the_wait(string setting)
    {
        Needs.Variable("SLURM_CONF");
        Write("a.txt", "fig");
        Assert.Equal(
            1,
            (int)
                Bash(
                        $"{setting} timeout 100 corpus-pipeline ingest a.txt -o out --executor slurm --shards 2 --wait --json"
                    )
                    .Json()["documents"]
        );
    }

    [SkippableFact]
    public void Too_many_shards_are_set_against_the_clusters_limit()
    {
        Needs.Variable("SLURM_CONF");
        Tool("ingest", Write("a.txt", "fig"), "-o", "out", "--executor", "slurm", "--shards", "1002")
            .Failed(1, "--shards 1002", "MaxArraySize of 1001");
    }

    /// <summary>A second cluster needs Slurm's accounting database, so scripts stand in for its commands.</summary>
    [SkippableFact]
    public void Jobs_on_another_cluster_are_looked_for_there()
    {
        Write("a.txt", "fig");
        Write("mock/sbatch", "#!/bin/sh\necho \"$*\" >>submitted; echo \"$(wc -l <submitted);west\"");
        Write(
            "mock/squeue",
            "#!/bin/sh\ncase \"$*\" in *--clusters=west*) echo 'CLUSTER: west'; test -e ended || echo 2;; esac"
        );
        const string Ingest =
            "chmod +x mock/*; PATH=$PWD/mock:$PATH timeout 100 corpus-pipeline ingest a.txt -o out --executor slurm --shards 2 --json";
        Assert.Equal("west", (string)Bash(Ingest).Json()["cluster"]);
        Assert.Matches("afterok:1 .*--clusters=west", File.ReadAllLines(At("submitted"))[1]);
        Assert.Contains("jobs 1 and 2 on cluster west. Nothing new", Bash(Ingest).Succeeded().Errors);
        Bash($"{Ingest} --dedupe").Failed(1, "scancel --clusters=west 1 2");
        Bash($"touch ended; {Ingest} --wait").Failed(1, "2 of 2 tasks failed");
    }
}
