using System.Text;
using CorpusPipeline.Ingest.Compression;
using CorpusPipeline.Ingest.Formats;

namespace CorpusPipeline.Ingest.Sources;

/// <summary>The ingest stage: opens each file of a plan, peels off compression and archives, and hands the rest to its format's reader.</summary>
internal sealed class InputReader(DocumentSink sink)
{
    private const int MostLayers = 8;

    public void Read(InputPlan plan)
    {
        long before = 0;
        foreach (var (index, file, from, to) in plan.Parts)
        {
            sink.Reach(new InputPosition(index, from));
            using var range = TryOpen(file, from, to);
            long earlier = before;
            sink.InputBytesRead = () => earlier + (range?.BytesRead ?? 0);
            if (range is not null)
                Read(file, index, range);
            before += to - from;
        }

        sink.InputBytesRead = () => before;
        sink.Finish(plan.End);
    }

    public void Read(InputFile file, Stream content, int layers = 0)
    {
        using var input = new ByteScanner(content);
        Read(file, input, layers);
    }

    private FileRange? TryOpen(InputFile file, long from, long to)
    {
        try
        {
            if (file.SkipReason is null)
                return new FileRange(file, from, to);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            if (file.IsNamed)
                throw new CorpusException($"{file.Name}: cannot be read: {exception.Message}", exception);
        }

        sink.Skip(file.SkipReason ?? Reasons.UnreadableFile);
        return null;
    }

    private void Read(InputFile file, int index, FileRange range)
    {
        using var input = new ByteScanner(range);
        bool isPart = range.From > 0 || range.To < file.Size;
        if (!isPart && !(sink.Options.Format is InputFormat.Auto or InputFormat.MediaWiki && Multistream.MayBe(file, input.Peek(10))))
        {
            Read(file, input, layers: 0);
            return;
        }

        using var fresh = new FileRange(file, range.From, range.To);
        long earlier = sink.InputBytesRead() - range.BytesRead;
        sink.InputBytesRead = () => earlier + fresh.BytesRead;
        try
        {
            Multistream.Read(file, index, fresh, sink);
        }
        catch (UnreadableException failure)
        {
            throw new CorpusException($"{file.Name}: {failure.Message}", failure);
        }
    }

    private void Read(InputFile file, ByteScanner input, int layers)
    {
        try
        {
            if (layers > MostLayers)
                sink.Skip(Reasons.NestedTooDeep);
            else
                Peel(file, input, layers);
        }
        catch (DamageException damage)
        {
            string position = layers == 0 ? "byte" : "unpacked byte";
            sink.Damaged(file.Name, FormattableString.Invariant($"{position} {input.Position}"), damage.Message);
        }
        catch (UnreadableException failure)
        {
            throw new CorpusException($"{file.Name}: {failure.Message}", failure);
        }
    }

    private void Peel(InputFile file, ByteScanner input, int layers)
    {
        using var unpacked = Decompression.TryOpen(input, sink.Job);
        if (unpacked is not null)
        {
            Read(file, unpacked, layers + 1);
            return;
        }

        var head = input.Peek(FormatDetector.HeadSize);
        bool isPlainFile = file.CanReopen && layers == 0;
        if (Archives.IsTar(head))
        {
            new Archives(file, this, sink, layers).ReadTar(input);
        }
        else if (Archives.IsZip(head) || ParquetInput.Is(head) || sink.Options.Format == InputFormat.Parquet)
        {
            bool isZip = Archives.IsZip(head);
            using var seekable = isPlainFile ? file.Open() : Archives.Spool(input);
            if (isZip)
                new Archives(file, this, sink, layers).ReadZip(seekable);
            else
                ParquetInput.Read(file, seekable, sink);
        }
        else if (TextDecoder.FindWide(head) is { } wide)
        {
            using var narrow = Encoding.CreateTranscodingStream(input, wide, Encoding.UTF8, leaveOpen: true);
            using var text = new ByteScanner(narrow);
            ReadText(file, text);
        }
        else
        {
            ReadText(file, input);
        }
    }

    private void ReadText(InputFile file, ByteScanner input)
    {
        string? charset = input.TryConsume(Encoding.UTF8.Preamble) ? TextDecoder.Utf8Name : null;
        var head = input.Peek(FormatDetector.HeadSize);
        if (BinaryContent.Is(head))
        {
            input.ThrowIfDamaged();
            sink.Skip(Reasons.BinaryFile);
            return;
        }

        var format = sink.Options.Format == InputFormat.Auto ? FormatDetector.Detect(head, file, sink.Options) : sink.Options.Format;
        switch (format)
        {
            case InputFormat.MediaWiki:
                new MediaWikiReader(file, sink).Read(input, reachesEnd: true);
                break;
            case InputFormat.Odp:
                OdpReader.Read(file, input, sink);
                break;
            case InputFormat.Warc:
                WarcReader.Read(file, input, sink);
                break;
            case InputFormat.WikiExtractor when !head.TrimStart(FormatDetector.WhiteSpace).StartsWith("{"u8):
                WikiExtractorReader.Read(file, input, sink);
                break;
            case InputFormat.Jsonl or InputFormat.WikiExtractor:
                new JsonLinesReader(file, sink).Read(input);
                break;
            case InputFormat.Csv or InputFormat.Tsv:
                CsvReader.Read(file, input, format, sink);
                break;
            case InputFormat.Lines:
                PlainReader.ReadLines(file, input, charset, sink);
                break;
            case InputFormat.Mail:
                MailReader.Read(file, input, sink);
                break;
            default:
                PlainReader.ReadWhole(file, input, charset, sink);
                break;
        }
    }
}
