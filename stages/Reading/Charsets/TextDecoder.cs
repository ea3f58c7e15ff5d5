using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace CorpusPipeline.Reading;

/// <summary>Bytes to text: a byte-order mark, then valid UTF-8, then the declared charset, then Windows-1252.</summary>
internal static class TextDecoder
{
    public const string Utf8Name = "utf-8";

    /// <summary>Appends the text, and returns the name of the repair or guess that it took, if any.</summary>
    public static string? Decode(ReadOnlySpan<byte> bytes, string? declared, TextBuffer into)
    {
        var marked = FromMark(bytes);
        if (marked is not null)
            bytes = bytes[marked.Preamble.Length..];
        if (marked is null or UTF8Encoding && Utf8.IsValid(bytes))
            return Append(Charsets.ByEscapes(bytes) ?? Encoding.UTF8, bytes, into, repair: null);

        return (marked ?? Charsets.Find(declared)) switch
        {
            null when IsMostlyUtf8(bytes) => MendUtf8(bytes, into),
            null => Append(Charsets.Windows1252, bytes, into, Reasons.ReadAsWindows1252),
            UTF8Encoding => MendUtf8(bytes, into),
            var encoding => Append(encoding, bytes, into, repair: null),
        };
    }

    public static string Decode(ReadOnlySpan<byte> bytes, string? declared = null)
    {
        // Nearly every name and title is plain UTF-8, and needs no buffer.
        if (Utf8.IsValid(bytes) && FromMark(bytes) is null && !bytes.Contains(Charsets.Escape))
            return Encoding.UTF8.GetString(bytes);
        var text = new TextBuffer();
        Decode(bytes, declared, text);
        return text.ToString();
    }

    /// <summary>The same as UTF-8, for a parser that takes nothing else.</summary>
    public static ReadOnlyMemory<byte> ToUtf8(ReadOnlyMemory<byte> bytes, string? declared, out string? repair)
    {
        repair = null;
        if (Utf8.IsValid(bytes.Span) && Charsets.ByEscapes(bytes.Span) is null)
            return bytes;
        var text = new TextBuffer();
        repair = Decode(bytes.Span, declared, text);
        return Encoding.UTF8.GetBytes(text.Characters, 0, text.Length);
    }

    /// <summary>Reads a small file of settings, however it was saved.</summary>
    public static string ReadFile(string path, Func<byte[], byte[]>? unpack = null)
    {
        if (Directory.Exists(path))
            throw new CorpusException($"{path}: is a folder. Name a file.");
        if (!File.Exists(path))
            throw new CorpusException($"{path}: no such file.");
        byte[] bytes = File.ReadAllBytes(path);
        bytes = unpack?.Invoke(bytes) ?? bytes;
        string text = FindWide(bytes)?.GetString(bytes) ?? Decode(bytes);
        return text.TrimStart('\uFEFF').ReplaceLineEndings("\n");
    }

    /// <summary>UTF-16 or UTF-32, by its mark or by the zero bytes of Latin text; null for anything else.</summary>
    public static Encoding? FindWide(ReadOnlySpan<byte> head)
    {
        if (FromMark(head) is { } marked)
            return marked is UTF8Encoding ? null : marked;
        int pairs = Math.Min(head.Length / 2, 128);
        if (pairs < 3 || !head[..(2 * pairs)].Contains((byte)0))
            return null;

        int little = 0;
        int big = 0;
        for (int i = 0; i < 2 * pairs; i += 2)
        {
            little += head[i + 1] == 0 && IsPrintable(head[i]) ? 1 : 0;
            big += head[i] == 0 && IsPrintable(head[i + 1]) ? 1 : 0;
        }

        if (little > 0.8 * pairs)
            return Encoding.Unicode;
        return big > 0.8 * pairs ? Encoding.BigEndianUnicode : null;

        static bool IsPrintable(byte value) => value is >= 32 or 9 or 10 or 13;
    }

    private static Encoding? FromMark(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    private static string? Append(Encoding encoding, ReadOnlySpan<byte> bytes, TextBuffer into, string? repair)
    {
        // Latin-1 is decoded with vectors, and differs from Windows-1252 only in these bytes.
        if (encoding.CodePage == 1252 && !bytes.ContainsAnyInRange((byte)0x80, (byte)0x9F))
            encoding = Encoding.Latin1;
        int written = encoding.GetChars(bytes, into.Reserve(bytes.Length + 2));
        into.Length += written;
        return repair;
    }

    /// <summary>
    /// Whether sound sequences outnumber stray bytes, as when UTF-8 was cut or had a little pasted in.
    /// </summary>
    private static bool IsMostlyUtf8(ReadOnlySpan<byte> bytes)
    {
        int balance = 0;
        while (bytes.IndexOfAnyInRange((byte)0x80, (byte)0xFF) is >= 0 and var next)
        {
            balance += Rune.DecodeFromUtf8(bytes[next..], out _, out int size) == OperationStatus.Done ? 1 : -1;
            bytes = bytes[(next + size)..];
        }

        return balance > 0;
    }

    /// <summary>UTF-8 with faults keeps its valid sequences; each stray byte is read as Windows-1252.</summary>
    private static string MendUtf8(ReadOnlySpan<byte> bytes, TextBuffer into)
    {
        while (!bytes.IsEmpty)
        {
            Utf8.ToUtf16(
                bytes,
                into.Reserve(bytes.Length),
                out int read,
                out int written,
                replaceInvalidSequences: false
            );
            into.Length += written;
            int stray = Math.Min(1, bytes.Length - read);
            Append(Charsets.Windows1252, bytes.Slice(read, stray), into, repair: null);
            bytes = bytes[(read + stray)..];
        }

        return Reasons.IllegalBytes;
    }
}
