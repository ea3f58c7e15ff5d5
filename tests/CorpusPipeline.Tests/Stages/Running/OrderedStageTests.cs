using CorpusPipeline.Running;

namespace CorpusPipeline.Tests;

public class OrderedStageTests
{
    private static readonly Job FourThreads = new(new JobOptions { Threads = 4 });

    [Fact]
    public void Results_keep_the_order_of_their_items() =>
        Assert.Equal(
            Enumerable.Range(0, 300),
            OrderedStage.Map<int, int>(
                Enumerable.Range(0, 300),
                () =>
                    item =>
                    {
                        Thread.Sleep(item % 7 == 0 ? 2 : 0);
                        return item;
                    },
                FourThreads
            )
        );

    [Fact]
    public void The_first_failure_surfaces_and_stops_an_endless_producer()
    {
        int produced = 0;
        var items = Enumerable.Range(0, int.MaxValue).Select(item => produced = item);
        var results = OrderedStage.Map<int, int>(
            items,
            () => item => item < 50 ? item : throw new FormatException($"{item}"),
            FourThreads
        );
        Assert.Equal("50", Assert.Throws<FormatException>(() => results.ToList()).Message);
        Assert.InRange(produced, 50, 70);
    }

    [Fact]
    public void A_failing_producer_delivers_its_items_first()
    {
        var seen = new List<int>();
        Assert.Throws<DivideByZeroException>(() =>
            seen.AddRange(
                OrderedStage.Map<int, int>(new[] { 1, 2, 0 }.Select(item => 2 / item), () => item => item, FourThreads)
            )
        );
        Assert.Equal([2, 1], seen);
    }
}
