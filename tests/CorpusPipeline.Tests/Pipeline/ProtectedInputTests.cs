using CorpusPipeline.Running;

namespace CorpusPipeline.Tests;

public class ProtectedInputTests : Scratch
{
    private static readonly string[] Tables =
    [
        "manifest.json",
        "documents.parquet",
        "vocabulary.parquet",
        "term_frequencies.parquet",
        ".corpus-pipeline",
    ];

    public ProtectedInputTests() => Tool("run", Repository.Pages, "-o", "st", "--model", "zipf").Succeeded();

    [SkippableFact]
    [Trait("Speed", "Slow")]
    public void No_command_takes_one_of_its_inputs_as_its_output()
    {
        Tool("ingest", Repository.Pages, "--shard", "0/1", "-o", "shard").Succeeded();
        Write("a.txt", "fig");
        Bash(
                "cp st/model.json model.json; ln -s st/corpus link; ln -s st/report.html page; ln -s link/manifest.json m.vocab"
            )
            .Succeeded();
        string[] commands =
        [
            "generate --from st/model.json -o st",
            "generate --from st/model.json -o st/corpus",
            "generate --from st/model.json -o link",
            "generate --from st/model.json --pseudo-words --corpus st/synthetic -o st/corpus/",
            "generate --corpus st/synthetic --z 1 -o st/synthetic",
            "generate --corpus link --z 1 -o st",
            "generate --from model.json -o new --text model.json",
            "generate --from st/model.json -o new --text ./st/../st/model.json",
            .. Tables.Select(file => $"generate --from st/model.json -o new --text st/corpus/{file}"),
            .. Tables.Select(file => $"fit st/corpus -o link/{file}"),
            .. Tables.Select(file => $"export link --to spc -o st/corpus/{file}"),
            "generate --from st/model.json --text st/model.json",
            "generate --from st/model.json --queries 5 link/manifest.json",
            "export st/corpus --to mtx -o m",
            "merge shard -o shard",
            "ingest st/corpus/documents.parquet --text-column title -o st/corpus",
            "ingest st/curves -o st",
            "ingest - -o st <page",
            "run page -o st",
            "run st/corpus/vocabulary.parquet -o st",
            "run a.txt --stop-words st/curves/heaps.csv -o st",
        ];
        string[] before = Snapshot();
        foreach (string command in commands.SelectMany(command => new[] { command, command + " --overwrite" }))
        {
            var outcome = Bash($"corpus-pipeline {command}");
            Assert.True(outcome.Errors.Contains("is an input of this job"), $"{command}: {outcome.Errors}");
            Assert.DoesNotContain("--overwrite", outcome.Errors);
            Assert.Equal(2, outcome.Exit);
        }

        Assert.Equal(before, Snapshot());
    }

    [Fact]
    public void Reports_may_stand_beside_the_tables_that_they_read()
    {
        string[] before = [.. Snapshot("st/corpus"), .. Snapshot("st/synthetic")];
        Tool("stats", "st/corpus", "-o", "st/corpus", "--overwrite").Succeeded();
        Tool("compare", "st/corpus", "st/synthetic", "-o", "st/synthetic", "--overwrite").Succeeded();
        Tool("compare", "st/corpus", "st/synthetic", "-o", "st", "--overwrite").Succeeded();
        Assert.Empty(before.Except([.. Snapshot("st/corpus"), .. Snapshot("st/synthetic")]));
    }

    [Fact]
    public void Text_cannot_take_the_place_of_its_own_tables() =>
        Tool("generate", "--from", "st/model.json", "-o", "new", "--text", "new/manifest.json")
            .Failed(2, "another output of this job goes there");

    [Fact]
    public void The_library_protects_a_models_file_and_corpus()
    {
        var model = CorpusModel.Load(At("st/model.json"));
        var overwrite = new JobOptions { Overwrite = true };
        var ontoItself = new GenerateOptions { TextPath = At("st/model.json") };
        string[] before = Snapshot();
        Assert.ThrowsAny<ArgumentException>(() => model.Save(At("st/corpus/manifest.json")));
        Assert.ThrowsAny<ArgumentException>(() => Corpus.GenerateAsync(model, At("st/corpus"), job: overwrite).Await());
        Assert.ThrowsAny<ArgumentException>(() =>
            Corpus.GenerateAsync(model with { Z = 0.5 }, At("new"), ontoItself, overwrite).Await()
        );
        Assert.Equal(before, Snapshot());

        CorpusModel.Preset("is").Save(At("is.json"));
        Assert.Equal(CorpusModel.Preset("is"), CorpusModel.Load(At("is.json")));
    }
}
