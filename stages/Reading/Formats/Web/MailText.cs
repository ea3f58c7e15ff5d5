using System.Text;
using System.Text.RegularExpressions;

namespace CorpusPipeline.Reading.Formats;

/// <summary>A message, apart from the lines among its headers that are none. A parser would drop those.</summary>
internal sealed partial record MailText(byte[] Message, byte[] StrayLines)
{
    public static MailText Of(byte[] bytes)
    {
        // The parser knows no line that ends in a bare CR.
        if (!bytes.Contains((byte)'\n'))
            bytes.AsSpan().Replace((byte)'\r', (byte)'\n');

        List<byte> headers = [];
        List<byte> strays = [];
        bool isInHeader = false;
        ReadOnlySpan<byte> rest = bytes;
        while (!rest.FirstLine().Trim(" \t"u8).IsEmpty)
        {
            var line = rest.AtMost(rest.OrEnd(rest.IndexOf((byte)'\n')) + 1);
            if (line[0] is not ((byte)' ' or (byte)'\t'))
                isInHeader = strays.Count == 0 ? IsField(line) : UnmistakableField().IsMatch(StartOf(line));
            (isInHeader ? headers : strays).AddRange(line);
            rest = rest[line.Length..];
        }

        return strays.Count == 0 ? new(bytes, []) : new([.. headers, .. rest], [.. strays]);
    }

    public static bool IsField(ReadOnlySpan<byte> line) => Field().IsMatch(StartOf(line));

    /// <summary>Whether this is the line before a message in an mbox, with its sender and time, and a header follows.</summary>
    /// <param name="text">What follows "From ".</param>
    public static bool IsEnvelope(ReadOnlySpan<byte> text)
    {
        var line = text.FirstLine();
        return Envelope().IsMatch(StartOf(line)) && IsField(text[line.Length..].TrimStart("\r\n"u8));
    }

    private static string StartOf(ReadOnlySpan<byte> line) => Encoding.Latin1.GetString(line.AtMost(200));

    [GeneratedRegex(@"^[\w.-]+ ?:")]
    private static partial Regex Field();

    // After a line of prose, "Note:" is more of it.
    [GeneratedRegex(
        @"^(\w+(-\w+)+|From|To|Cc|Subject|Date|Received|References|Newsgroups):",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex UnmistakableField();

    [GeneratedRegex(@"^\S.* [A-Z][a-z]{2},? +(?:[A-Z][a-z]{2} +\d|\d).* \d\d?:\d\d")]
    private static partial Regex Envelope();
}
