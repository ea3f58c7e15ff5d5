using System.Text;
using System.Text.RegularExpressions;

namespace CorpusPipeline.Reading.Formats;

/// <summary>What the first bytes say about whether text is HTML, and in which charset.</summary>
internal static partial class HtmlHints
{
    private const int Examined = 4096;
    private const int LongestOpening = 16;
    private const RegexOptions AnyCase =
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace;

    public static bool IsHtml(ReadOnlySpan<byte> body, string? mediaType, string extension = "")
    {
        if (mediaType is "text/html" or "application/xhtml+xml")
            return true;
        if (extension is ".html" or ".htm" or ".xhtml" or ".shtml" || StartsWithTag(body))
            return true;
        return extension is not (".txt" or ".md") && HasCommonTag(body);
    }

    /// <summary>Whether this is a whole page, rather than a text that starts with a tag.</summary>
    public static bool StartsPage(ReadOnlySpan<byte> content) =>
        PageOpening().IsMatch(Head(content.TrimStart(Spans.WhiteSpace), LongestOpening));

    public static bool StartsWithTag(ReadOnlySpan<byte> content)
    {
        content = content.TrimStart(" \t\r\n\f\0"u8);
        return content is [(byte)'<', ..] && OpeningTag().IsMatch(Head(content, LongestOpening));
    }

    /// <summary>
    /// The first known charset in an XML declaration or a <c>meta</c> tag, outside comments and scripts.
    /// </summary>
    /// <remarks>If none is known, it is the first that is declared.</remarks>
    public static string? DeclaredCharset(ReadOnlySpan<byte> content)
    {
        string? unknown = null;
        while (content.IndexOf((byte)'<') is >= 0 and var next)
        {
            content = content[(next + 1)..];
            if (content.StartsWith("!--"u8))
            {
                content = content[content.OrEnd(content.IndexOf("-->"u8))..];
            }
            else if (content.StartsWithAnyCase("script"u8))
            {
                content = content[content.OrEnd(content.IndexOfAnyCase("</script"u8))..];
            }
            else if (content.StartsWithAnyCase("meta"u8) || content.StartsWith("?xml"u8))
            {
                var tag = content[..content.OrEnd(content.IndexOfAny("<>"u8))];
                string name = Declaration().Match(Head(tag)).Groups[1].Value;
                if (Charsets.Find(name) is not null)
                    return name;
                unknown ??= name.Length > 0 ? name : null;
            }
        }

        return unknown;
    }

    private static bool HasCommonTag(ReadOnlySpan<byte> content) =>
        content.AtMost(Examined).Contains((byte)'<') && CommonTag().IsMatch(Head(content));

    private static string Head(ReadOnlySpan<byte> content, int length = Examined) =>
        Encoding.Latin1.GetString(content.AtMost(length));

    // "<ann> hello", as in a chat log, is text.
    [GeneratedRegex(
        """
            ^<( [!?]
              | ( html|head|body|title|meta|link|base|script|style|frameset|div|span|p|h[1-6]|a|b|i|u|em|strong|br
                | hr|img|table|tr|td|ul|ol|li|dl|center|font|pre|form|article|section|main|header|nav
                | blockquote ) [\s/>] )
            """,
        AnyCase
    )]
    private static partial Regex OpeningTag();

    [GeneratedRegex(
        """
            <( !doctype|html|head|body|title|script|style|div|p|br|h[1-6]|table|font|img|li|/[a-z][a-z0-9]{0,20} )
             ( \s*/?> | \s+[\w-]{1,30}\s*= | \s+html )
            | <a\s+href
            """,
        AnyCase
    )]
    private static partial Regex CommonTag();

    [GeneratedRegex("""(?: charset | ^\?xml.*?encoding ) \s*=\s* ["']? ([\w.:-]+)""", AnyCase)]
    private static partial Regex Declaration();

    [GeneratedRegex("^<(!doctype|[?]xml|html|head|body)", AnyCase)]
    private static partial Regex PageOpening();
}
