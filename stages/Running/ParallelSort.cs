using System.Runtime.CompilerServices;

namespace CorpusPipeline.Running;

/// <summary>A quicksort in place of items by their keys. Its first splits are made so that all threads get a part.</summary>
internal sealed class ParallelSort(ulong[] keys, int[] items, Action<Span<int>> breakTie)
{
    // A smaller slice is sorted sooner than a thread is started for it.
    private const int SmallestShare = 1 << 14;
    private const int PivotCandidates = 63;

    /// <param name="keys">One for each item.</param>
    /// <param name="items">They move with their keys.</param>
    /// <param name="slices">Each is sorted by itself.</param>
    /// <param name="breakTie">Puts items with the same key in order.</param>
    /// <param name="job">Threads and cancellation.</param>
    public static void Sort(ulong[] keys, int[] items, List<Slice> slices, Action<Span<int>> breakTie, Job job)
    {
        var sort = new ParallelSort(keys, items, breakTie);
        int share = Math.Max(SmallestShare, keys.Length / (2 * job.Threads));
        List<Slice> parts = [];
        while (slices.Count > 0)
        {
            parts.AddRange(slices.Where(slice => slice.Count <= share));
            var halves = OrderedStage.MapFew(slices.FindAll(slice => slice.Count > share), sort.Split, job);

            // Equal keys are never parted, so a slice with many of them may not split.
            parts.AddRange(halves.Where(each => each.Length == 1).Select(each => each[0]));
            slices = [.. halves.Where(each => each.Length > 1).SelectMany(each => each)];
        }

        OrderedStage.MapFew(InShares(parts), sort.SortEach, job);
    }

    /// <summary>The largest come first, and small ones are taken together.</summary>
    private static List<List<Slice>> InShares(List<Slice> parts)
    {
        List<List<Slice>> shares = [];
        int size = SmallestShare;
        foreach (var part in parts.Where(part => part.Count > 1).OrderByDescending(part => part.Count))
        {
            if (size >= SmallestShare)
            {
                shares.Add([]);
                size = 0;
            }

            shares[^1].Add(part);
            size += part.Count;
        }

        return shares;
    }

    private List<Slice> SortEach(List<Slice> slices)
    {
        foreach (var slice in slices)
        {
            slice.Of(keys).Sort(slice.Of(items));
            BreakTies(slice.Of(keys), slice.Of(items));
        }

        return slices;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void BreakTies(ReadOnlySpan<ulong> sortedKeys, Span<int> sorted)
    {
        int start = 0;
        for (int end = 1; end <= sorted.Length; end++)
        {
            if (end < sorted.Length && sortedKeys[end] == sortedKeys[start])
                continue;
            if (end - start > 1)
                breakTie(sorted[start..end]);
            start = end;
        }
    }

    /// <summary>Moves the keys that are less than a middling one to the front, and returns the sides that have any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Slice[] Split(Slice slice)
    {
        var candidates = new ulong[PivotCandidates];
        for (int i = 0; i < candidates.Length; i++)
            candidates[i] = keys[slice.First + slice.Count / PivotCandidates * i];
        Array.Sort(candidates);
        ulong pivot = candidates[PivotCandidates / 2];

        int lesser = slice.First;
        for (int i = slice.First; i < slice.End; i++)
        {
            // Without a branch: a key that is not less changes places with another that is not.
            (keys[lesser], keys[i]) = (keys[i], keys[lesser]);
            (items[lesser], items[i]) = (items[i], items[lesser]);
            lesser += keys[lesser] < pivot ? 1 : 0;
        }

        return lesser == slice.First ? [slice] : [slice with { End = lesser }, slice with { First = lesser }];
    }
}
