using System.Collections.Concurrent;
using CorpusPipeline.Running;

namespace CorpusPipeline.Tests;

public class UnorderedStageTests
{
    // Only a test that fails waits this long.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    [Theory]
    [InlineData(1, 1)]
    [InlineData(5, 2)]
    [InlineData(8, 8)]
    public void Every_item_is_worked_on_once_and_few_sources_are_open(int threads, int mostOpen)
    {
        int open = 0;
        var done = new ConcurrentBag<int>();
        Run([.. Enumerable.Range(0, 40).Select(SourceOf)], done.Add, threads, mostOpen);
        var expected = Enumerable.Range(0, 40).SelectMany(source => Enumerable.Range(100 * source, source % 7));
        Assert.Equal(expected, done.Order());

        Func<Job, IEnumerable<int>> SourceOf(int source) => _ => Items(source);

        IEnumerable<int> Items(int source)
        {
            Assert.InRange(Interlocked.Increment(ref open), 1, mostOpen);
            for (int item = 0; item < source % 7; item++)
                yield return 100 * source + item;
            Interlocked.Decrement(ref open);
        }
    }

    [Fact]
    public void Sources_are_read_at_the_same_time()
    {
        using var allReading = new Barrier(4);
        Run([Meet, Meet, Meet, Meet], _ => { }, threads: 4, mostOpen: 4);

        IEnumerable<int> Meet(Job job)
        {
            Assert.True(allReading.SignalAndWait(Patience));
            yield return 0;
        }
    }

    [Fact]
    public void All_threads_work_on_one_source()
    {
        using var allWorking = new Barrier(4);
        Run([_ => [1, 2, 3, 4]], _ => Assert.True(allWorking.SignalAndWait(Patience)), threads: 4, mostOpen: 1);
    }

    [Fact]
    public void The_first_failure_in_order_is_thrown_though_it_comes_last_and_later_sources_stop()
    {
        using var lastStopped = new ManualResetEventSlim();
        using var lastBegun = new ManualResetEventSlim();
        var failure = Assert.Throws<FormatException>(() =>
            Run([First, Second, Silent], item => throw new FormatException($"{item}"), threads: 3, mostOpen: 3)
        );
        Assert.Equal("1", failure.Message);

        IEnumerable<int> First(Job job)
        {
            Assert.True(lastStopped.Wait(Patience, CancellationToken.None));
            yield return 1;
        }

        IEnumerable<int> Second(Job job)
        {
            Assert.True(lastBegun.Wait(Patience, CancellationToken.None));
            throw new FormatException("second");
        }

        IEnumerable<int> Silent(Job job)
        {
            lastBegun.Set();
            if (job.Cancellation.WaitHandle.WaitOne(Patience))
                lastStopped.Set();
            return Enumerable.Range(3, int.MaxValue - 3);
        }
    }

    private static void Run(Func<Job, IEnumerable<int>>[] sources, Action<int> work, int threads, int mostOpen) =>
        new UnorderedStage<int>(sources, mostOpen, new Job { Threads = threads }).Run(() => work);
}
