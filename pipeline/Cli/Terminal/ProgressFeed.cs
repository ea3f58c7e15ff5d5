using System.Diagnostics;

namespace CorpusPipeline.Cli;

/// <summary>Progress for the Python module, which draws it itself: a marked line several times a second.</summary>
internal sealed class ProgressFeed : ProgressDisplay
{
    private const string Request = "CORPUS_PIPELINE_PROGRESS_FEED";
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(200);
    private Stopwatch? sinceLine;

    /// <summary>The request is removed, so that Slurm jobs do not inherit it and flood their logs.</summary>
    public static bool TakeRequest()
    {
        bool isRequested = Environment.GetEnvironmentVariable(Request) == "1";
        Environment.SetEnvironmentVariable(Request, null);
        return isRequested;
    }

    protected override void Draw(JobProgress progress)
    {
        if (sinceLine?.Elapsed < Interval)
            return;
        sinceLine = Stopwatch.StartNew();
        Messages.Write($"progress: {progress.Step}: {Describe()}");
    }
}
