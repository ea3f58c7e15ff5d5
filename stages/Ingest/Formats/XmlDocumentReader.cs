using CorpusPipeline.Ingest.Sources;

namespace CorpusPipeline.Ingest.Formats;

/// <summary>
/// A file of XML that is no web page: one document, with the text of all its elements and CDATA sections.
/// </summary>
internal sealed class XmlDocumentReader : IFormatReader
{
    public InputFormat Format => InputFormat.Xml;

    public bool Recognises(OpenInput input)
    {
        if (!input.Start.StartsWith("<?xml"u8) && !(input.Extension == ".xml" && input.Start.StartsWith("<"u8)))
            return false;

        // An article or a section may be the root of either.
        var fromRoot = Xml.FromRoot(input.Head);
        string root = XmlTokens.NameOf(Xml.RootElement(fromRoot));
        return root is "article" or "section" || (root.Length > 0 && !HtmlHints.StartsWithTag(fromRoot));
    }

    public IEnumerable<InputItem> Read(OpenInput input)
    {
        if (!input.Bytes.TryReadToEnd(input.Options.MaxDocumentBytes, out var xml))
            return PlainTextReader.TooLarge(input);

        string? charset = input.Charset ?? HtmlHints.DeclaredCharset(xml.Span.FirstLine());
        var document = new RawDocument(input.File.Source, ContentKind.Field, XmlText.Of(xml.Span))
        {
            Title = XmlText.ValueAt(xml.Span, input.Options.Encoding ?? charset, "title"),
            Label = input.Label,
            Charset = charset,
        };
        return [document];
    }
}
