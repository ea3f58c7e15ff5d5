using System.Text.Unicode;
using CorpusPipeline.Ingest;
using CorpusPipeline.Ingest.Formats;

namespace CorpusPipeline.Markup;

/// <summary>The markup stage: a raw document in, the text that a reader sees out. One for each worker.</summary>
internal sealed class TextExtractor(IngestOptions options)
{
    private readonly TextBuffer decoded = new();
    private readonly TextBuffer stripped = new();
    private readonly WikitextStripper wikitext = new();

    /// <summary>The result is valid until the next call.</summary>
    public TextBuffer Extract(RawDocument document, Tally tally, out string? title)
    {
        var content = document.Content.Span;
        var kind =
            document.Kind == ContentKind.Field && HtmlHints.StartsWithTag(content) ? ContentKind.Html : document.Kind;
        string? charset = options.Encoding ?? document.Charset;
        if (kind == ContentKind.Html && TextDecoder.Find(charset) is null && !Utf8.IsValid(content))
            charset = HtmlHints.DeclaredCharset(content);

        decoded.Clear();
        stripped.Clear();
        if (TextDecoder.Decode(content, charset, decoded) is { } repair)
            tally.Repair(repair);
        title = document.Title;
        switch (kind)
        {
            case ContentKind.Html:
                string? pageTitle = HtmlStripper.Strip(decoded, stripped);
                title ??= pageTitle;
                return stripped;
            case ContentKind.Wikitext:
                Entities.DecodeInPlace(decoded);
                wikitext.Strip(decoded.Span, document.Site ?? new WikiSite(), stripped);
                return stripped;
            case ContentKind.Field:
                Entities.DecodeInPlace(decoded);
                return decoded;
            default:
                return decoded;
        }
    }
}
