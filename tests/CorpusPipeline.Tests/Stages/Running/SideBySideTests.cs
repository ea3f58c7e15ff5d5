using CorpusPipeline.Running;

namespace CorpusPipeline.Tests;

public class SideBySideTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    [Fact]
    public void A_failing_step_cancels_the_later_one_beside_it()
    {
        using var bothRun = new Barrier(2);
        bool wasCancelled = false;
        var failure = Assert.Throws<CorpusException>(() => SideBySide.Run([Fail, Wait], new Job { Threads = 2 }));
        Assert.Equal("broken", failure.Message);
        Assert.True(wasCancelled);

        void Fail(Job _)
        {
            bothRun.SignalAndWait(Patience);
            throw new CorpusException("broken");
        }

        void Wait(Job own)
        {
            bothRun.SignalAndWait(Patience);
            wasCancelled = own.Cancellation.WaitHandle.WaitOne(Patience);
        }
    }

    [Fact]
    public void With_one_thread_steps_run_in_their_order()
    {
        List<int> order = [];
        SideBySide.Run([_ => order.Add(1), _ => order.Add(2), _ => order.Add(3)], new Job { Threads = 1 });
        Assert.Equal([1, 2, 3], order);
    }
}
