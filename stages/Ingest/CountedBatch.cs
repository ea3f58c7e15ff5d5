using System.Buffers;
using CorpusPipeline.Reading;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Ingest;

/// <summary>A batch's documents as bags of terms. Their numbers lie in one pooled array until it is released.</summary>
internal sealed class CountedBatch
{
    private const int UsualNumbers = 1 << 16;

    private readonly int[] room = ArrayPool<int>.Shared.Rent(UsualNumbers);
    private readonly TermCounter counter;
    private readonly long leastFirstOrdinal;

    /// <param name="raw">What is to be counted.</param>
    /// <param name="counter">The worker's.</param>
    /// <param name="leastFirstOrdinal">At least so many documents come before the batch's stretch.</param>
    /// <param name="keepsRunningTexts">Whether to fill <see cref="RunningTexts"/>.</param>
    public CountedBatch(RawBatch raw, TermCounter counter, long leastFirstOrdinal, bool keepsRunningTexts)
    {
        this.counter = counter;
        this.leastFirstOrdinal = leastFirstOrdinal;
        counter.KeepIn(room);
        Note = new BatchNote(raw.Place, raw.EndsStretch, raw.Checkpoint, raw.Tally);
        InputBytes = raw.InputBytes;
        Documents = new(raw.Documents.Count);
        RunningTexts = keepsRunningTexts ? [] : null;
    }

    public BatchNote Note { get; }
    public Tally Tally => Note.Tally;
    public long InputBytes { get; }
    public List<CountedDocument> Documents { get; }

    /// <summary>Each document's terms in the order of its text, where they were asked for.</summary>
    public List<int[]>? RunningTexts { get; }

    public void Count(DocumentInfo info, ReadOnlySpan<int> terms)
    {
        var counted = counter.Count(info, terms);
        if (VocabularyGrowth.NeedsFirstPositions(leastFirstOrdinal + info.Ordinal, terms.Length))
            counted = counted with { FirstPositions = counter.FirstPositions[..counted.Terms.Length].ToArray() };
        Documents.Add(counted);
        RunningTexts?.Add(terms.ToArray());
    }

    /// <summary>A bag whose order is not known. Its running text has each term once.</summary>
    public void Add(CountedDocument bag)
    {
        Documents.Add(bag);
        RunningTexts?.Add(bag.Terms.ToArray());
    }

    public void Release() => ArrayPool<int>.Shared.Return(room);
}
