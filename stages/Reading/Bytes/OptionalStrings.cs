namespace CorpusPipeline.Reading;

/// <summary>Strings that may be null, as the journal stores them.</summary>
internal static class OptionalStrings
{
    public static string? ReadOptionalString(this BinaryReader reader) =>
        reader.ReadBoolean() ? reader.ReadString() : null;

    public static void WriteOptional(this BinaryWriter writer, string? text)
    {
        writer.Write(text is not null);
        if (text is not null)
            writer.Write(text);
    }
}
