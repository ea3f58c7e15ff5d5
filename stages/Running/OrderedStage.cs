namespace CorpusPipeline.Running;

/// <summary>
/// The usual way stages are joined: a producer thread feeds workers through a bounded channel, and the caller
/// receives their results in the producer's order, so output never depends on the number of threads.
/// The first failure in that order is thrown to the caller, and leaving the loop stops every thread.
/// </summary>
internal static class OrderedStage
{
    public static IEnumerable<TOut> Map<TIn, TOut>(IEnumerable<TIn> items, Func<Func<TIn, TOut>> newWorker, Job job) =>
        Map(_ => items, newWorker, job, extraSlots: _ => 0);

    /// <summary>The same, for items that are large or slow to come.</summary>
    /// <param name="items">Gets a job that is cancelled as soon as no more items are wanted.</param>
    /// <param name="newWorker">Called once on each worker thread, so a worker may keep buffers.</param>
    /// <param name="job">Threads and cancellation.</param>
    /// <param name="extraSlots">Further places in the channel that a large item takes, to bound memory.</param>
    public static IEnumerable<TOut> Map<TIn, TOut>(
        Func<Job, IEnumerable<TIn>> items,
        Func<Func<TIn, TOut>> newWorker,
        Job job,
        Func<TIn, int> extraSlots
    )
    {
        // With items as objects, the runtime need not compile the stage anew for each value type.
        using var stage = new RunningStage(job);
        stage.Start(own => items(own).Cast<object?>(), NewWorkerOnObjects, item => extraSlots((TIn)item!));
        while (stage.TryTakeResult(out var result))
            yield return (TOut)result.Await()!;

        Func<object?, object?> NewWorkerOnObjects()
        {
            var worker = newWorker();
            return item => worker((TIn)item!);
        }
    }

    /// <summary>For items at hand. No thread is started unless there are several.</summary>
    public static List<TOut> MapFew<TIn, TOut>(List<TIn> items, Func<TIn, TOut> step, Job job) =>
        [.. items.Count <= 1 ? items.Select(step) : Map(items, () => step, job)];

    /// <summary>
    /// Makes the items on a thread of their own, ahead of the caller, who can be cancelled even if they never come.
    /// </summary>
    public static IEnumerable<T> ReadAhead<T>(
        Func<Job, IEnumerable<T>> items,
        Job job,
        Func<T, int>? extraSlots = null
    ) =>
        Map<T, T>(
            stage => items(job with { Cancellation = stage.Cancellation }),
            () => item => item,
            job with
            {
                Threads = 1,
            },
            extraSlots ?? (_ => 0)
        );
}
