using CorpusPipeline.Reading;
using CorpusPipeline.Tables;
using CorpusPipeline.Terms;

namespace CorpusPipeline.Ingest;

/// <summary>How often a segment's documents can be read, and at what cost.</summary>
internal enum Access
{
    /// <summary>They come as the input is read.</summary>
    Once,

    /// <summary>They are decoded from tables each time, by one thread.</summary>
    Slow,

    /// <summary>They lie in a log, where any thread reads any block.</summary>
    Quick,
}

/// <summary>
/// Counted documents with a vocabulary of their own: those of a journal, of stored tables, or of an input as it is
/// read. A corpus step makes one segment of another.
/// </summary>
/// <param name="Blocks">The documents, in order.</param>
/// <param name="Access">How those can be read.</param>
/// <param name="Vocabulary">What their numbers stand for. Of an input that is being read, it is known only at the end.</param>
/// <param name="Manifest">What their tables will say of them.</param>
/// <param name="Tally">What was skipped and repaired on their way. Steps add to it.</param>
internal sealed record Segment(
    IEnumerable<DocumentBlock> Blocks,
    Access Access,
    Func<Vocabulary> Vocabulary,
    Manifest Manifest,
    Tally Tally
)
{
    /// <summary>A key for each document, in order.</summary>
    public IEnumerable<DocumentKey> Keys { get; init; } = KeysOf(Blocks);

    /// <summary>Null if nothing could have dropped a document.</summary>
    public IEnumerable<DroppedDocument>? Dropped { get; init; }

    /// <summary>Null unless repeated lines were removed.</summary>
    public IEnumerable<RemovedLine>? RemovedLines { get; init; }

    public bool HasTokens { get; init; }

    public bool HasTexts { get; init; }

    public bool HasHashes { get; init; }

    public bool HasSignatures { get; init; }

    /// <summary>Whether the documents carry what the growth curve needs.</summary>
    public bool KnowsGrowth { get; init; } = true;

    public IEnumerable<CountedDocument> Documents => Blocks.SelectMany(block => block.Read(described: true));

    public static IEnumerable<DocumentKey> KeysOf(IEnumerable<DocumentBlock> blocks) =>
        blocks.SelectMany(block => block.Read(described: true)).Select(document => document.Key);

    /// <summary>Under quick access, the test may get keys without their descriptions, and on any thread.</summary>
    public Segment Where(Func<DocumentKey, bool> isKept) =>
        this with
        {
            Blocks = Blocks.Select(block => block.Where(document => isKept(document.Key))),
            Keys = Keys.Where(isKept),
        };

    public Segment Redescribed(Func<DocumentKey, DocumentInfo> describe) =>
        this with
        {
            Blocks = Blocks.Select(block => block.Redescribed(describe)),
            Keys = Keys.Select(key => key with { Info = describe(key) }),
        };

    /// <summary>The same documents, once they lie in a log.</summary>
    public Segment In(IEnumerable<DocumentBlock> logged) =>
        this with
        {
            Blocks = logged,
            Keys = KeysOf(logged),
            Access = Access.Quick,
        };
}
