using System.Collections.Concurrent;
using CorpusPipeline.Statistics;

namespace CorpusPipeline.Calibration;

/// <summary>Comparing pairs takes large buffers, and a fit asks for a few simulations at a time.</summary>
internal sealed class PairsPool
{
    private readonly ConcurrentQueue<GroupedPairs> idle = [];

    /// <summary>The pairs come without documents, and are valid only during the call.</summary>
    public T Lend<T>(Func<GroupedPairs, T> use)
    {
        var pairs = idle.TryDequeue(out var used) ? used : new GroupedPairs();
        var result = use(pairs);
        pairs.Documents.Clear();
        idle.Enqueue(pairs);
        return result;
    }
}
