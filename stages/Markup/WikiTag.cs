namespace CorpusPipeline.Markup;

/// <summary>An HTML or extension tag in wikitext.</summary>
internal readonly ref struct WikiTag
{
    public const int LongestName = 20;

    /// <summary>In lower case.</summary>
    public ReadOnlySpan<char> Name { get; private init; }

    /// <summary>Zero if the text is no tag.</summary>
    public int Length { get; private init; }

    public bool IsEnd { get; private init; }
    public bool IsSelfClosing { get; private init; }

    /// <summary>Reads from a '&lt;'. It never looks past the next one, which keeps callers linear.</summary>
    public static WikiTag Parse(ReadOnlySpan<char> text, Span<char> nameBuffer)
    {
        int start = text is [_, '/', ..] ? 2 : 1, end = start;
        for (; end < text.Length && end - start < LongestName && char.IsAsciiLetterOrDigit(text[end]); end++)
            nameBuffer[end - start] = (char)(text[end] | 0x20);
        if (end == start || end == text.Length || text[end] is not ('>' or '/' or ' ' or '\t' or '\r' or '\n'))
            return default;
        int close = end + text[end..].IndexOfAny('<', '>');
        return text[close] != '>' ? default
            : new WikiTag { Name = nameBuffer[..(end - start)], Length = close + 1, IsEnd = start == 2, IsSelfClosing = text[close - 1] == '/' };
    }
}
