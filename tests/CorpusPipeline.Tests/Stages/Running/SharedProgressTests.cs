using CorpusPipeline.Running;

namespace CorpusPipeline.Tests;

public class SharedProgressTests
{
    [Fact]
    public void The_bar_passes_on_only_when_its_holder_is_done()
    {
        var shown = new Steps();
        var shared = new SharedProgress(shown);
        var first = shared.NewTurn();
        using var second = shared.NewTurn();

        first.Report(new("first", 0, 1, "tokens"));
        second.Report(new("hidden", 0, 1, "tokens"));
        first.Dispose();
        second.Report(new("second", 0, 1, "tokens"));

        Assert.Equal(["first", "second"], shown);
    }

    private sealed class Steps : List<string>, IProgress<JobProgress>
    {
        public void Report(JobProgress value) => Add(value.Step);
    }
}
