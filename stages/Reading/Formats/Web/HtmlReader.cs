using CorpusPipeline.Reading.Sources;

namespace CorpusPipeline.Reading.Formats;

/// <summary>A file that is one web page. After saved HTTP headers, it may turn out to be something else.</summary>
internal sealed class HtmlReader : IFormatReader
{
    public InputFormat Format => InputFormat.Html;

    public bool Recognises(OpenInput input) =>
        input.Headers is { IsHttp: true } || HtmlHints.IsHtml(input.Head, mediaType: null, input.Extension);

    public IEnumerable<InputItem> Read(OpenInput input)
    {
        var next = input.Headers;
        if (!input.Bytes.TryReadToEnd(input.Options.MaxDocumentBytes, out var body))
            return WholeFileText.TooLarge(input);

        // A redirect leaves one block of headers after another.
        HeaderBlock? headers = null;
        while (next is { IsHttp: true })
        {
            headers = next;
            body = body[headers.Length..];
            next = HeaderBlock.Parse(body.Span);
        }

        return [Describe(input, headers, body)];
    }

    private static InputItem Describe(OpenInput input, HeaderBlock? headers, ReadOnlyMemory<byte> body)
    {
        string? mediaType = headers?.MediaType;
        if (headers is not null && BinaryContent.IsBody(body.Span))
            return new SkippedInput(Reasons.BinaryFile);
        if (PlainTextReader.IsScriptOrStyle(input) && mediaType != "text/html" && !HtmlHints.StartsWithTag(body.Span))
            return new SkippedInput(Reasons.ScriptOrStyle);

        bool isHtml =
            input.Options.Format == InputFormat.Html || HtmlHints.IsHtml(body.Span, mediaType, input.Extension);
        return new RawDocument(input.File.Source, isHtml ? ContentKind.Html : ContentKind.Text, body)
        {
            Label = input.Label,
            Charset = input.Charset ?? headers?.Charset,
        };
    }
}
