using CorpusPipeline.Running;

namespace CorpusPipeline.Tests;

public class ParallelSortTests
{
    [Theory]
    [InlineData(0, 4, 10)]
    [InlineData(1000, 4, 100)]
    [InlineData(200_000, 1, 1_000_000)]
    [InlineData(200_000, 7, 50_000)]
    [InlineData(200_000, 64, 2)]
    public void It_sorts_each_slice_as_one_thread_would(int count, int threads, int distinctKeys)
    {
        var random = new Random(5);
        int[] items = [.. Enumerable.Range(0, count)];
        ulong[] keys = Array.ConvertAll(items, _ => (ulong)random.Next(distinctKeys));
        int cut = count / 10;
        int[] expected = [.. items.OrderBy(item => (item >= cut, keys[item], item))];
        ParallelSort.Sort(
            keys,
            items,
            [new(0, cut), new(cut, count)],
            tied => tied.Sort(),
            new Job { Threads = threads }
        );
        Assert.Equal(expected, items);
    }
}
