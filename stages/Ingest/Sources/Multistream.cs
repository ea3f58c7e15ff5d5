using CorpusPipeline.Ingest.Compression;
using CorpusPipeline.Ingest.Formats;
using CorpusPipeline.Running;

namespace CorpusPipeline.Ingest.Sources;

/// <summary>Dumps made of many bzip2 streams that each start with a page, and so can be read in parts.</summary>
internal static class Multistream
{
    // Wikimedia's first stream holds only the site's description.
    private const long LargestFirstStream = 8 << 20;

    public static bool CanSplit(InputFile file)
    {
        try
        {
            return file.SkipReason is null && FormatDetector.IsMediaWiki(HeadOfStream(file, 0))
                && StreamStarts(file, 1, LargestFirstStream).Take(1).Any(start => StartsWithPage(file, start));
        }
        catch (UnauthorizedAccessException)
        {
            // The shard that gets the file reports it.
            return false;
        }
    }

    /// <summary>The first stream at or after an offset that starts with a page, or null.</summary>
    public static long? FindCut(InputFile file, long offset) =>
        StreamStarts(file, offset, file.Size).Where(start => StartsWithPage(file, start)).Cast<long?>().FirstOrDefault();

    /// <summary>Reads the pages between two stream starts, and marks later stream starts as places to resume from.</summary>
    public static void Read(InputFile file, int index, FileRange range, DocumentSink sink)
    {
        var reader = new MediaWikiReader(file, sink);
        if (range.From > 0)
        {
            using var whole = new FileRange(file, 0, file.Size);
            Decompress(whole, sink.Job, (_, text) => reader.ReadSite(text));
        }

        Decompress(range, sink.Job, (bzip2, text) =>
        {
            var starts = new Queue<(long Text, long Offset)>();
            bzip2.OnStreamStart = (position, offset) => starts.Enqueue((position, offset));
            reader.BetweenPages = (previousEnd, nextStart) =>
            {
                while (starts.TryPeek(out var start) && start.Text <= nextStart)
                {
                    if (starts.Dequeue().Text >= previousEnd)
                        sink.Reach(new InputPosition(index, start.Offset));
                }
            };
            reader.Read(text, reachesEnd: range.To == file.Size);
        });
    }

    /// <summary>Whether a file is a UTF-8 dump compressed with bzip2.</summary>
    public static bool MayBe(InputFile file, ReadOnlySpan<byte> head) =>
        file.CanReopen && Bzip2Splitter.StartsStream(head) && FormatDetector.IsMediaWiki(HeadOfStream(file, 0));

    private static void Decompress(FileRange range, Job job, Action<Bzip2Stream, ByteScanner> read)
    {
        using var packed = new ByteScanner(range);
        using var bzip2 = new Bzip2Stream(packed, job, range.From);
        using var text = new ByteScanner(bzip2);
        read(bzip2, text);
    }

    private static bool StartsWithPage(InputFile file, long offset) => HeadOfStream(file, offset).AsSpan().TrimStart(" \t\r\n"u8).StartsWith("<page>"u8);

    private static byte[] HeadOfStream(InputFile file, long offset)
    {
        using var range = new FileRange(file, offset, file.Size);
        using var packed = new ByteScanner(range);
        var first = Bzip2Splitter.StartsStream(packed.Peek(10)) ? Bzip2Splitter.Split(packed).FirstOrDefault() : null;
        return first is { IsBlock: true } && new Bzip2BlockDecoder().Decode(first) is { Array: not null } text
            ? [.. text.Take(FormatDetector.HeadSize)] : [];
    }

    private static IEnumerable<long> StreamStarts(InputFile file, long from, long to)
    {
        from += Bzip2Splitter.HeaderBytes;
        using var range = new FileRange(file, from, Math.Min(to, file.Size));
        using var packed = new ByteScanner(range);
        while (packed.SkipPast(Bzip2Splitter.AlignedBlockMarker))
        {
            long start = from + packed.Position - Bzip2Splitter.AlignedBlockMarker.Length - Bzip2Splitter.HeaderBytes;
            using var candidate = new FileRange(file, start, file.Size);
            using var head = new ByteScanner(candidate);
            if (Bzip2Splitter.StartsStream(head.Peek(10)))
                yield return start;
        }
    }
}
