using System.Buffers;
using CorpusPipeline.Ingest.Sources;

namespace CorpusPipeline.Ingest.Formats;

/// <summary>The Open Directory's <c>content.rdf.u8</c>: each listed site's title and description, labelled by its topic.</summary>
internal static class OdpReader
{
    private static readonly SearchValues<byte> IllegalInXml = SearchValues.Create([.. Enumerable.Range(0, 32).Where(value => value is not (9 or 10 or 13)).Select(value => (byte)value)]);

    public static void Read(InputFile file, ByteScanner input, DocumentSink sink)
    {
        string charset = HtmlHints.DeclaredCharset(input.Peek(200)) ?? TextDecoder.Utf8Name;
        bool closed = false, hasPages = false;
        while (Xml.NextTag(input, out var tag))
        {
            closed = tag.StartsWith("/RDF"u8);
            if (!Xml.NameOf(tag).SequenceEqual("ExternalPage"u8))
                continue;
            hasPages = true;
            string address = Xml.Unescape(Xml.Element(tag, "about=\""u8, "\""u8), charset);
            ReadOnlySpan<byte> page = [];
            var found = tag.EndsWith("/"u8) ? Scan.Found : input.ReadUntil("</ExternalPage>"u8, sink.Options.MaxDocumentBytes, out page);
            if (found == Scan.EndOfInput)
                throw new DamageException($"the dump is truncated inside the entry for {address}");
            if (found == Scan.TooLong)
                sink.Skip(Reasons.OverSizeLimit);
            else if (page.IndexOf("<ExternalPage"u8) >= 0)
                sink.Damaged(file.Name, $"the entry for {address}", "it is never closed");
            else
                Add(address, page, charset, sink);
        }

        if (!hasPages)
            sink.Warn($"{file.Name}: no ExternalPage records; the listed sites are in content.rdf.u8, not the structure dump.");
        else if (!closed)
            sink.Warn($"{file.Name}: the dump ends between entries without </RDF>, so it may be incomplete.");
    }

    private static void Add(string address, ReadOnlySpan<byte> page, string charset, DocumentSink sink)
    {
        var title = Xml.Element(page, "<d:Title>"u8, "</d:Title>"u8);
        byte[] text = [.. Xml.Escaped(title), (byte)'\n', .. Xml.Escaped(Xml.Element(page, "<d:Description>"u8, "</d:Description>"u8))];
        if (page.ContainsAny(IllegalInXml))
            sink.Repair(Reasons.ControlCharacters);
        string[] topic = Xml.Unescape(Xml.Element(page, "<topic>"u8, "</topic>"u8), charset).Trim().Split('/');
        sink.Add(new(address, ContentKind.Field)
        {
            Title = Xml.Unescape(title, charset),
            Label = InputFile.LabelOf(topic.Skip(topic[0] == "Top" ? 1 : 0), sink.Options),
            Charset = charset,
        }, text);
    }
}
