using CorpusPipeline.Ingest.Sources;

namespace CorpusPipeline.Ingest.Formats;

/// <summary>Files that are one page or text, and files with a text on each line.</summary>
internal static class PlainReader
{
    public static void ReadWhole(InputFile file, ByteScanner input, string? charset, DocumentSink sink)
    {
        if (!input.TryReadToEnd(sink.Options.MaxDocumentBytes, out var body))
        {
            sink.Warn($"{file.Name}: skipped as one document over {sink.Options.MaxDocumentMib} MiB. Raise ⟦MaxDocumentMib⟧, or set ⟦Format⟧ to lines for a document a line.");
            sink.Skip(Reasons.OverSizeLimit);
            return;
        }

        var format = sink.Options.Format;
        HeaderBlock? headers = null;
        // A redirect leaves one block of headers after another.
        while (format != InputFormat.Text && HeaderBlock.Parse(body) is { IsHttp: true } next)
            body = body[(headers = next).Length..];

        string extension = file.Extension;
        if (headers is not null && BinaryContent.IsBody(body))
        {
            sink.Skip(Reasons.BinaryFile);
        }
        else if (format == InputFormat.Auto && !file.IsNamed && extension is ".css" or ".js" && headers?.MediaType != "text/html" && !HtmlHints.StartsWithTag(body))
        {
            sink.Skip(Reasons.ScriptOrStyle);
        }
        else
        {
            var kind = format == InputFormat.Html || (format == InputFormat.Auto && IsHtml(body, headers?.MediaType, extension)) ? ContentKind.Html : ContentKind.Text;
            sink.Add(new(file.Source, kind) { Label = file.Label(sink.Options), Charset = charset ?? headers?.Charset }, body);
        }
    }

    public static bool IsHtml(ReadOnlySpan<byte> body, string? mediaType, string extension = "") =>
        mediaType is "text/html" or "application/xhtml+xml" || extension is ".html" or ".htm" or ".xhtml" or ".shtml"
        || HtmlHints.StartsWithTag(body) || (extension is not (".txt" or ".md") && HtmlHints.HasCommonTag(body));

    public static void ReadLines(InputFile file, ByteScanner input, string? charset, DocumentSink sink)
    {
        string? label = file.Label(sink.Options);
        ForEachLine(input, sink, (line, number) => sink.Add(new(file.SourceOf(number), ContentKind.Text) { Label = label, Charset = charset }, line));
    }

    /// <summary>Gives each line with its number, and counts the blank and the oversized ones instead.</summary>
    public static void ForEachLine(ByteScanner input, DocumentSink sink, Action<ReadOnlySpan<byte>, long> read)
    {
        for (long number = 1; input.ReadLine(sink.Options.MaxDocumentBytes, out var line) is not Scan.EndOfInput and var found; number++)
        {
            if (found == Scan.TooLong)
                sink.Skip(Reasons.OverSizeLimit);
            else if (line.TrimStart(FormatDetector.WhiteSpace).IsEmpty)
                sink.Skip(Reasons.EmptyRow);
            else
                read(line, number);
        }
    }
}
