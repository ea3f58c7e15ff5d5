using System.Diagnostics.CodeAnalysis;
using System.Threading.Channels;

namespace CorpusPipeline.Running;

/// <summary>The threads and channels behind one <see cref="OrderedStage"/>. Disposing it stops them.</summary>
internal sealed class RunningStage : IDisposable
{
    private readonly Job job;
    private readonly CancellationTokenSource stop;
    private readonly Channel<WorkItem> work;

    // In the producer's order. A null only takes up a place.
    private readonly Channel<Task<object?>?> results;
    private readonly List<Thread> workers = [];
    private Thread? producer;

    public RunningStage(Job job)
    {
        stop = CancellationTokenSource.CreateLinkedTokenSource(job.Cancellation);
        this.job = job with { Cancellation = stop.Token };
        var bounds = new BoundedChannelOptions(2 * job.Threads + 2) { AllowSynchronousContinuations = true };
        work = Channel.CreateBounded<WorkItem>(bounds);
        results = Channel.CreateBounded<Task<object?>?>(bounds);
    }

    public void Start(
        Func<Job, IEnumerable<object?>> items,
        Func<Func<object?, object?>> newWorker,
        Func<object?, int> extraSlots
    )
    {
        producer = StartThread(() => Produce(items, extraSlots));
        for (int i = 0; i < job.Threads; i++)
            workers.Add(StartThread(() => Work(newWorker)));
    }

    /// <summary>False after the last. Throws what the producer threw, once the results before that are taken.</summary>
    public bool TryTakeResult([NotNullWhen(true)] out Task<object?>? result)
    {
        while (TryTake<Task<object?>?>(results.Reader, out result))
        {
            if (result is null)
                continue;
            result = result.WaitAsync(job.Cancellation);
            return true;
        }

        return false;
    }

    public void Dispose()
    {
        stop.Cancel();
        foreach (var worker in workers)
            worker.Join();

        // A producer blocked on a silent pipe cannot be woken; it is a background thread and is left behind.
        if (producer is null || producer.Join(TimeSpan.FromSeconds(1)))
            stop.Dispose();
    }

    private void Produce(Func<Job, IEnumerable<object?>> items, Func<object?, int> extraSlots)
    {
        Exception? failure = null;
        try
        {
            foreach (var item in items(job))
                Submit(item, extraSlots(item));
        }
        catch (Exception exception)
        {
            failure = exception;
        }

        work.Writer.Complete();
        results.Writer.Complete(failure);
    }

    private void Submit(object? item, int extraSlots)
    {
        var result = new TaskCompletionSource<object?>();
        work.Writer.WriteAsync(new WorkItem(item, result), job.Cancellation).Await();
        results.Writer.WriteAsync(result.Task, job.Cancellation).Await();
        for (int slot = 0; slot < extraSlots; slot++)
            results.Writer.WriteAsync(null, job.Cancellation).Await();
    }

    private void Work(Func<Func<object?, object?>> newWorker)
    {
        Func<object?, object?>? worker = null;
        while (TakeWork() is var (item, result))
        {
            try
            {
                worker ??= newWorker();
                result.SetResult(worker(item));
            }
            catch (Exception exception)
            {
                result.SetException(exception);
            }
        }
    }

    private WorkItem? TakeWork()
    {
        try
        {
            return TryTake(work.Reader, out var next) ? next : null;
        }
        catch (OperationCanceledException)
        {
            // The caller has left or was cancelled, and reports that itself.
            return null;
        }
    }

    private bool TryTake<T>(ChannelReader<T> channel, out T? item)
    {
        while (channel.WaitToReadAsync(job.Cancellation).Await())
        {
            if (channel.TryRead(out item))
                return true;
        }

        item = default;
        return false;
    }

    private static Thread StartThread(ThreadStart body)
    {
        var thread = new Thread(body) { IsBackground = true };
        thread.Start();
        return thread;
    }

    private sealed record WorkItem(object? Item, TaskCompletionSource<object?> Result);
}
