using System.Buffers;
using CorpusPipeline.Randomness;
using CorpusPipeline.Running;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Ingest;

/// <summary>A place in the input from which reading can start: a file, and for a multistream dump the offset of a stream.</summary>
internal readonly record struct InputPosition(int File, long Offset);

/// <summary>Where reading stood at the end of a unit of work.</summary>
internal sealed record Checkpoint(InputPosition Next, long DocumentsRead);

/// <summary>Documents on their way to a worker. Their content lies in one pooled array, until the batch is released.</summary>
internal sealed class RawBatch
{
    private const int SharedSize = 1 << 20;
    private readonly byte[] shared = ArrayPool<byte>.Shared.Rent(SharedSize);
    private int used;

    public List<RawDocument> Documents { get; } = [];
    public Tally Tally { get; } = new();
    public long Size { get; set; }
    public long InputBytesRead { get; set; }

    /// <summary>Set on the last batch of a unit.</summary>
    public Checkpoint? Checkpoint { get; set; }

    public ReadOnlyMemory<byte> Keep(ReadOnlySpan<byte> content)
    {
        if (!content.TryCopyTo(shared.AsSpan(used)))
            return content.ToArray();
        used += content.Length;
        return shared.AsMemory(used - content.Length, content.Length);
    }

    public void Release() => ArrayPool<byte>.Shared.Return(shared);
}

/// <summary>Receives what the readers find, and passes it on in batches.</summary>
internal sealed class DocumentSink(IngestOptions options, Job job, Action<RawBatch> emit)
{
    private const int BatchSize = 512 << 10, SmallestUnit = BatchSize / 2, DocumentOverhead = 128;

    // Duplicates must go before sampling, and they are only known once the text is stripped.
    private readonly UniformSample? sample = options is { Sample: { } size, Dedupe: false } ? new(size, job.Seed, RandomUse.Sample) : null;
    private RawBatch batch = new();
    private long documentsRead;
    private bool unitHasBegun;

    public IngestOptions Options => options;
    public Job Job => job;
    public Func<long> InputBytesRead { get; set; } = () => 0;

    public void ContinueAfter(long documents)
    {
        for (; documentsRead < documents; documentsRead++)
            sample?.Offer(documentsRead);
    }

    /// <summary>The content is copied, so it may lie in a reader's buffer.</summary>
    public void Add(RawDocument document, ReadOnlySpan<byte> content)
    {
        if (content.Length > options.MaxDocumentBytes)
        {
            Skip(Reasons.OverSizeLimit);
            return;
        }

        long ordinal = documentsRead++;
        if (sample?.Offer(ordinal) == false)
        {
            batch.Tally.Skip(Reasons.NotSampled);
        }
        else
        {
            (document.Ordinal, document.Content) = (ordinal, batch.Keep(content));
            batch.Documents.Add(document);
        }

        Grow(content.Length);
    }

    public void Skip(string reason)
    {
        batch.Tally.Skip(reason);
        Grow(0);
    }

    public void Repair(string reason) => batch.Tally.Repair(reason);

    public void Warn(string message) => batch.Tally.Warnings.Add(OptionNames.AsFlags(message));

    public void Damaged(string file, string position, string cause)
    {
        string message = $"{file}: damaged at {position}: {cause.TrimEnd('.')}.";
        if (!options.SkipDamaged)
            throw new CorpusException($"{message}\nReplace the file, or use ⟦SkipDamaged⟧ to keep what is whole.");
        batch.Tally.Damaged.Add(OptionNames.AsFlags(message));
        Skip(Reasons.Damaged);
    }

    /// <summary>Says that reading could resume from here. It ends the unit, unless that is still very small.</summary>
    public void Reach(InputPosition next)
    {
        if (unitHasBegun || batch.Size >= SmallestUnit)
            Finish(next);
    }

    public void Finish(InputPosition next)
    {
        batch.Checkpoint = new Checkpoint(next, documentsRead);
        Flush();
    }

    private void Grow(int bytes)
    {
        batch.Size += bytes + DocumentOverhead;
        if (batch.Size >= BatchSize)
            Flush();
    }

    private void Flush()
    {
        unitHasBegun = batch.Checkpoint is null;
        batch.InputBytesRead = InputBytesRead();
        emit(batch);
        batch = new RawBatch();
    }
}
