using CorpusPipeline.Running;
using CorpusPipeline.Statistics;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Models;

/// <summary>Parts of a corpus, given by positions. One pass brings any number of them into memory.</summary>
internal sealed class CorpusParts : IDisposable
{
    /// <summary>A held document takes the room of this many rows, besides its own.</summary>
    public const int RowsForBookkeeping = 16;

    private readonly CorpusTables tables;
    private readonly VectorSet held = new();
    private readonly Dictionary<long, int> placeOfPosition = [];

    public CorpusParts(CorpusTables tables, IEnumerable<HashSet<long>> toHold, Job job)
    {
        this.tables = tables;
        HashSet<long> wanted = [.. toHold.SelectMany(part => part)];
        if (wanted.Count == 0)
            return;

        foreach (var (position, document) in tables.ReadCounts().Index())
        {
            job.Cancellation.ThrowIfCancellationRequested();
            if (!wanted.Contains(position))
                continue;
            placeOfPosition[position] = held.Vectors.Count;
            held.Add(document);
        }
    }

    /// <summary>A part that is not held is read from the tables whenever it is gone through.</summary>
    public IEnumerable<CountedDocument> At(HashSet<long> positions) =>
        positions.All(placeOfPosition.ContainsKey)
            ? positions.Order().Select(position => held.Vectors[placeOfPosition[position]].AsDocument())
            : tables.ReadCounts().Where((_, position) => positions.Contains(position));

    public void Dispose() => held.Clear();
}
