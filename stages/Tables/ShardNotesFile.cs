using CorpusPipeline.Reading;

namespace CorpusPipeline.Tables;

/// <summary>
/// <c>shard_notes.bin</c>: the keys of a shard's documents that its tables do not have. A number takes seven bits of each
/// byte, as <see cref="BinaryReader"/> reads it.
/// </summary>
internal static class ShardNotesFile
{
    public static void Write(DocumentInfo info, BinaryWriter writer)
    {
        writer.Write7BitEncodedInt64(info.Ordinal);
        writer.WriteOptional(info.File);
        writer.WriteOptional(info.Site);
        WriteBytes(info.OwnTally, writer);
        WriteBytes(info.LineHashes, writer);
    }

    public static Note Read(BinaryReader reader) =>
        new(
            Ordinal: reader.Read7BitEncodedInt64(),
            File: reader.ReadOptionalString(),
            Site: reader.ReadOptionalString(),
            OwnTally: ReadBytes(reader),
            LineHashes: ReadBytes(reader)
        );

    private static void WriteBytes(byte[]? bytes, BinaryWriter writer)
    {
        writer.Write7BitEncodedInt(bytes?.Length ?? 0);
        writer.Write(bytes ?? []);
    }

    private static byte[]? ReadBytes(BinaryReader reader) =>
        reader.Read7BitEncodedInt() is > 0 and var size ? reader.ReadBytes(size) : null;

    public sealed record Note(long Ordinal, string? File, string? Site, byte[]? OwnTally, byte[]? LineHashes);
}
