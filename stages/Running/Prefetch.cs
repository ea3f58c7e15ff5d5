using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace CorpusPipeline.Running;

/// <summary>
/// Asks the processor for memory that will be needed in a moment. A read that misses the caches costs as much as hundreds
/// of instructions, but many that are asked for together cost little more than one.
/// </summary>
internal static class Prefetch
{
    /// <summary>How many steps of a loop to look ahead.</summary>
    public const int Distance = 16;

    /// <summary>It is only a hint, so it does no harm if the collector moves the array.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Of<T>(ref readonly T item)
    {
        if (Sse.IsSupported)
            Sse.Prefetch0(Unsafe.AsPointer(in item));
    }

    /// <summary>The items at these places. In a loop that does nothing else, the reads overlap by themselves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T[] Gather<T>(T[] items, ReadOnlySpan<int> places)
    {
        var gathered = new T[places.Length];
        for (int i = 0; i < gathered.Length; i++)
            gathered[i] = items[places[i]];
        return gathered;
    }
}
