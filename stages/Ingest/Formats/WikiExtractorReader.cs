using System.Text;
using CorpusPipeline.Ingest.Sources;

namespace CorpusPipeline.Ingest.Formats;

/// <summary>WikiExtractor's <c>doc</c> elements. They are not XML: there is no root, and some versions escape nothing.</summary>
internal static class WikiExtractorReader
{
    public static void Read(InputFile file, ByteScanner input, DocumentSink sink)
    {
        string? label = file.Label(sink.Options);
        while (input.SkipAny(FormatDetector.WhiteSpace))
        {
            if (input.ReadLine(Xml.LongestTag, out var tag) != Scan.Found || !tag.StartsWith("<doc "u8))
                throw new DamageException("expected a <doc> line");
            string id = Xml.Unescape(Xml.Element(tag, "id=\""u8, "\""u8));
            string title = Xml.Unescape(Xml.Element(tag, "title=\""u8, "\">"u8));
            switch (input.ReadUntil("</doc>"u8, sink.Options.MaxDocumentBytes, out var text))
            {
                case Scan.Found:
                    sink.Add(new(file.SourceOf(id), ContentKind.Field) { Title = title, Label = label }, WithoutTitle(text, title));
                    break;
                case Scan.TooLong:
                    sink.Skip(Reasons.OverSizeLimit);
                    break;
                default:
                    throw new DamageException($"the file is truncated inside '{title}'");
            }
        }
    }

    /// <summary>The tool repeats the title as the first line, and titles are not text.</summary>
    public static ReadOnlySpan<byte> WithoutTitle(ReadOnlySpan<byte> text, string title)
    {
        int end = text.IndexOfAny("\r\n"u8) is >= 0 and var found ? found : text.Length;
        bool isTitle = Ascii.Equals(text[..end], title) || (end <= 6 * title.Length && Xml.Unescape(text[..end]).AsSpan().Trim().SequenceEqual(title.AsSpan().Trim()));
        return isTitle ? text[end..] : text;
    }
}
