using System.IO.Hashing;
using System.Runtime.InteropServices;
using CorpusPipeline.Files;
using CorpusPipeline.Randomness;
using CorpusPipeline.Reading;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Ingest;

/// <summary>Which documents stay: the first of each text, and then a uniform sample of those.</summary>
/// <param name="options">What is asked for.</param>
/// <param name="seed">Fixes the sample.</param>
/// <param name="shortestText">A document with fewer tokens will be empty in the tables, since it has no n-gram.</param>
internal sealed class Selection(IngestOptions options, long seed, int shortestText)
{
    private readonly HashSet<UInt128> texts = [];
    private readonly HashSet<long> duplicates = [];
    private readonly UniformSample? sample = SampleOf(options, seed);
    private long offered;

    public static UInt128 HashOf(ReadOnlySpan<char> text) =>
        XxHash128.HashToUInt128(MemoryMarshal.AsBytes(text.Trim()));

    /// <summary>
    /// Says by its ordinal whether a document can be in the sample at all, which spares the others all further work.
    /// It must be asked in order, with ordinals that count from the one numbered <paramref name="first"/>. Null if all
    /// documents must be counted.
    /// </summary>
    public static Func<long, bool>? EarlyTest(IngestOptions options, long seed, long first)
    {
        if (!SamplesEarly(options) || SampleOf(options, seed) is not { } sample)
            return null;
        for (long ordinal = 0; ordinal < first; ordinal++)
            sample.Offer(ordinal);
        return ordinal => sample.Offer(first + ordinal);
    }

    /// <summary>
    /// The documents that stay under a manifest's options. The others are counted in the tally. A shard leaves the
    /// choice to the merge.
    /// </summary>
    public static IEnumerable<DocumentBlock> From(
        IEnumerable<DocumentBlock> all,
        Manifest manifest,
        Tally tally,
        int shortestText
    )
    {
        var options = Json.FromElement<IngestOptions>(manifest.Options);
        if (manifest.Shard is not null || options is { Dedupe: false, Sample: null })
            return all;

        var selection = new Selection(options, manifest.Seed, shortestText);
        List<long> firstPlaces = [];
        foreach (var block in all)
        {
            firstPlaces.Add(selection.offered);
            foreach (var document in block.Read(described: false))
                selection.Offer(document);
        }

        selection.CountOmissions(tally);
        var isKept = selection.Kept();
        return all.Zip(firstPlaces, KeptOf);

        DocumentBlock KeptOf(DocumentBlock block, long firstPlace) =>
            block.Where((document, index) => isKept(selection.NumberOf(document, firstPlace + index)));
    }

    /// <summary>The document's number, or null if it is out. A later one may still push it out of the sample.</summary>
    public long? Offer(CountedDocument document)
    {
        long number = NumberOf(document, place: offered++);

        // Empty documents are not duplicates of each other.
        if (options.Dedupe && document.Length >= shortestText && !texts.Add(document.Info.TextHash))
        {
            duplicates.Add(number);
            return null;
        }

        return sample is null || sample.Offer(number) ? number : null;
    }

    /// <summary>A test of the numbers given out so far.</summary>
    public Func<long, bool> Kept() =>
        sample is null ? number => !duplicates.Contains(number) : sample.Positions().Contains;

    public void CountOmissions(Tally tally)
    {
        tally.Skip(Reasons.Duplicate, duplicates.Count);
        if (options.Sample is { } size)
            tally.Skip(Reasons.NotSampled, Math.Max(0, offered - duplicates.Count - size));
    }

    private static UniformSample? SampleOf(IngestOptions options, long seed) =>
        options.Sample is { } size ? new(size, seed, RandomUse.Sample) : null;

    /// <summary>Duplicates go and pieces are cut before sampling, and neither is known until the text is stripped.</summary>
    private static bool SamplesEarly(IngestOptions options) => options is { Dedupe: false, Chunk: null };

    /// <summary>After the early test, not all documents come here, so their places would not do.</summary>
    private long NumberOf(CountedDocument document, long place) =>
        SamplesEarly(options) ? document.Info.Ordinal : place;
}
