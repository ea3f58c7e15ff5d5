using System.Buffers;
using System.Globalization;
using System.Text;

namespace CorpusPipeline.Ingest.Formats;

/// <summary>"Name: value" lines up to a blank line, as HTTP, mail and WARC write them.</summary>
internal sealed class HeaderBlock
{
    // Crawlers left remarks such as "WWW Alert: …" among saved headers.
    private const int MostStrayLines = 3;
    private static readonly string[] HttpNames = ["Server", "Content-Type", "Content-Length", "Last-Modified", "ETag", "Accept-Ranges", "Set-Cookie", "Cache-Control", "Transfer-Encoding"];
    private static readonly string[] MailNames = ["From", "Subject", "To", "Message-ID", "Newsgroups", "Received", "Return-Path", "Path", "Xref"];
    private static readonly SearchValues<byte> NameBytes = SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_."u8);

    // Most fields are never asked for, so only their places are kept.
    private readonly List<(int Start, int Colon, int End)> fields = new(12);
    private byte[] bytes = [];

    /// <summary>Where the body starts.</summary>
    public int Length { get; private set; }

    /// <summary>The first line, unless it is a field.</summary>
    public string FirstLine { get; private set; } = "";

    public bool IsComplete { get; private set; }

    public int? Status => FirstLine.Length > 0 && FirstLine.Split(' ', StringSplitOptions.RemoveEmptyEntries) is [['H', 'T', 'T', 'P', '/', ..], var code, ..]
        && int.TryParse(code, CultureInfo.InvariantCulture, out int status) ? status : null;

    public string MediaType => field ??= this["Content-Type"]?.Split(';', ',')[0].Trim().ToLowerInvariant() ?? "";

    public string? Charset => this["Content-Type"] is not { } type || !type.Contains(';') ? null : type.Split(';').Select(part => part.Split('=', StringSplitOptions.TrimEntries))
        .FirstOrDefault(pair => pair.Length == 2 && pair[0].Equals("charset", StringComparison.OrdinalIgnoreCase))?[1].Trim('"', '\'');

    public bool IsHttp => Status is not null || MediaType.Contains('/') || HttpNames.Count(Has) >= 2 || (Has("Server") && Has("Date"));

    public bool IsMail => (FirstLine.Length == 0 || FirstLine.StartsWith("From ", StringComparison.Ordinal))
        && !Has("Server") && MailNames.Count(Has) >= 2;

    public string? this[string name] => Find(name) is { IsEmpty: false } line ? Encoding.UTF8.GetString(line[(name.Length + 1)..].Trim(" \t"u8)) : null;

    /// <summary>Null if the text does not start with headers.</summary>
    public static HeaderBlock? Parse(ReadOnlySpan<byte> text)
    {
        text = text[..Math.Min(text.Length, 8 * FormatDetector.HeadSize)];
        var block = new HeaderBlock();
        for (int strays = 0; block.Length < text.Length && !block.IsComplete;)
        {
            var rest = text[block.Length..];
            int end = rest.IndexOfAny("\r\n"u8) is >= 0 and var found ? found : rest.Length;
            var line = rest[..end];
            // Some saved pages start right after the last header.
            if (line.StartsWith("<"u8))
                break;

            int start = block.Length;
            block.Length += end + (rest[end..] switch { [13, 13, 10, ..] => 3, [13, 10, ..] => 2, [] => 0, _ => 1 });
            block.IsComplete = line.Trim(" \t"u8).IsEmpty;
            int colon = line.IndexOfAnyExcept(NameBytes);
            if (colon > 0 && line[colon] == ':')
                block.fields.Add((start, start + colon, start + end));
            else if (start == 0)
                block.FirstLine = Encoding.Latin1.GetString(line[..Math.Min(end, 200)]);
            else if (!block.IsComplete && line[0] is not ((byte)' ' or (byte)'\t') && ++strays >= MostStrayLines)
                return null;
        }

        block.bytes = text[..block.Length].ToArray();
        return block.fields.Count > 0 || block.Status is not null ? block : null;
    }

    private bool Has(string name) => !Find(name).IsEmpty;

    private ReadOnlySpan<byte> Find(string name)
    {
        foreach (var (start, colon, end) in fields)
        {
            if (colon - start == name.Length && Ascii.EqualsIgnoreCase(bytes.AsSpan(start..colon), name))
                return bytes.AsSpan(start..end);
        }

        return [];
    }
}
