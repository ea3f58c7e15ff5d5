using CorpusPipeline.Running;

namespace CorpusPipeline.Tests;

public class ParallelSortTests
{
    [Theory]
    [InlineData(0, 4, int.MaxValue)]
    [InlineData(100_000, 1, int.MaxValue)]
    [InlineData(200_000, 7, int.MaxValue)]
    [InlineData(200_000, 16, 2)]
    public void It_sorts_as_the_framework_does(int count, int threads, int values)
    {
        var random = new Random(count + threads);
        int[] items = [.. Enumerable.Range(0, count).Select(_ => random.Next(values))];
        int[] expected = [.. items.Order()];
        ParallelSort.Sort(items, new Job { Threads = threads });
        Assert.Equal(expected, items);
    }
}
