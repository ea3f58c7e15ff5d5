using System.Globalization;
using CorpusPipeline.Ingest.Sources;

namespace CorpusPipeline.Ingest.Formats;

/// <summary>WARC and WET: successful text responses, stored resources, and extracted text.</summary>
internal static class WarcReader
{
    public static void Read(InputFile file, ByteScanner input, DocumentSink sink)
    {
        while (input.SkipAny(FormatDetector.WhiteSpace))
        {
            var headers = HeaderBlock.Parse(input.Peek(FormatDetector.HeadSize));
            if (headers is not { IsComplete: true } || !headers.FirstLine.StartsWith("WARC/", StringComparison.Ordinal)
                || !long.TryParse(headers["Content-Length"], NumberStyles.None, CultureInfo.InvariantCulture, out long length))
            {
                input.ThrowIfDamaged();
                throw new DamageException("a WARC record's header is truncated or malformed");
            }

            input.Advance(headers.Length);
            string address = headers["WARC-Target-URI"]?.Trim('<', '>') ?? file.SourceOf(input.Position);
            string? type = headers["WARC-Type"]?.ToLowerInvariant();
            // wget stores its own log as resources, and Heritrix its name look-ups as responses.
            bool isDocument = type is "response" or "resource" or "conversion" && address.Split(':')[0] is not ("metadata" or "dns" or "urn");
            string? skip = !isDocument ? Reasons.OtherWarcRecord : length > sink.Options.MaxDocumentBytes ? Reasons.OverSizeLimit : null;
            var content = skip is null ? input.Peek((int)length) : [];
            if (!input.Skip(length))
                throw new DamageException($"the file is truncated inside the record for {address}");
            if ((skip ?? Add(address, headers, content, type == "response", file, sink)) is { } reason)
                sink.Skip(reason);
        }
    }

    /// <summary>Returns the reason, if the record is no document after all.</summary>
    private static string? Add(string address, HeaderBlock headers, ReadOnlySpan<byte> body, bool isResponse, InputFile file, DocumentSink sink)
    {
        var http = isResponse && HeaderBlock.Parse(body) is { Status: not null } parsed ? parsed : null;
        if (http is { Status: < 200 or >= 300 })
            return Reasons.HttpStatus;
        headers = http ?? headers;
        string type = headers.MediaType;
        if (type is "text/css" || type.EndsWith("javascript", StringComparison.Ordinal))
            return Reasons.ScriptOrStyle;
        if (type is not ("" or "application/xhtml+xml" or "application/http") && !type.StartsWith("text/", StringComparison.Ordinal))
            return Reasons.BinaryFile;
        if (http is not null && HttpBody.Decode(body[http.Length..], http, sink, out body) is { } reason)
            return reason;
        if (BinaryContent.IsBody(body))
            return Reasons.BinaryFile;

        var kind = type != "text/plain" && PlainReader.IsHtml(body, type) ? ContentKind.Html : ContentKind.Text;
        sink.Add(new(address, kind) { Label = file.Label(sink.Options), Charset = headers.Charset }, body);
        return null;
    }
}
