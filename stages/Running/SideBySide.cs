namespace CorpusPipeline.Running;

/// <summary>
/// Runs independent steps two at a time. A step uses all threads, but often waits for the last of them, and the second
/// step fills those gaps.
/// </summary>
internal sealed class SideBySide
{
    private const int StepsAtOnce = 2;

    private readonly List<Action<Job>> steps = [];

    /// <summary>The step's result can be read after <see cref="Run"/>.</summary>
    public Outcome<T> Add<T>(Func<Job, T> step)
    {
        var outcome = new Outcome<T>();
        steps.Add(own => outcome.Result = step(own));
        return outcome;
    }

    /// <summary>Steps start in their order, and share one progress bar. A failure cancels the later ones.</summary>
    public void Run(Job job)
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

    public sealed class Outcome<T>
    {
        public T Result { get; set; } = default!;
    }

    private sealed record Step(Action<Job> Run, CancellationToken Cancellation);
}
