using System.Text.Json;

namespace CorpusPipeline.Tests;

public class AwkwardCaseTests : Scratch
{
    [Fact]
    public void Each_awkward_case_gives_what_is_expected()
    {
        string cases = Repository.At("tests/Cases");
        var expected = JsonSerializer.Deserialize<Dictionary<string, string[]>>(
            File.ReadAllText($"{cases}/expected.json")
        );
        Assert.NotEmpty(expected);
        Assert.All(expected, each =>
        {
            var outcome = Tool("tokens", $"{cases}/{each.Key}", "--stemmer", "none", "--stop-words", "none");
            if (each.Value is null)
                outcome.Failed(1, each.Key, "truncated");
            else
                Assert.Equal(each.Value, outcome.Succeeded().Output.Split('\n')[..^1]);
        });
    }
}
