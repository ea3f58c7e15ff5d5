using System.Buffers;
using CorpusPipeline.Reading.Sources;

namespace CorpusPipeline.Reading;

/// <summary>Where reading stood at the end of a unit of work.</summary>
internal sealed record Checkpoint(InputPosition Next, long DocumentsRead);

/// <summary>A batch's place in the input: the number of its stretch, and its own number in that.</summary>
internal readonly record struct BatchPlace(int Stretch, long Number);

/// <summary>Documents on their way to a worker. Their content lies in one pooled array until it is released.</summary>
internal sealed class RawBatch
{
    private const int SharedSize = 512 << 10;
    private byte[]? shared;
    private int used;

    public List<RawDocument> Documents { get; } = [];

    /// <summary>The files that end in this batch, each after so many of its documents.</summary>
    public Queue<(int Documents, FileSummary File)> FileEnds { get; } = new();

    public Tally Tally { get; } = new();
    public long Size { get; set; }
    public BatchPlace Place { get; init; }
    public bool EndsStretch { get; set; }

    /// <summary>How far the input has come since the last batch.</summary>
    public long InputBytes { get; set; }

    /// <summary>Set on the last batch of a unit. Like the documents' ordinals, it counts from the start of the stretch.</summary>
    public Checkpoint? Checkpoint { get; set; }

    /// <summary>A copy that lasts as long as the batch.</summary>
    public ReadOnlyMemory<byte> Keep(ReadOnlySpan<byte> content)
    {
        shared ??= ArrayPool<byte>.Shared.Rent(SharedSize);
        if (!content.TryCopyTo(shared.AsSpan(used)))
            return content.ToArray();

        var copy = shared.AsMemory(used, content.Length);
        used += content.Length;
        return copy;
    }

    public void Release()
    {
        if (shared is not null)
            ArrayPool<byte>.Shared.Return(shared);
    }
}
