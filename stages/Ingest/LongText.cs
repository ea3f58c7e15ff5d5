using System.IO.Hashing;
using System.Runtime.InteropServices;
using CorpusPipeline.Reading;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Ingest;

/// <summary>Cuts a text that comes in parts into the pieces that it would give whole. It gets the parts in order.</summary>
internal sealed class LongText(IngestOptions options)
{
    private readonly int pieceSize = options.Chunk ?? int.MaxValue;
    private readonly List<int> uncut = [];
    private readonly HashSet<string> repairs = [];
    private readonly XxHash128 textSoFar = new();
    private long termsCut;

    /// <summary>A tally counts documents, so each kind of repair counts once for all parts.</summary>
    public void CountRepairs(Tally ofPart, Tally tally)
    {
        string[] newKinds = [.. ofPart.Repaired.Keys.Where(repairs.Add)];
        foreach (string kind in newKinds)
            tally.Repair(kind);
        ofPart.Warnings.ForEach(tally.Warn);
        if (newKinds.Length > 0)
            tally.Clues.Add(ofPart.Clues);
    }

    public void Add(DocumentInfo part, int[] terms, bool isLast, Action<DocumentInfo, ReadOnlySpan<int>> eachPiece)
    {
        // The hash of the whole text is not known yet, so a piece is a duplicate if the texts agree as far as its part.
        textSoFar.Append(MemoryMarshal.AsBytes([part.TextHash]));
        var text = options.Dedupe ? part with { TextHash = textSoFar.GetCurrentHashAsUInt128() } : part;
        uncut.AddRange(terms);
        var waiting = CollectionsMarshal.AsSpan(uncut);
        if (isLast && termsCut == 0)
        {
            Chunking.Cut(text, waiting, options, eachPiece);
            return;
        }

        // The latest piece waits, since it may prove to be the only one.
        int fullPieces = Math.Max(0, waiting.Length - 1) / pieceSize;
        int ready = isLast ? waiting.Length : fullPieces * pieceSize;
        Chunking.CutFrom(termsCut, text, waiting[..ready], pieceSize, eachPiece);
        uncut.RemoveRange(0, ready);
        termsCut += ready;
    }
}
