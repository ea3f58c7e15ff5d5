using System.Runtime.CompilerServices;
using CorpusPipeline.Running;

namespace CorpusPipeline.Ingest;

/// <summary>A run of words as the token of all but its last word, and the token of that.</summary>
internal readonly record struct RunParts(int Start, int Last);

/// <summary>
/// Numbers runs of words as they come, going on from the numbers of the single words. Nearly every look-up misses the
/// caches, so runs are taken many at a time. One thread at a time may use it.
/// </summary>
internal sealed class RunTable(int firstNumber)
{
    private const int FirstSlots = 1 << 12;
    private const int RunsPerStep = 64;

    // Drawn anew in each process, so that no input can be made to collide.
    private readonly ulong factor = (ulong)Random.Shared.NextInt64() * 2 + 1;

    // The low bits of a slot are its run's index plus one. The others are bits of its hash, which tell most runs apart.
    private uint[] slots = new uint[FirstSlots];
    private int runCount;

    public int FirstNumber => firstNumber;

    /// <summary>The numbers given out, with those of the single words.</summary>
    public int Count => firstNumber + runCount;

    /// <summary>From <see cref="FirstNumber"/> on. There is room for as many as fill three quarters of the slots.</summary>
    public RunParts[] Runs { get; private set; } = new RunParts[FirstSlots / 4 * 3];

    private uint IndexMask => (uint)slots.Length - 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Number(ReadOnlySpan<RunParts> runs, Span<int> numbers)
    {
        while (runCount + runs.Length > Runs.Length)
            Grow();

        for (int first = 0; first < runs.Length; first += RunsPerStep)
        {
            var step = runs[first..Math.Min(runs.Length, first + RunsPerStep)];
            PrefetchSlots(step);
            PrefetchKnownRuns(step);
            for (int i = 0; i < step.Length; i++)
                numbers[first + i] = firstNumber + IndexOf(step[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (uint Slot, uint Tag) HashOf(RunParts run)
    {
        ulong mixed = ((ulong)run.Start << 32 | (uint)run.Last) * factor;
        uint hash = (uint)((mixed ^ mixed >> 32) * 0x9E3779B97F4A7C15 >> 32);
        return (hash & IndexMask, hash & ~IndexMask);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PrefetchSlots(ReadOnlySpan<RunParts> runs)
    {
        foreach (var run in runs)
            Prefetch.Of(in slots[HashOf(run).Slot]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PrefetchKnownRuns(ReadOnlySpan<RunParts> runs)
    {
        foreach (var run in runs)
        {
            var (slot, tag) = HashOf(run);
            uint found = slots[NextCandidate(slot, tag)];
            Prefetch.Of(in Runs[Math.Max(1, found & IndexMask) - 1]);
        }
    }

    /// <summary>The first slot from here on that is free or has this tag.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint NextCandidate(uint slot, uint tag)
    {
        while (slots[slot] != 0 & (slots[slot] & ~IndexMask) != tag)
            slot = (slot + 1) & IndexMask;
        return slot;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int IndexOf(RunParts run)
    {
        var (slot, tag) = HashOf(run);
        for (slot = NextCandidate(slot, tag); slots[slot] != 0; slot = NextCandidate((slot + 1) & IndexMask, tag))
        {
            int index = (int)(slots[slot] & IndexMask) - 1;
            if (Runs[index].Start == run.Start && Runs[index].Last == run.Last)
                return index;
        }

        Runs[runCount] = run;
        runCount++;
        slots[slot] = tag | (uint)runCount;
        return runCount - 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Grow()
    {
        var known = Runs.AsSpan(0, runCount);
        slots = new uint[slots.Length * (slots.Length < 1 << 22 ? 4 : 2)];
        Runs = GC.AllocateUninitializedArray<RunParts>(slots.Length / 4 * 3);
        runCount = 0;
        for (int index = 0; index < known.Length; index++)
        {
            Prefetch.Of(in slots[HashOf(known[Math.Min(known.Length - 1, index + Prefetch.Distance)]).Slot]);
            IndexOf(known[index]);
        }
    }
}
