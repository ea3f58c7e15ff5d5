using System.Threading.Channels;

namespace CorpusPipeline.Running;

/// <summary>
/// The one way stages are joined: a producer thread feeds workers through a bounded channel, and the caller
/// receives their results in the producer's order, so output never depends on the number of threads.
/// The first failure in that order is thrown to the caller, and leaving the loop stops every thread.
/// </summary>
internal static class OrderedStage
{
    public static IEnumerable<TOut> Map<TIn, TOut>(IEnumerable<TIn> items, Func<Func<TIn, TOut>> newWorker, Job job) =>
        Run<TIn, TOut>((emit, _) =>
        {
            foreach (var item in items)
                emit(item);
        }, newWorker, job);

    /// <summary>Runs a producer that pushes its items.</summary>
    /// <param name="produce">Calls its first argument for each item; the token says when to give up.</param>
    /// <param name="newWorker">Called once on each worker thread, so a worker may keep buffers.</param>
    /// <param name="job">Threads and cancellation.</param>
    /// <param name="extraSlots">Further places in the channel that a large item takes, to bound memory.</param>
    public static IEnumerable<TOut> Run<TIn, TOut>(
        Action<Action<TIn>, CancellationToken> produce, Func<Func<TIn, TOut>> newWorker, Job job, Func<TIn, int>? extraSlots = null)
    {
        var stop = CancellationTokenSource.CreateLinkedTokenSource(job.Cancellation);
        var token = stop.Token;
        var bounds = new BoundedChannelOptions(2 * job.Threads + 2) { AllowSynchronousContinuations = true };
        var work = Channel.CreateBounded<(TIn Item, TaskCompletionSource<TOut> Result)>(bounds);
        var results = Channel.CreateBounded<Task<TOut>?>(bounds);

        var producer = Start(Produce);
        var workers = Enumerable.Range(0, job.Threads).Select(_ => Start(Work)).ToArray();
        try
        {
            while (results.Reader.WaitToReadAsync(token).Await())
            {
                if (results.Reader.TryRead(out var result) && result is not null)
                    yield return result.WaitAsync(token).Await();
            }
        }
        finally
        {
            stop.Cancel();
            Array.ForEach(workers, worker => worker.Join());
            // A producer blocked on a silent pipe cannot be woken; it is a background thread and is left behind.
            if (producer.Join(TimeSpan.FromSeconds(1)))
                stop.Dispose();
        }

        void Produce()
        {
            Exception? failure = null;
            try
            {
                produce(Emit, token);
            }
            catch (Exception exception)
            {
                failure = exception;
            }

            work.Writer.Complete();
            results.Writer.Complete(failure);
        }

        void Emit(TIn item)
        {
            var result = new TaskCompletionSource<TOut>();
            work.Writer.WriteAsync((item, result), token).Await();
            results.Writer.WriteAsync(result.Task, token).Await();
            for (int slots = extraSlots?.Invoke(item) ?? 0; slots > 0; slots--)
                results.Writer.WriteAsync(null, token).Await();
        }

        void Work()
        {
            Func<TIn, TOut>? worker = null;
            while (TryTake(out var next))
            {
                try
                {
                    next.Result.SetResult((worker ??= newWorker())(next.Item));
                }
                catch (Exception exception)
                {
                    next.Result.SetException(exception);
                }
            }
        }

        bool TryTake(out (TIn Item, TaskCompletionSource<TOut> Result) next)
        {
            try
            {
                while (work.Reader.WaitToReadAsync(token).Await())
                {
                    if (work.Reader.TryRead(out next))
                        return true;
                }
            }
            catch (OperationCanceledException)
            {
                // The caller has left or was cancelled, and reports that itself.
            }

            next = default;
            return false;
        }
    }

    private static Thread Start(ThreadStart body)
    {
        var thread = new Thread(body) { IsBackground = true };
        thread.Start();
        return thread;
    }
}
