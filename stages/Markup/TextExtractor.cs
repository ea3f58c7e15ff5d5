using System.Text.Unicode;
using CorpusPipeline.Reading;
using CorpusPipeline.Reading.Formats;

namespace CorpusPipeline.Markup;

/// <summary>The markup stage: a raw document in, the prose that a reader sees out. One for each worker.</summary>
internal sealed class TextExtractor(IngestOptions options)
{
    private readonly TextBuffer decoded = new();
    private readonly TextBuffer stripped = new();
    private readonly WikitextStripper wikitext = new();

    /// <summary>The one that was named or declared for the last document, if any.</summary>
    public string? Charset { get; private set; }

    /// <summary>The result is valid until the next call.</summary>
    public TextBuffer Extract(RawDocument document, Tally tally, out string? title)
    {
        var content = document.Content.Span;
        bool isHtmlField = document.Kind == ContentKind.Field && HtmlHints.StartsWithTag(content);
        var kind = isHtmlField ? ContentKind.Html : document.Kind;
        Decode(document, kind, tally);
        if (isHtmlField && !HtmlHints.StartsPage(content))
            TagsInText.BlankStrayBrackets(decoded.Span);

        bool isPage = kind == ContentKind.Html && (isHtmlField ? HtmlHints.StartsPage(content) : !document.IsAllProse);
        if (options.MainText && isPage)
            tally.Repair(MainText.TryKeep(decoded) ? Reasons.MainText : Reasons.NoMainText);

        title = document.Title;
        if (kind is not (ContentKind.Html or ContentKind.Wikitext) && TerminalCodes.Remove(decoded))
            tally.Repair(Reasons.TerminalCodes);
        if (kind == ContentKind.Counts)
            return decoded;

        var text = decoded;
        stripped.Clear();
        if (kind == ContentKind.Html)
        {
            string? pageTitle = HtmlStripper.Strip(decoded, stripped);
            title ??= pageTitle;
            text = stripped;
        }
        else if (kind == ContentKind.Wikitext)
        {
            Entities.DecodeInPlace(decoded);
            wikitext.Strip(decoded.Span, document.Site ?? new WikiSite(), stripped);
            text = stripped;
        }
        else if (kind != ContentKind.Text)
        {
            Entities.DecodeInPlace(text);
        }

        if (kind == ContentKind.Markdown && document.BeginsText && MarkdownLinks.BlankFrontMatter(text.Span))
            tally.Repair(Reasons.FrontMatter);

        // Encoded data goes first, as it is full of what looks like tags.
        if (kind is not (ContentKind.Wikitext or ContentKind.Extracted))
            BlankWhatIsNotProse(text.Span, tally);
        if (
            kind is not (ContentKind.Wikitext or ContentKind.Html or ContentKind.Escaped)
            && options.Format != InputFormat.Text
        )
            StripStrayMarkup(text, kind, tally);
        if (options.DropAddresses && Addresses.Blank(text.Span))
            tally.Repair(Reasons.Addresses);
        return text;
    }

    private void Decode(RawDocument document, ContentKind kind, Tally tally)
    {
        var content = document.Content.Span;
        string? charset = options.Encoding ?? document.Charset;
        if (kind == ContentKind.Html && Charsets.Find(charset) is null && !Utf8.IsValid(content))
            charset = HtmlHints.DeclaredCharset(content) ?? charset;
        if (Charsets.IsEscapedChinese(content, charset))
            tally.Warn("Text in HZ or ISO-2022-CN is not decoded. Convert it to UTF-8, with iconv for example.");

        Charset = charset;
        decoded.Clear();
        if (TextDecoder.Decode(content, charset, decoded) is not { } repair)
            return;
        tally.Repair(repair);
        if (repair != Reasons.ReadAsWindows1252)
            return;
        tally.Clues.NoteUndeclared(content);
        if (!string.IsNullOrWhiteSpace(charset))
            tally.Warn(
                $"Text that declares the charset '{charset}' was read as windows-1252. ⟦Encoding⟧ names another."
            );
    }

    private static void StripStrayMarkup(TextBuffer text, ContentKind kind, Tally tally)
    {
        bool isExtracted = kind == ContentKind.Extracted;
        if (MarkdownLinks.BlankTargets(text.Span, isMarkdown: kind == ContentKind.Markdown))
            tally.Repair(Reasons.LinkTargets);
        if (isExtracted && ExtractorLeftovers.Blank(text.Span))
            tally.Repair(Reasons.ExtractorLeftovers);
        if (!TagsInText.Strip(text, isFromWiki: isExtracted))
            return;

        // Text that holds tags was HTML once, and so has its entities too.
        Entities.DecodeInPlace(text);
        tally.Repair(Reasons.HtmlTags);
    }

    private static void BlankWhatIsNotProse(Span<char> text, Tally tally)
    {
        if (GutenbergLicence.Blank(text))
            tally.Repair(Reasons.GutenbergLicence);
        if (EncodedBlocks.Blank(text))
            tally.Repair(Reasons.EncodedBlocks);
    }
}
