using System.Runtime.ExceptionServices;
using System.Threading.Channels;

namespace CorpusPipeline.Running;

/// <summary>
/// A stage for work that has many sources and can be done in any order. A few <i>readers</i> go through the sources.
/// Each thread takes a reader from a bounded channel, gets one item from it, puts it back, and then works on the item.
/// So all threads can share one source, or each read its own. The first failure in the sources' order is thrown.
/// </summary>
internal sealed class UnorderedStage<T>
{
    private readonly IReadOnlyList<Func<Job, IEnumerable<T>>> sources;
    private readonly Job job;
    private readonly Reader[] readers;
    private readonly Channel<Reader> idle;

    // Guards the readers' places, the sources begun and the failure.
    private readonly Lock gate = new();
    private int sourcesBegun;
    private int readersLeft;
    private Failure? firstFailure;

    /// <param name="sources">Each gets a job that is cancelled as soon as its items are no longer wanted.</param>
    /// <param name="mostOpen">How many sources may be read at once.</param>
    /// <param name="job">Threads and cancellation.</param>
    public UnorderedStage(IReadOnlyList<Func<Job, IEnumerable<T>>> sources, int mostOpen, Job job)
    {
        this.sources = sources;
        this.job = job;
        readers = [.. Enumerable.Range(0, mostOpen).Select(_ => new Reader(job.Cancellation))];
        readersLeft = mostOpen;
        idle = Channel.CreateBounded<Reader>(
            new BoundedChannelOptions(mostOpen) { AllowSynchronousContinuations = true }
        );
        foreach (var reader in readers)
            idle.Writer.TryWrite(reader);
    }

    /// <param name="newWorker">Called once on each thread that gets an item, so a worker may keep buffers.</param>
    public void Run(Func<Action<T>> newWorker)
    {
        try
        {
            _ = OrderedStage.Map<int, int>(Enumerable.Range(0, job.Threads), () => WorkOn, job).Count();
        }
        finally
        {
            foreach (var reader in readers)
                reader.Dispose();
        }

        firstFailure?.Cause.Throw();

        int WorkOn(int thread)
        {
            Action<T>? worker = null;
            while (TakeReader() is { } reader)
            {
                if (Next(reader) is var (item, place))
                    Attempt(() => (worker ??= newWorker())(item), place);
            }

            return thread;
        }
    }

    private Reader? TakeReader()
    {
        while (idle.Reader.WaitToReadAsync(job.Cancellation).Await())
        {
            if (idle.Reader.TryRead(out var reader))
                return reader;
        }

        return null;
    }

    /// <summary>Hands the reader on if it had an item, and otherwise retires it.</summary>
    private (T Item, Place Place)? Next(Reader reader)
    {
        try
        {
            if (Advance(reader))
            {
                var next = (reader.Items!.Current, reader.Place);
                idle.Writer.TryWrite(reader);
                return next;
            }
        }
        catch (Exception exception)
        {
            Fail(exception, reader.Place);
        }

        if (Interlocked.Decrement(ref readersLeft) == 0)
            idle.Writer.Complete();
        return null;
    }

    /// <summary>Moves to the next item, in a new source if need be. Sources from a failed one on are left.</summary>
    private bool Advance(Reader reader)
    {
        while (true)
        {
            bool needsSource = reader.Items is null;
            lock (gate)
            {
                reader.Place = needsSource
                    ? new(sourcesBegun++, Item: 0)
                    : reader.Place with
                    {
                        Item = reader.Place.Item + 1,
                    };
                if (reader.Place.Source >= (firstFailure?.Place.Source ?? sources.Count))
                    return false;
            }

            reader.Items ??= sources[reader.Place.Source]
                (job with { Cancellation = reader.Stop.Token })
                .GetEnumerator();
            if (reader.Items.MoveNext())
                return true;
            reader.Items.Dispose();
            reader.Items = null;
        }
    }

    private void Attempt(Action work, Place place)
    {
        try
        {
            work();
        }
        catch (Exception exception)
        {
            Fail(exception, place);
        }
    }

    /// <summary>Earlier sources are read to their ends, since one of them may fail too.</summary>
    private void Fail(Exception exception, Place place)
    {
        List<Reader> unwanted;
        lock (gate)
        {
            if (firstFailure is null || place.IsBefore(firstFailure.Place))
                firstFailure = new Failure(ExceptionDispatchInfo.Capture(exception), place);
            unwanted = [.. readers.Where(reader => reader.Place.Source >= place.Source)];
        }

        unwanted.ForEach(reader => reader.Stop.Cancel());
    }

    private readonly record struct Place(int Source, long Item)
    {
        public bool IsBefore(Place other) => (Source, Item).CompareTo((other.Source, other.Item)) < 0;
    }

    private sealed record Failure(ExceptionDispatchInfo Cause, Place Place);

    private sealed class Reader(CancellationToken cancellation) : IDisposable
    {
        public CancellationTokenSource Stop { get; } = CancellationTokenSource.CreateLinkedTokenSource(cancellation);

        /// <summary>Null between sources.</summary>
        public IEnumerator<T>? Items { get; set; }

        public Place Place { get; set; } = new(Source: -1, Item: 0);

        public void Dispose()
        {
            Items?.Dispose();
            Stop.Dispose();
        }
    }
}
