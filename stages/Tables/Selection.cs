using CorpusPipeline.Ingest;
using CorpusPipeline.Randomness;

namespace CorpusPipeline.Tables;

/// <summary>Which documents stay: the first of each text, and then a uniform sample of those.</summary>
internal sealed class Selection(IngestOptions options, long seed)
{
    private readonly HashSet<UInt128> texts = [];
    private readonly HashSet<long> duplicates = [];
    private readonly UniformSample? sample = options.Sample is { } size ? new(size, seed, RandomUse.Sample) : null;
    private long distinct;

    /// <summary>A test of a document's ordinal. What it leaves out is counted in the tally.</summary>
    public static Func<long, bool> Choose(IEnumerable<CountedDocument> documents, IngestOptions options, long seed, Tally tally)
    {
        var selection = new Selection(options, seed);
        foreach (var document in options is { Dedupe: false, Sample: null } ? [] : documents)
            selection.Offer(document.Info, document.Terms.IsEmpty);
        selection.CountOmissions(tally);
        return selection.Kept();
    }

    /// <summary>Whether the document stays so far. Empty documents are not duplicates of each other.</summary>
    public bool Offer(DocumentInfo info, bool isEmpty)
    {
        if (options.Dedupe && !isEmpty && !texts.Add(info.TextHash))
            return !duplicates.Add(info.Ordinal);
        distinct++;
        return sample?.Offer(info.Ordinal) ?? true;
    }

    public Func<long, bool> Kept() => sample?.Positions() is { } sampled ? sampled.Contains : ordinal => !duplicates.Contains(ordinal);

    public void CountOmissions(Tally tally)
    {
        tally.Skip(Reasons.Duplicate, duplicates.Count);
        tally.Skip(Reasons.NotSampled, distinct - options.Sample ?? 0);
    }
}
