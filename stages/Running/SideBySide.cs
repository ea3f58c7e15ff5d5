namespace CorpusPipeline.Running;

/// <summary>A step uses all threads, but often waits for the last of them. A second step fills those gaps.</summary>
internal static class SideBySide
{
    private const int StepsAtOnce = 2;

    /// <summary>Steps start in their order, and share one progress bar. A failure cancels the later ones.</summary>
    public static void Run(IReadOnlyList<Action<Job>> steps, Job job)
    {
        var progress = new SharedProgress(job.Progress);
        var sideBySide = job with { Threads = Math.Min(job.Threads, StepsAtOnce) };
        _ = OrderedStage.Map<Step, Step>(StepsOf, () => Take, sideBySide, extraSlots: _ => 0).Count();

        IEnumerable<Step> StepsOf(Job stage) => steps.Select(step => new Step(step, stage.Cancellation));

        Step Take(Step step)
        {
            using var turn = progress.NewTurn();
            step.Run(job with { Progress = turn, Cancellation = step.Cancellation });
            return step;
        }
    }

    private sealed record Step(Action<Job> Run, CancellationToken Cancellation);
}
