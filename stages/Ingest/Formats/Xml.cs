using System.Buffers;
using System.Net;
using System.Text;

namespace CorpusPipeline.Ingest.Formats;

/// <summary>
/// Just enough XML for machine-written dumps, on bytes. A conforming parser stops for good at the illegal bytes
/// that real dumps hold, and cannot start in the middle of a file.
/// </summary>
internal static class Xml
{
    public const int LongestTag = 1 << 16;
    private static readonly SearchValues<byte> NameEnd = SearchValues.Create(" \t\r\n/>"u8);

    public static ReadOnlySpan<byte> NameOf(ReadOnlySpan<byte> tag) =>
        tag.Length > 1 && tag[1..].IndexOfAny(NameEnd) is >= 0 and var end ? tag[..(end + 1)] : tag;

    /// <summary>The inside of the next tag, or false if the input ends before one starts.</summary>
    public static bool NextTag(ByteScanner input, out ReadOnlySpan<byte> tag)
    {
        tag = default;
        while (input.SkipPast("<"u8))
        {
            if (input.TryConsume("!--"u8))
                input.SkipPast("-->"u8);
            else if (input.ReadUntil(">"u8, LongestTag, out tag) == Scan.Found)
                return true;
            else
                throw new DamageException("a tag is truncated or never closed");
        }

        return false;
    }

    /// <summary>The value of a short element whose start tag has just been read.</summary>
    public static string ReadValue(ByteScanner input, ReadOnlySpan<byte> startTag, ReadOnlySpan<byte> endTag, string? charset = TextDecoder.Utf8Name) =>
        startTag.EndsWith("/"u8) ? ""
        : input.ReadUntil(endTag, LongestTag, out var value) == Scan.Found ? Unescape(value, charset)
        : throw new DamageException($"the text is truncated before {Encoding.ASCII.GetString(endTag)}");

    /// <summary>The raw content of the first element with this start tag; empty if there is none.</summary>
    public static ReadOnlySpan<byte> Element(ReadOnlySpan<byte> xml, ReadOnlySpan<byte> startTag, ReadOnlySpan<byte> endTag)
    {
        int start = xml.IndexOf(startTag);
        xml = start < 0 ? [] : xml[(start + startTag.Length)..];
        return xml.IndexOf(endTag) is >= 0 and var end ? xml[..end] : [];
    }

    public static string Unescape(ReadOnlySpan<byte> value, string? charset = TextDecoder.Utf8Name) => WebUtility.HtmlDecode(TextDecoder.Decode(value, charset));

    /// <summary>Content as escaped text, whether it was that or a CDATA section.</summary>
    public static ReadOnlySpan<byte> Escaped(ReadOnlySpan<byte> content) => content.StartsWith("<![CDATA["u8)
        ? Encoding.Latin1.GetBytes(new StringBuilder(Encoding.Latin1.GetString(content)).Replace("<![CDATA[", "").Replace("]]>", "").Replace("&", "&amp;").ToString())
        : content;
}
