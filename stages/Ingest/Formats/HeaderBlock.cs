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

    private readonly Dictionary<string, string> fields = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Where the body starts.</summary>
    public int Length { get; private set; }

    /// <summary>The first line, unless it is a field.</summary>
    public string FirstLine { get; private set; } = "";

    public bool IsComplete { get; private set; }

    public int? Status => FirstLine.Split(' ', StringSplitOptions.RemoveEmptyEntries) is [['H', 'T', 'T', 'P', '/', ..], var code, ..]
        && int.TryParse(code, CultureInfo.InvariantCulture, out int status) ? status : null;

    public string MediaType => this["Content-Type"]?.Split(';', ',')[0].Trim().ToLowerInvariant() ?? "";

    public string? Charset => this["Content-Type"]?.Split(';').Select(part => part.Split('=', StringSplitOptions.TrimEntries))
        .FirstOrDefault(pair => pair.Length == 2 && pair[0].Equals("charset", StringComparison.OrdinalIgnoreCase))?[1].Trim('"', '\'');

    public bool IsHttp => Status is not null || MediaType.Contains('/') || HttpNames.Count(fields.ContainsKey) >= 2
        || (fields.ContainsKey("Server") && fields.ContainsKey("Date"));

    public bool IsMail => (FirstLine.Length == 0 || FirstLine.StartsWith("From ", StringComparison.Ordinal))
        && !fields.ContainsKey("Server") && MailNames.Count(fields.ContainsKey) >= 2;

    public string? this[string name] => fields.GetValueOrDefault(name);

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

            bool isFirst = block.Length == 0;
            block.Length += end + (rest[end..] switch { [13, 13, 10, ..] => 3, [13, 10, ..] => 2, [] => 0, _ => 1 });
            block.IsComplete = line.Trim(" \t"u8).IsEmpty;
            int colon = line.IndexOfAnyExcept(NameBytes);
            if (colon > 0 && line[colon] == ':')
                block.fields.TryAdd(Encoding.ASCII.GetString(line[..colon]), Encoding.UTF8.GetString(line[(colon + 1)..].Trim(" \t"u8)));
            else if (isFirst)
                block.FirstLine = Encoding.Latin1.GetString(line[..Math.Min(end, 200)]);
            else if (!block.IsComplete && line[0] is not ((byte)' ' or (byte)'\t') && ++strays >= MostStrayLines)
                return null;
        }

        return block.fields.Count > 0 || block.Status is not null ? block : null;
    }
}
