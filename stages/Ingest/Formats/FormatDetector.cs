using System.Text;
using CorpusPipeline.Ingest.Sources;

namespace CorpusPipeline.Ingest.Formats;

/// <summary>Finds a text file's format from its first bytes. The name only settles what they leave open.</summary>
internal static class FormatDetector
{
    public const int HeadSize = 32 << 10;

    public static ReadOnlySpan<byte> WhiteSpace => " \t\r\n"u8;

    /// <summary><see cref="InputFormat.Auto"/> means one document: a page or plain text.</summary>
    public static InputFormat Detect(ReadOnlySpan<byte> head, InputFile file, IngestOptions options)
    {
        var start = head.TrimStart(WhiteSpace);
        var root = RootElement(start);
        string extension = file.Extension;
        if (IsMediaWiki(start))
            return InputFormat.MediaWiki;
        if (root.SequenceEqual("RDF"u8) && (head.IndexOf("dmoz.org"u8) >= 0 || head.IndexOf("<ExternalPage"u8) >= 0 || head.IndexOf("<Topic"u8) >= 0))
            return InputFormat.Odp;
        if (start.StartsWith("<doc id="u8))
            return InputFormat.WikiExtractor;
        if (start.StartsWith("WARC/"u8) && start is [_, _, _, _, _, (byte)'0' or (byte)'1', (byte)'.', ..])
            return InputFormat.Warc;
        if (start.IsEmpty || HtmlHints.StartsWithTag(start))
            return InputFormat.Auto;
        if (JsonLinesReader.Recognises(start) || extension is ".jsonl" or ".ndjson")
            return InputFormat.Jsonl;
        if (extension is ".csv" or ".tsv")
            return extension == ".csv" ? InputFormat.Csv : InputFormat.Tsv;
        if (HeaderBlock.Parse(head) is { } headers && (headers.IsMail || headers.IsHttp))
            return headers.IsMail ? InputFormat.Mail : InputFormat.Auto;
        return CsvLayout.Recognises(head, options) ? InputFormat.Csv : InputFormat.Auto;
    }

    public static bool IsMediaWiki(ReadOnlySpan<byte> head) => RootElement(head).SequenceEqual("mediawiki"u8);

    /// <summary>The name of the first element, after any declarations and comments.</summary>
    public static ReadOnlySpan<byte> RootElement(ReadOnlySpan<byte> head)
    {
        head = head.StartsWith(Encoding.UTF8.Preamble) ? head[3..] : head;
        while ((head = head.TrimStart(WhiteSpace)) is [(byte)'<', (byte)'?' or (byte)'!', ..])
        {
            var closer = head.StartsWith("<!--"u8) ? "-->"u8 : ">"u8;
            int end = head.IndexOf(closer);
            head = end < 0 ? [] : head[(end + closer.Length)..];
        }

        return head is [(byte)'<', .. var rest] ? Xml.NameOf(rest) : [];
    }
}
