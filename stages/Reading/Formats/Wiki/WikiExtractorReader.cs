using System.Text;
using CorpusPipeline.Reading.Sources;

namespace CorpusPipeline.Reading.Formats;

/// <summary>WikiExtractor's <c>doc</c> elements. They are not XML: they have no root, and may escape nothing.</summary>
internal sealed class WikiExtractorReader : IFormatReader
{
    // As in "&quot;".
    private const int LongestEscape = 6;

    public InputFormat Format => InputFormat.WikiExtractor;

    /// <summary>Other collections start alike, but go on with further tags.</summary>
    public bool Recognises(OpenInput input)
    {
        var start = input.Start;
        if (!start.StartsWith("<doc id="u8))
            return false;
        var line = start.FirstLine();
        if (line.IndexOf(" title=\""u8) >= 0)
            return true;
        return line.Count((byte)'<') == 1 && !start[line.Length..].TrimStart(Spans.WhiteSpace).StartsWith("<"u8);
    }

    public IEnumerable<InputItem> Read(OpenInput input) =>
        input.Start.StartsWith("{"u8) ? FormatReaders.Of(InputFormat.Jsonl).Read(input) : ReadElements(input);

    /// <summary>The tool repeats the title as the first line, and titles are not text.</summary>
    public static ReadOnlyMemory<byte> WithoutTitle(ReadOnlyMemory<byte> text, string title)
    {
        var line = text.Span.FirstLine();
        return IsTitle(line, title) ? text[line.Length..] : text;
    }

    private static bool IsTitle(ReadOnlySpan<byte> line, string title)
    {
        if (Ascii.Equals(line, title))
            return true;
        return line.Length <= LongestEscape * title.Length
            && Xml.Unescape(line).AsSpan().Trim().SequenceEqual(title.AsSpan().Trim());
    }

    private static IEnumerable<InputItem> ReadElements(OpenInput input)
    {
        while (input.Bytes.SkipAny(Spans.WhiteSpace))
            yield return ReadElement(input);
    }

    private static InputItem ReadElement(OpenInput input)
    {
        if (input.Bytes.ReadLine(Xml.LongestTag, out var tag) != Scan.Found || !tag.Span.StartsWith("<doc "u8))
            throw new DamageException("expected a <doc> line");
        string id = Xml.Unescape(Xml.Between(tag.Span, "id=\""u8, "\""u8));
        string title = Xml.Unescape(Xml.Between(tag.Span, "title=\""u8, "\">"u8));
        string? host = Sites.In(Xml.Unescape(Xml.Between(tag.Span, "url=\""u8, "\""u8)));

        var found = input.Bytes.ReadUntil("</doc>"u8, input.Options.MaxDocumentBytes, out var text);
        if (found == Scan.EndOfInput)
            throw new DamageException($"the file is truncated inside '{title}'");
        if (found == Scan.TooLong)
            return new SkippedInput(Reasons.OverSizeLimit);
        return new RawDocument(input.File.SourceOf(id), ContentKind.Extracted, WithoutTitle(text, title))
        {
            Title = title,
            Label = input.Label,
            Host = host,
        };
    }
}
