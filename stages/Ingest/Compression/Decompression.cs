using CorpusPipeline.Running;
using ZstdSharp;
using ZstdSharp.Unsafe;

namespace CorpusPipeline.Ingest.Compression;

/// <summary>
/// Recognises compressed data by its first bytes. Every stream returned reports damage as
/// <see cref="DamageException"/>.
/// </summary>
internal static class Decompression
{
    public const int SignatureBytes = 10;

    /// <summary>Null if the input is not compressed. It starts at <paramref name="origin"/> in its file.</summary>
    public static Stream? TryOpen(ByteScanner input, Job job, long origin = 0) =>
        input.Peek(SignatureBytes) switch
        {
            [0x1F, 0x8B, ..] => new GuardedStream(new StrictGzipStream(input), "gzip"),
            [0x28, 0xB5, 0x2F, 0xFD, ..] or [>= 0x50 and <= 0x5F, 0x2A, 0x4D, 0x18, ..] => new GuardedStream(
                OpenZstd(input),
                "zstd"
            ),
            [0xFD, 0x37, 0x7A, 0x58, 0x5A, 0, ..] => new GuardedStream(new XzStreams(input), "xz"),
            var head when Bzip2Splitter.StartsStream(head) => new Bzip2Stream(input, job, origin),
            _ => null,
        };

    /// <summary>The content of a small file, compressed or not.</summary>
    public static byte[] Unpack(byte[] stored, string path)
    {
        const int Largest = 1 << 30;
        try
        {
            using var packed = new ByteScanner(new MemoryStream(stored));
            using var unpacked = TryOpen(packed, new Job());
            if (unpacked is null)
                return stored;
            using var content = new ByteScanner(unpacked);
            if (!content.TryReadToEnd(Largest, out var whole))
                throw new CorpusException($"{path}: is too large to be ours.");
            return whole.ToArray();
        }
        catch (Exception exception) when (exception is DamageException or UnreadableException)
        {
            throw new CorpusException($"{path}: {exception.Message}", exception);
        }
    }

    private static DecompressionStream OpenZstd(Stream input)
    {
        var stream = new DecompressionStream(input, leaveOpen: true);
        // Large public dumps are packed with --long=31.
        stream.SetParameter(ZSTD_dParameter.ZSTD_d_windowLogMax, 31);
        return stream;
    }
}
