using CorpusPipeline.Running;
using SharpCompress.Compressors.Xz;
using ZstdSharp;
using ZstdSharp.Unsafe;

namespace CorpusPipeline.Ingest.Compression;

/// <summary>Recognises compressed data by its first bytes. Every stream returned reports damage as <see cref="DamageException"/>.</summary>
internal static class Decompression
{
    public static Stream? TryOpen(ByteScanner input, Job job) => input.Peek(10) switch
    {
        [0x1F, 0x8B, ..] => new GuardedStream(new StrictGzipStream(input), "gzip"),
        [0x28, 0xB5, 0x2F, 0xFD, ..] or [>= 0x50 and <= 0x5F, 0x2A, 0x4D, 0x18, ..] => new GuardedStream(OpenZstd(input), "zstd"),
        [0xFD, 0x37, 0x7A, 0x58, 0x5A, 0, ..] => new GuardedStream(new XzStreams(input), "xz"),
        var head when Bzip2Splitter.StartsStream(head) => new Bzip2Stream(input, job),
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
            return content.TryReadToEnd(Largest, out var whole) ? whole.ToArray() : throw new CorpusException($"{path}: is too large to be ours.");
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

    /// <summary>An xz file may hold several streams, and the library stops after the first.</summary>
    private sealed class XzStreams(ByteScanner input) : ForwardStream
    {
        private XZStream current = new(new Unending(input));

        public override int Read(Span<byte> buffer)
        {
            int read;
            while ((read = current.Read(buffer)) == 0 && input.SkipAny([0]))
                current = new XZStream(new Unending(input));
            return read;
        }

        protected override void Dispose(bool disposing)
        {
            current.Dispose();
            base.Dispose(disposing);
        }
    }

    /// <summary>A whole xz stream is never read past its end, and on a cut one the library would ask for more for ever.</summary>
    private sealed class Unending(ByteScanner input) : ForwardStream
    {
        public override long Position => input.Position;

        public override int Read(Span<byte> buffer) =>
            input.Read(buffer) is var read && (read > 0 || buffer.IsEmpty) ? read : throw new DamageException("the xz data is truncated");
    }
}
