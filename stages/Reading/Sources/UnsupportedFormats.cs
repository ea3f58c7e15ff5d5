using CorpusPipeline.Reading.Formats;

namespace CorpusPipeline.Reading.Sources;

/// <summary>
/// Formats that corpora come in and that are not read here. They are named, and never taken for damage.
/// </summary>
internal static class UnsupportedFormats
{
    /// <summary>Null if the head is none of them.</summary>
    public static string? NameOf(ReadOnlySpan<byte> head, string extension) =>
        head switch
        {
            [(byte)'7', (byte)'z', 0xBC, 0xAF, ..] => "7z",
            [0x04, 0x22, 0x4D, 0x18, ..] => "LZ4",
            [0x1F, 0x9D, ..] => "Unix compress (.Z)",
            [0x89, (byte)'L', (byte)'Z', (byte)'O', ..] => "lzop",
            [0xFF, 0x06, 0, 0, (byte)'s', (byte)'N', ..] => "Snappy",
            [0x5D, 0, 0, ..] when extension == ".lzma" => "LZMA",
            [0xFF, 0xFF, 0xFF, 0xFF, ..] when extension is ".arrow" or ".arrows" => "Arrow",
            _ when head.StartsWith("ARROW1\0"u8) => "Arrow",
            _ when head.StartsWith("Rar!\u001A"u8) => "RAR",
            _ when head.StartsWith("LZIP\u0001"u8) => "lzip",
            _ when head.StartsWith("ZIM\u0004"u8) => "ZIM",
            _ when head.StartsWith("Obj\u0001"u8) => "Avro",
            _ when head.StartsWith("SQLite format 3\0"u8) => "SQLite",
            _ when head.StartsWith("filedesc://"u8) => "ARC",
            _ when extension == ".br" && BinaryContent.Is(head) => "Brotli",
            _ => null,
        };

    /// <summary>A file that the user names stops the job. One found in a folder is left out, with a warning.</summary>
    public static InputItem[] Refuse(string format, OpenInput input)
    {
        const string Advice = "Unpack or convert it with another tool first.";
        if (input.File.IsNamed)
            throw UnreadableException.Unsupported($"the {format} format", Advice);
        var warning = input.Warning($"skipped, as the {format} format is not supported. {Advice}");
        return
        [
            warning,
            new SkippedInput(Reasons.UnsupportedFormat),
            new FileSummary(input.File, Format: null) { Advice = Advice },
        ];
    }
}
