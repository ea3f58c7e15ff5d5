using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using CorpusPipeline.Ingest.Sources;

namespace CorpusPipeline.Ingest.Formats;

/// <summary>Articles from a MediaWiki export of any schema version: the latest revision of each page in namespace 0 that is no redirect.</summary>
internal sealed partial class MediaWikiReader(InputFile file, DocumentSink sink)
{
    private readonly WikiSite site = new();
    private ArrayBufferWriter<byte> text = new(), candidate = new();
    private string? title;

    /// <summary>Called before each page with the positions of the gap that precedes it.</summary>
    public Action<long, long>? BetweenPages { get; set; }

    /// <summary>Reads only the description at the start of a dump.</summary>
    public void ReadSite(ByteScanner input)
    {
        try
        {
            while (Xml.NextTag(input, out var tag) && !Xml.NameOf(tag).SequenceEqual("page"u8))
                ReadNamespace(input, tag);
        }
        catch (DamageException)
        {
            // Whoever reads the start of the dump reports it.
        }
    }

    public void Read(ByteScanner input, bool reachesEnd)
    {
        while (true)
        {
            try
            {
                if (!ReadPages(input) && reachesEnd)
                    sink.Warn($"{file.Name}: the dump ends between pages without </mediawiki>, so it may be incomplete.");
                return;
            }
            catch (DamageException damage)
            {
                sink.Damaged(file.Name, title is null ? "its start" : $"or after page '{title}'", damage.Message);
                if (!damage.CanContinue)
                    return;
            }
        }
    }

    private bool ReadPages(ByteScanner input)
    {
        bool closed = false;
        long previousEnd = long.MaxValue;
        while (Xml.NextTag(input, out var tag))
        {
            closed = tag.StartsWith("/mediawiki"u8);
            if (!Xml.NameOf(tag).SequenceEqual("page"u8))
            {
                ReadNamespace(input, tag);
                continue;
            }

            BetweenPages?.Invoke(previousEnd, input.Position - tag.Length - 2);
            ReadPage(input);
            previousEnd = input.Position;
        }

        return closed;
    }

    private void ReadNamespace(ByteScanner input, ReadOnlySpan<byte> tag)
    {
        if (Xml.NameOf(tag).SequenceEqual("namespace"u8) && int.TryParse(Xml.Element(tag, "key=\""u8, "\""u8), CultureInfo.InvariantCulture, out int key))
            site.Add(Xml.ReadValue(input, tag, "</namespace>"u8), key);
    }

    private void ReadPage(ByteScanner input)
    {
        string? id = null, space = null, ownTitle = null;
        bool isRedirect = false;
        string? latest = null;
        bool fits = true;
        text.ResetWrittenCount();
        while (NextTagInPage(input) is var tag && !tag.SequenceEqual("/page"u8))
        {
            var name = Xml.NameOf(tag);
            if (name.SequenceEqual("title"u8))
            {
                title = ownTitle = Xml.ReadValue(input, tag, "</title>"u8);
            }
            else if (name.SequenceEqual("ns"u8))
            {
                space = Xml.ReadValue(input, tag, "</ns>"u8).Trim();
            }
            else if (name.SequenceEqual("id"u8))
            {
                id ??= Xml.ReadValue(input, tag, "</id>"u8);
            }
            else if (name.SequenceEqual("revision"u8) && !tag.EndsWith("/"u8) && IsArticle(space, ownTitle) && !isRedirect)
            {
                var revision = ReadRevision(input);
                if (latest is not null)
                    sink.Skip(Reasons.OldRevision);
                if (string.CompareOrdinal(revision.Timestamp, latest) >= 0)
                    (latest, fits, text, candidate) = (revision.Timestamp, revision.Fits, candidate, text);
            }
            else
            {
                isRedirect |= name.SequenceEqual("redirect"u8);
            }
        }

        if (!IsArticle(space, ownTitle))
            sink.Skip(Reasons.OtherNamespace);
        else if (!fits)
            sink.Skip(Reasons.OverSizeLimit);
        else if (isRedirect || IsRedirectText(text.WrittenSpan, isOldSchema: space is null))
            sink.Skip(Reasons.Redirect);
        else
            sink.Add(new(file.SourceOf(id ?? ownTitle ?? ""), ContentKind.Wikitext) { Title = ownTitle, Label = file.Label(sink.Options), Charset = TextDecoder.Utf8Name, Site = site }, text.WrittenSpan);
    }

    /// <summary>Leaves the text in <see cref="candidate"/>, if it fits the size limit.</summary>
    private (string Timestamp, bool Fits) ReadRevision(ByteScanner input)
    {
        string timestamp = "";
        bool? fits = null;
        candidate.ResetWrittenCount();
        while (NextTagInPage(input) is var tag && !tag.SequenceEqual("/revision"u8))
        {
            if (Xml.NameOf(tag).SequenceEqual("timestamp"u8))
                timestamp = Xml.ReadValue(input, tag, "</timestamp>"u8);
            // Any later text element belongs to an auxiliary content slot.
            else if (Xml.NameOf(tag).SequenceEqual("text"u8))
                fits ??= tag.EndsWith("/"u8) || TryReadText(input);
        }

        return (timestamp, fits ?? true);
    }

    private bool TryReadText(ByteScanner input)
    {
        var found = input.ReadUntil("</text>"u8, sink.Options.MaxDocumentBytes, out var content);
        if (found == Scan.EndOfInput)
            throw new DamageException("the dump is truncated inside a page");
        if (content.IndexOf("</page>"u8) >= 0 && !content.StartsWith("<![CDATA["u8))
            throw new DamageException("a page's text is never closed", canContinue: true);
        candidate.Write(found == Scan.Found ? Xml.Escaped(content) : []);
        return found == Scan.Found;
    }

    private static ReadOnlySpan<byte> NextTagInPage(ByteScanner input) =>
        !Xml.NextTag(input, out var tag) ? throw new DamageException("the dump is truncated inside a page")
        : tag.SequenceEqual("page"u8) ? throw new DamageException("a page is never closed", canContinue: true)
        : tag;

    // Schemas before 0.6 have no ns element.
    private bool IsArticle(string? space, string? pageTitle) => space is not null
        ? space == "0"
        : pageTitle?.IndexOf(':') is not (> 0 and var colon) || site.NamespaceOf(pageTitle.AsSpan(0, colon)) == WikiSite.Articles;

    private static bool IsRedirectText(ReadOnlySpan<byte> wikitext, bool isOldSchema)
    {
        var text = wikitext.TrimStart(FormatDetector.WhiteSpace);
        return text.StartsWith("#"u8) && RedirectLine().Match(Encoding.UTF8.GetString(text[..Math.Min(text.Length, 80)])) is { Success: true } line
            && (isOldSchema || line.Groups["english"].Success);
    }

    [GeneratedRegex(@"^#((?<english>(?i:redirect))|\p{Lu}{5,})\s*:?\s*\[\[", RegexOptions.CultureInvariant)]
    private static partial Regex RedirectLine();
}
