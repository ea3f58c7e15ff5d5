using System.Buffers;
using System.Buffers.Text;
using System.Text;

namespace CorpusPipeline.Reading.Formats;

/// <summary>
/// A JSON string as UTF-8 bytes. Vectors skip the stretches between its escapes. The framework's parser goes byte by
/// byte from the first escape on, and nearly every text has an escaped line break near its start.
/// </summary>
internal static class JsonString
{
    private const int ShortEscape = 2;
    private const int UnicodeEscape = 6;

    private static readonly SearchValues<byte> NotPlain = SearchValues.Create([
        .. "\"\\"u8,
        .. Enumerable.Range(0, ' ').Select(control => (byte)control),
    ]);
    private static readonly SearchValues<byte> HexDigits = SearchValues.Create("0123456789abcdefABCDEF"u8);

    private static ReadOnlySpan<byte> EscapeLetters => "\"\\/bfnrt"u8;
    private static ReadOnlySpan<byte> EscapedBytes => "\"\\/\b\f\n\r\t"u8;

    /// <summary>The length of the string that starts here, with its quotes; 0 if no sound one does.</summary>
    public static int LengthAt(ReadOnlySpan<byte> json)
    {
        if (json is not [(byte)'"', ..])
            return 0;

        int at = 1;
        while (json[at..].IndexOfAny(NotPlain) is >= 0 and var plain)
        {
            at += plain;
            if (json[at] == '"')
                return at + 1;
            int escape = LengthOfEscape(json[at..]);
            if (escape == 0)
                break;
            at += escape;
        }

        return 0;
    }

    /// <summary>Adds what stands between the quotes of a sound string, with its escapes resolved, and returns that.</summary>
    public static ReadOnlyMemory<byte> Unescape(ReadOnlySpan<byte> escaped, ArrayBufferWriter<byte> into)
    {
        var room = into.GetSpan(escaped.Length);
        int length = 0;
        while (escaped.IndexOf((byte)'\\') is >= 0 and var plain)
        {
            escaped[..plain].CopyTo(room[length..]);
            length += plain;
            escaped = escaped[plain..];
            length += TakeEscape(ref escaped).EncodeToUtf8(room[length..]);
        }

        escaped.CopyTo(room[length..]);
        length += escaped.Length;
        into.Advance(length);
        return into.WrittenMemory[^length..];
    }

    private static int LengthOfEscape(ReadOnlySpan<byte> json) =>
        json switch
        {
            [(byte)'\\', (byte)'u', _, _, _, _, ..] when !json[2..UnicodeEscape].ContainsAnyExcept(HexDigits) =>
                UnicodeEscape,
            [(byte)'\\', var letter, ..] when EscapeLetters.Contains(letter) => ShortEscape,
            _ => 0,
        };

    /// <summary>Half a surrogate pair, as a text that was cut inside an emoji has, becomes the replacement character.</summary>
    private static Rune TakeEscape(ref ReadOnlySpan<byte> escaped)
    {
        if (escaped[1] != 'u')
        {
            byte meant = EscapedBytes[EscapeLetters.IndexOf(escaped[1])];
            escaped = escaped[ShortEscape..];
            return new Rune(meant);
        }

        char first = CharacterAt(escaped);
        escaped = escaped[UnicodeEscape..];
        if (Rune.TryCreate(first, out var alone))
            return alone;
        if (!escaped.StartsWith("\\u"u8) || !Rune.TryCreate(first, CharacterAt(escaped), out var pair))
            return Rune.ReplacementChar;
        escaped = escaped[UnicodeEscape..];
        return pair;
    }

    private static char CharacterAt(ReadOnlySpan<byte> escape)
    {
        _ = Utf8Parser.TryParse(escape[2..UnicodeEscape], out ushort code, out _, standardFormat: 'x');
        return (char)code;
    }
}
