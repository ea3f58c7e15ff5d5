using System.Buffers;
using System.Text;
using CorpusPipeline.Running;
using SharpCompress.Compressors;
using SharpCompress.Compressors.Deflate;

namespace CorpusPipeline.Statistics;

/// <summary>How well text compresses in a store of documents. The deflate is a managed one, which is the same on every system.</summary>
internal static class Deflation
{
    private const int BlockSize = 64 << 10;
    private const int MostBlocks = 128;

    /// <summary>The deflated size of the first few megabytes, as a share of their own.</summary>
    public static double Of(IEnumerable<int[]> texts, Func<int, string> wordOf, Job job)
    {
        var bytes = new ArrayBufferWriter<byte>();
        foreach (int[] text in texts.TakeWhile(_ => bytes.WrittenCount < MostBlocks * BlockSize))
            Encoding.UTF8.GetBytes(string.Join(' ', text.Select(wordOf)) + "\n", bytes);

        var all = bytes.WrittenMemory;
        List<Slice> blocks = [];
        for (int start = 0; start < all.Length; start += BlockSize)
            blocks.Add(new(start, Math.Min(all.Length, start + BlockSize)));
        return (double)OrderedStage.MapFew(blocks, block => SizeOf(all.Span[block.First..block.End]), job).Sum()
            / all.Length;
    }

    private static int SizeOf(ReadOnlySpan<byte> block)
    {
        using var packed = new MemoryStream();
        using (var deflate = new DeflateStream(packed, CompressionMode.Compress, CompressionLevel.Default))
            deflate.Write(block);
        return packed.ToArray().Length;
    }
}
