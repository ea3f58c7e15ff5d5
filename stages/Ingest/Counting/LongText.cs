using CorpusPipeline.Reading;

namespace CorpusPipeline.Ingest;

/// <summary>What the parts of one long text share. They come here in order.</summary>
internal sealed class LongText(int pieceLength)
{
    private readonly HashSet<string> repairs = [];

    public TextCutter Cutter { get; } = new(pieceLength);

    /// <summary>A tally counts documents, so each kind of repair counts once for all parts.</summary>
    public void CountRepairs(Tally ofPart, Tally tally)
    {
        string[] newKinds = [.. ofPart.Repaired.Keys.Where(repairs.Add)];
        foreach (string kind in newKinds)
            tally.Repair(kind);
        ofPart.Warnings.ForEach(tally.Warn);
        tally.Takings.Add(ofPart.Takings);
        tally.Clues.HasSites |= ofPart.Clues.HasSites;
        if (newKinds.Length > 0)
            tally.Clues.Add(ofPart.Clues);
    }
}
