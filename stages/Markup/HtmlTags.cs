using System.Runtime.CompilerServices;

namespace CorpusPipeline.Markup;

/// <summary>What tags mean for a page's text. Names are in lower case.</summary>
internal static class HtmlTags
{
    // csharpier-ignore
    /// <summary>Whether a tag can stand inside a word.</summary>
    public static bool IsInline(ReadOnlySpan<char> name) =>
        name is "a" or "abbr" or "acronym" or "b" or "bdi" or "bdo" or "big" or "blink" or "cite" or "code"
            or "data" or "del" or "dfn" or "em" or "font" or "i" or "ins" or "kbd" or "mark" or "nobr" or "s"
            or "samp" or "small" or "span" or "strike" or "strong" or "sub" or "sup" or "time" or "tt" or "u"
            or "var" or "wbr";

    // csharpier-ignore
    /// <summary>Whether a tag may stand amid text, and parts words.</summary>
    public static bool IsBlock(ReadOnlySpan<char> name) =>
        name is "br" or "hr" or "p" or "div" or "center" or "blockquote" or "poem" or "table" or "caption" or "tr"
            or "td" or "th" or "thead" or "tbody" or "ul" or "ol" or "li" or "dl" or "dt" or "dd" or "q" or "ruby"
            or "rb" or "rt" or "rp" or "section" or "img" or ['h', >= '1' and <= '6'];

    /// <summary>Whether a tag changes how what follows is read.</summary>
    public static bool ChangesState(ReadOnlySpan<char> name) =>
        name is "script" or "style" or "title" or "template" or "textarea" or "xmp" or "iframe" or "noembed";

    /// <summary>
    /// Copies the letters and digits at the start into the buffer, in lower case, as far as they fit.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<char> ReadName(scoped ReadOnlySpan<char> text, Span<char> buffer)
    {
        int length = 0;
        while (length < text.Length && length < buffer.Length && char.IsAsciiLetterOrDigit(text[length]))
        {
            buffer[length] = (char)(text[length] | 0x20);
            length++;
        }

        return buffer[..length];
    }
}
