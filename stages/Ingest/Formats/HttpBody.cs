using System.Buffers;
using System.Globalization;
using System.IO.Compression;
using CorpusPipeline.Ingest.Compression;

namespace CorpusPipeline.Ingest.Formats;

/// <summary>Undoes a response's chunking and compression. Some crawlers have done so already and kept the headers.</summary>
internal static class HttpBody
{
    /// <summary>Returns the reason, if the body must be skipped.</summary>
    public static string? Decode(ReadOnlySpan<byte> stored, HeaderBlock headers, DocumentSink sink, out ReadOnlySpan<byte> body)
    {
        body = headers["Transfer-Encoding"]?.Contains("chunked", StringComparison.OrdinalIgnoreCase) == true ? Unchunk(stored) : stored;
        string coding = headers["Content-Encoding"]?.ToLowerInvariant() ?? "identity";
        if (coding == "identity" || body.IsEmpty || HtmlHints.StartsWithTag(body))
            return null;
        try
        {
            using var packed = new ByteScanner(new MemoryStream(body.ToArray()));
            using var unpacked = Decompression.TryOpen(packed, sink.Job) ?? coding switch
            {
                "br" => new GuardedStream(new BrotliStream(packed, CompressionMode.Decompress), coding),
                // Servers send "deflate" both with and without the zlib header.
                "deflate" when packed.Peek(2) is [var method, var flags] && (method & 15) == 8 && (method << 8 | flags) % 31 == 0 =>
                    new GuardedStream(new ZLibStream(packed, CompressionMode.Decompress), coding),
                "deflate" => new GuardedStream(new DeflateStream(packed, CompressionMode.Decompress), coding),
                _ => null,
            };
            if (unpacked is null)
                return null;
            using var text = new ByteScanner(unpacked);
            if (!text.TryReadToEnd(sink.Options.MaxDocumentBytes, out var whole))
                return Reasons.OverSizeLimit;
            body = whole.ToArray();
            return null;
        }
        catch (DamageException)
        {
            // The archive is sound; it faithfully holds a bad response.
            return Reasons.UndecodableBody;
        }
    }

    private static ReadOnlySpan<byte> Unchunk(ReadOnlySpan<byte> stored)
    {
        var joined = new ArrayBufferWriter<byte>();
        var rest = stored;
        while (rest.IndexOf((byte)'\n') is > 0 and var lineEnd
            && uint.TryParse(rest[..rest.IndexOfAny(";\r\n"u8)], NumberStyles.HexNumber, CultureInfo.InvariantCulture, out uint size))
        {
            if (size == 0)
                return joined.WrittenSpan;
            rest = rest[(lineEnd + 1)..];
            int present = (int)Math.Min(size, rest.Length);
            joined.Write(rest[..present]);
            rest = rest[present..].TrimStart("\r\n"u8);
        }

        return rest.IsEmpty ? joined.WrittenSpan : stored;
    }
}
