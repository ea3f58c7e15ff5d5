using System.Globalization;
using System.Text.RegularExpressions;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Tests;

public class LibraryTests : Scratch
{
    [Fact]
    public async Task Ones_own_documents_become_tables()
    {
        Document[] documents = [new("<title>Figs</title>running") { Label = "x" }, new("<p>") { Source = "b" }];
        var tables = await Corpus.IngestDocumentsAsync(
            documents.ToAsyncEnumerable(),
            At("out"),
            new() { Format = InputFormat.Html }
        );
        Assert.Equal([new(0, "0", "Figs", "x"), new DocumentInfo(1, "b")], Rows(tables));
        Assert.Equal(["fig", "run"], tables.ReadTerms());
    }

    [Fact]
    public async Task A_run_gives_its_tables_comparison_and_models()
    {
        var options = new RunOptions
        {
            Ingest = new() { Sample = 60 },
            Models = [ModelKind.Zipf],
        };
        await Corpus.RunAsync([Repository.Pages], At("out"), options with { Ingest = new() });

        // These results wait in the draft until the end, and must not point there.
        var result = await Corpus.RunAsync([Repository.Pages], At("out"), options, new() { Overwrite = true });
        Assert.Equal((60, 60), (Rows(result.Tables).Length, result.Comparison.Corpus.Documents));
        Assert.Equal(result.Tables.Folder, result.Models.Single().Corpus.Path);
        Assert.Contains("--sample=60", await File.ReadAllTextAsync(result.Report));
    }

    /// <summary>These print what only the tool has a use for, or start the tool itself on a cluster.</summary>
    [Fact]
    public void The_tool_calls_the_public_surface_but_for_the_jobs_that_the_architecture_names() =>
        Assert.Equal(
            ["CollectionJob", "GenerateJob", "IngestJob", "MergeJob", "ReportJobs"],
            Repository
                .Sources("pipeline/Cli")
                .SelectMany(file => Regex.Matches(File.ReadAllText(file), @"\b(?!Slurm|Print)[A-Z][a-z]+Jobs?\b"))
                .Select(found => found.Value)
                .Distinct()
                .Order()
        );

    [Fact]
    public async Task A_failing_source_surfaces_as_itself_and_leaves_nothing()
    {
        var documents = Enumerable
            .Range(0, 20_000)
            .Select(index => index < 19_999 ? new Document("fig") : throw new FormatException())
            .ToAsyncEnumerable();
        await Assert.ThrowsAsync<FormatException>(() => Corpus.IngestDocumentsAsync(documents, At("out")));
        await Assert.ThrowsAnyAsync<ArgumentException>(() =>
            Corpus.IngestAsync([Root], At("out"), new() { Sample = -1 })
        );
        Assert.False(Path.Exists(At("out")));
    }

    [Fact]
    public async Task The_hosts_culture_changes_nothing()
    {
        var expected = Ingest(Write("a.csv", "TITLE,TEXT,ID\nI,IRIS,1\n"));
        string report = await Report("plain");
        CultureInfo.CurrentCulture = new CultureInfo("tr-TR");
        AssertSameTables(expected.Folder, Ingest(At("a.csv")).Folder);
        Assert.Equal(report, (await Report("tr")).Replace(At("tr"), At("plain")));

        async Task<string> Report(string name)
        {
            await Corpus.CompareAsync(expected, [expected], At(name));
            return await File.ReadAllTextAsync(At($"{name}/report.html"));
        }
    }

    [Fact]
    public void A_model_may_be_written_by_hand_but_not_by_a_later_release()
    {
        const string Keys =
            "\"model\": \"dynamic\", \"vocabulary_size\": 9, \"documents\": 5, \"mu\": 1, \"sigma2\": 0";
        Assert.Equal(0.5, CorpusModel.Load(Write("model.json", $"{{{Keys}, \"z\": 0.5}}")).Z);
        Assert.All([("", "'z'"), (", \"z\": 2", "from 0 to 1"), (", \"format_version\": 3", "newer")], fault =>
            Assert.Contains(
                fault.Item2,
                Assert
                    .Throws<CorpusException>(() => CorpusModel.Load(Write("model.json", $"{{{Keys}{fault.Item1}}}")))
                    .Message
            )
        );
    }

    [Fact]
    public void A_whole_number_in_a_model_may_have_an_exponent_or_a_point()
    {
        const string Rest = "\"mu\": 1, \"sigma2\": 0, \"z\": 1";
        var model = CorpusModel.Load(
            Write("model.json", $"{{\"vocabulary_size\": 1e5, \"documents\": 2000.0, {Rest}}}")
        );
        Assert.Equal((100_000, 2000), (model.VocabularySize, model.Documents));

        Assert.All(["2.5", "1e10", "1e40", "\"9\""], size =>
        {
            Write("model.json", $"{{\"vocabulary_size\": {size}, \"documents\": 5, {Rest}}}");
            Assert.Contains(
                "'vocabulary_size'",
                Assert.Throws<CorpusException>(() => CorpusModel.Load(At("model.json"))).Message
            );
        });
    }

    [Fact]
    public void An_unknown_key_in_a_model_is_named()
    {
        Write(
            "model.json",
            """{"modle": "zipf", "vocabulary_size": 9, "documents": 5, "mu": 1, "sigma2": 0, "z": 1}"""
        );
        Tool("generate", "--from", "model.json", "-o", "out")
            .Failed(1, "model.json: unknown key 'modle'. Did you mean 'model'?");
    }
}
