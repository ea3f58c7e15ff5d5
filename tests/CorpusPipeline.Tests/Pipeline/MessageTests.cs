using System.Text.RegularExpressions;
using CorpusPipeline.Files;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Tests;

public class MessageTests : Scratch
{
    private const string Parameters = "\"vocabulary_size\": 9, \"documents\": 5, \"mu\": 1, \"sigma2\": 0";

    [Fact]
    public void A_folder_is_not_called_missing_nor_a_file()
    {
        Write("study/model.json", "{}");
        Directory.CreateDirectory(At("empty"));
        Tool("generate", "--from", "study", "-o", "out").Failed(1, "study: is a folder", "study/model.json");
        Tool("generate", "--from", "empty", "-o", "out").Failed(1, "empty: is a folder");
        Tool("run", "--config", "empty").Failed(1, "empty: is a folder");
        Tool("fit", "study/model.json").Failed(1, "is a file");
        Tool("stats", "study/model.json").Failed(1, "study/model.json: no usable document");
    }

    [Theory]
    [InlineData($"{{{Parameters}, \"z\": 1, \"model\": null}}", "'model', on line 1")]
    [InlineData($"{{{Parameters},\n\"z\": \"low\"}}", "'z', on line 2")]
    [InlineData($"{{{Parameters}, \"z\": 1, \"corpus\": {{\"path\": null}}}}", "'corpus")]
    [InlineData($"{{{Parameters}}}", "lacks 'z'")]
    [InlineData("[]", "no JSON object")]
    [InlineData("{\n\"z\"", "line 2")]
    public void A_faulty_model_is_explained_in_its_own_keys(string json, string mention)
    {
        string message = Assert.Throws<CorpusException>(() => CorpusModel.Load(Write("model.json", json))).Message;
        Assert.Contains(mention, message);
        Assert.DoesNotMatch(@"CorpusPipeline\.|System\.|\$", message);
    }

    [SkippableFact]
    public void Out_of_memory_advises_only_flags_that_the_command_has()
    {
        var outcome = Bash(
            "DOTNET_GCHeapHardLimit=0x8000000 corpus-pipeline generate --preset is --vocabulary 90000000 -o out"
        );
        outcome.Failed(1, "Out of memory", "--vocabulary");
        string help = Tool("generate", "--help").Output;
        Assert.All(Regex.Matches(outcome.Errors, "--[a-z-]+"), flag => Assert.Contains(flag.Value, help));
    }

    [Fact]
    public void One_of_a_thing_is_singular() =>
        Assert.Contains(
            "\n1 document, 1 token, 1 term\n",
            Tool("run", Write("a.txt", "fig"), "-o", "out").Succeeded().Output
        );

    [SkippableFact]
    public void A_name_cannot_reverse_the_terminals_text()
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows has no control characters in names.");
        const string Name = "a\u202Eb's\u0007";
        Write(Name, "fig");
        Outcome[] outcomes =
        [
            Tool("ingest", Name + "x", "-o", "out"),
            Tool("ingest", Name, "-o", Name + "1"),
            Tool("ingest", Name, "-o", Name + "2", "--json"),
            Tool("ingest", Name, "-o", "out", "--executor", "slurm", "--shards", "1", "--dry-run"),
        ];
        Assert.All(outcomes, outcome => Assert.DoesNotMatch("[\u202E\u0007]", outcome.Output + outcome.Errors));
        Assert.Equal(Name + "2", (string)outcomes[2].Json()["tables"]);
        Assert.Equal("fig", Bash($"cat {Shell.Quote(Name)}").Output);
    }

    [Fact]
    public void An_option_is_a_property_in_the_library_a_flag_in_the_terminal_and_a_key_in_a_file()
    {
        var model = CorpusModel.Preset("is") with { VocabularySize = 0 };
        Assert.StartsWith("VocabularySize must", Assert.ThrowsAny<ArgumentException>(() => Generate(model)).Message);
        Tool("generate", "--preset", "is", "--vocabulary", "0", "-o", "out").Failed(2, "--vocabulary must");
        model.Save(At("model.json"));
        Tool("generate", "--from", "model.json", "-o", "out").Failed(1, "model.json: vocabulary_size must");

        string cut = Write("cut.gz", Make.Gzip(Make.Bytes("fig"))[..^3]);
        Assert.Contains("use SkipDamaged", Assert.Throws<CorpusException>(() => Ingest(cut)).Message);
    }

    [Fact]
    public void Every_option_that_a_message_names_is_a_property_and_a_flag()
    {
        var sources = Repository.Sources("stages").Concat(Repository.Sources("pipeline"));
        var named = sources
            .SelectMany(file => Regex.Matches(File.ReadAllText(file), @"⟦(\w+)⟧"))
            .Select(found => found.Groups[1].Value)
            .ToHashSet();
        Type[] options =
        [
            typeof(IngestOptions),
            typeof(SelectOptions),
            typeof(MergeOptions),
            typeof(JobOptions),
            typeof(StatisticsOptions),
            typeof(FitOptions),
            typeof(GenerateOptions),
            typeof(TwinOptions),
            typeof(CorpusModel),
        ];
        string help = string.Concat(
            new[] { "run", "generate", "fit", "stats", "select", "twin" }.Select(command =>
                Tool(command, "--help").Output
            )
        );
        Assert.NotEmpty(named);
        Assert.Empty(named.Except(options.SelectMany(type => type.GetProperties()).Select(property => property.Name)));
        Assert.All(named, property => Assert.Contains(OptionNames.FlagOf(property) + " ", help));
    }
}
