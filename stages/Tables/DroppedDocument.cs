using CorpusPipeline.Reading;

namespace CorpusPipeline.Tables;

/// <summary>A row of <c>dropped.parquet</c>. <c>Repeats</c> is the source of the document of which it is a copy.</summary>
internal sealed record DroppedDocument(string Source, string? Title, string Step, string Reason, string? Repeats = null)
{
    public static DroppedDocument Read(BinaryReader reader) =>
        new(
            Source: reader.ReadString(),
            Title: reader.ReadOptionalString(),
            Step: reader.ReadString(),
            Reason: reader.ReadString(),
            Repeats: reader.ReadOptionalString()
        );

    public void Write(BinaryWriter writer)
    {
        writer.Write(Source);
        writer.WriteOptional(Title);
        writer.Write(Step);
        writer.Write(Reason);
        writer.WriteOptional(Repeats);
    }
}

/// <summary>A row of <c>repeated_lines.parquet</c>: a line, and how many documents of a site had it.</summary>
internal sealed record RemovedLine(string? Site, string Line, long Documents)
{
    public static RemovedLine Read(BinaryReader reader) =>
        new(Site: reader.ReadOptionalString(), Line: reader.ReadString(), Documents: reader.ReadInt64());

    public void Write(BinaryWriter writer)
    {
        writer.WriteOptional(Site);
        writer.Write(Line);
        writer.Write(Documents);
    }
}
