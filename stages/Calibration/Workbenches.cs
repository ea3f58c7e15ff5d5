using System.Collections.Concurrent;
using CorpusPipeline.Statistics;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Calibration;

/// <summary>What a simulation counts and compares its documents with. Both have buffers as large as the vocabulary.</summary>
internal sealed record Workbench(TermCounter Counter, GroupedPairs Pairs);

/// <summary>A fit asks for a few simulations at a time, so their buffers are kept from one request to the next.</summary>
internal sealed class Workbenches
{
    private readonly ConcurrentQueue<Workbench> idle = [];

    /// <summary>A bench comes without documents, and is valid only during the call.</summary>
    public T Lend<T>(Func<Workbench, T> use)
    {
        var bench = idle.TryDequeue(out var used) ? used : new Workbench(new(), new());
        var result = use(bench);
        bench.Pairs.Documents.Clear();
        idle.Enqueue(bench);
        return result;
    }
}
