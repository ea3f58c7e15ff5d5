namespace CorpusPipeline.Running;

/// <summary>A quicksort in place, whose ranges go to all threads. Items must differ, or their order is arbitrary.</summary>
internal static class ParallelSort
{
    // A smaller range is sorted sooner than threads are started for it.
    private const int SmallestSplit = 1 << 14;
    private const int PivotCandidates = 63;

    public static void Sort<T>(T[] items, Job job)
        where T : IComparable<T>
    {
        List<ArraySegment<T>> ranges = [items];
        while (ranges.Count < job.Threads && items.Length / ranges.Count >= SmallestSplit)
            ranges = [.. SplitAll(ranges).SelectMany(halves => halves)];
        OrderedStage.ForEach(ranges, range => range.AsSpan().Sort(), job);

        IEnumerable<ArraySegment<T>[]> SplitAll(List<ArraySegment<T>> all) =>
            all.Count == 1
                ? all.Select(Split)
                : OrderedStage.Map<ArraySegment<T>, ArraySegment<T>[]>(all, () => Split, job);
    }

    /// <summary>Moves the items that are less than a middling one to the front, and returns both sides.</summary>
    private static ArraySegment<T>[] Split<T>(ArraySegment<T> range)
        where T : IComparable<T>
    {
        if (range.Count < PivotCandidates)
            return [range, ArraySegment<T>.Empty];

        int step = range.Count / PivotCandidates;
        T[] candidates = [.. Enumerable.Range(0, PivotCandidates).Select(index => range[index * step])];
        Array.Sort(candidates);
        var pivot = candidates[PivotCandidates / 2];

        var items = range.AsSpan();
        int lesser = 0;
        for (int i = 0; i < items.Length; i++)
        {
            if (items[i].CompareTo(pivot) >= 0)
                continue;
            (items[lesser], items[i]) = (items[i], items[lesser]);
            lesser++;
        }

        return [range[..lesser], range[lesser..]];
    }
}
