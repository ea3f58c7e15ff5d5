using CorpusPipeline.Reading;

namespace CorpusPipeline.Ingest;

/// <summary>What the journal keeps of a batch beside its documents.</summary>
internal sealed record BatchNote(BatchPlace Place, bool EndsStretch, Checkpoint? Checkpoint, Tally Tally)
{
    public static BatchNote Read(BinaryReader reader)
    {
        var place = new BatchPlace(Stretch: reader.ReadInt32(), Number: reader.ReadInt64());
        bool endsStretch = reader.ReadBoolean();
        Checkpoint? checkpoint = null;
        if (reader.ReadBoolean())
        {
            var next = new InputPosition(File: reader.ReadInt32(), Offset: reader.ReadInt64());
            checkpoint = new Checkpoint(next, DocumentsRead: reader.ReadInt64());
        }

        return new BatchNote(place, endsStretch, checkpoint, Tally.Read(reader));
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(Place.Stretch);
        writer.Write(Place.Number);
        writer.Write(EndsStretch);
        writer.Write(Checkpoint is not null);
        if (Checkpoint is var (next, documentsRead))
        {
            writer.Write(next.File);
            writer.Write(next.Offset);
            writer.Write(documentsRead);
        }

        Tally.Write(writer);
    }
}
