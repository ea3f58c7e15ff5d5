using CorpusPipeline.Reading.Sources;

namespace CorpusPipeline.Reading.Formats;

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
            return WholeFileText.TooLarge(input);

        string? charset = input.Charset ?? HtmlHints.DeclaredCharset(xml.Span.FirstLine());
        var document = new RawDocument(input.File.Source, ContentKind.Field, XmlText.Of(xml.Span))
        {
            Title = XmlText.ValueAt(xml.Span, input.Options.Encoding ?? charset, "title"),
            Label = input.Label,
            Charset = charset,
            RepeatsElement = RepeatsElement(xml.Span),
        };
        return [document];
    }

    /// <summary>A feed keeps its items one level further down than most collections.</summary>
    private static bool RepeatsElement(ReadOnlySpan<byte> xml)
    {
        const int LeastRecords = 50;
        const int DeepestRecord = 3;
        Dictionary<string, int> counts = [];
        int depth = 0;
        var tokens = new XmlTokens(xml);
        while (tokens.MoveNext())
        {
            depth += tokens.Kind == XmlToken.StartTag ? 1 : 0;
            if (tokens.Kind != XmlToken.EndTag)
                continue;
            if (depth <= DeepestRecord && tokens.Name is not ("p" or "para" or "l" or "line" or "chapter"))
                counts[tokens.Name] = counts.GetValueOrDefault(tokens.Name) + 1;
            depth--;
        }

        return counts.Values.Any(count => count >= LeastRecords);
    }
}
