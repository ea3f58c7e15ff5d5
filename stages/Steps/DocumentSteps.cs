using CorpusPipeline.Markup;
using CorpusPipeline.Reading;
using static CorpusPipeline.Steps.OwnStep;

namespace CorpusPipeline.Steps;

/// <summary>Every step that a document can go through, in order. A new one is a new row.</summary>
internal static class DocumentSteps
{
    /// <summary>A step may keep buffers, so each worker asks for its own.</summary>
    public static IDocumentStep[] For(ContentKind kind, StepOptions options)
    {
        bool isHtml = kind is ContentKind.Html or ContentKind.HtmlProse;
        bool isWikitext = kind is ContentKind.Wikitext;
        bool isFromWiki = kind is ContentKind.Wikitext or ContentKind.Extracted;
        bool isField = kind is ContentKind.Field;
        bool isMarkdown = kind is ContentKind.Markdown;
        bool isEscaped = kind is ContentKind.Escaped or ContentKind.Flowing;
        bool isProse = kind is not ContentKind.Counts;
        bool isPlain = isProse && !isHtml && !isWikitext;
        bool hasStrayMarkup = isPlain && !isEscaped && !options.KeepsStrayMarkup;
        bool keepsEmptyLines = isPlain && kind is not ContentKind.Flowing;
        bool isSeen = isProse && (options.NeedsTidyText || options.UsersSteps.Count > 0);

        (bool Applies, IDocumentStep Step)[] all =
        [
            (!isHtml && !isWikitext, Repair(Reasons.TerminalCodes, each => TerminalCodes.Remove(each.Buffer))),
            (isHtml, new HtmlStep(isPage: kind is ContentKind.Html, options.MainText)),
            (isProse && !isHtml && kind is not ContentKind.Text, new OwnStep("entities", DecodeEntities)),
            (isWikitext, new WikitextStep(options.Templates)),
            (kind is ContentKind.Flowing, new OwnStep("flow", each => Flow(each.Buffer.Span))),
            (isMarkdown, Repair(Reasons.FrontMatter, BlankFrontMatter)),
            (
                isProse && !isFromWiki,
                Repair(Reasons.GutenbergLicence, each => GutenbergLicence.Blank(each.Buffer.Span))
            ),
            // Encoded data goes before tags, as it is full of what looks like them.
            (isProse && !isFromWiki, Repair(Reasons.EncodedBlocks, each => EncodedBlocks.Blank(each.Buffer.Span))),
            (
                hasStrayMarkup,
                Repair(Reasons.LinkTargets, each => MarkdownLinks.BlankTargets(each.Buffer.Span, isMarkdown))
            ),
            (
                hasStrayMarkup && isFromWiki,
                Repair(Reasons.ExtractorLeftovers, each => ExtractorLeftovers.Blank(each.Buffer.Span))
            ),
            (hasStrayMarkup, Repair(Reasons.HtmlTags, each => StripStrayTags(each.Buffer, isFromWiki, isField))),
            (isProse && options.DropAddresses, Repair(Reasons.Addresses, each => Addresses.Blank(each.Buffer.Span))),
            (isSeen, new OwnStep("lines", each => Lines.Tidy(each.Buffer, keepsEmptyLines))),
            (isProse && options.Languages is not null, new LanguageStep(options.Languages!, options.LanguageField)),
            .. options.UsersSteps.Select(step => (isProse, step)),
        ];
        return [.. all.Where(row => row.Applies).Select(row => row.Step)];
    }

    private static void DecodeEntities(StepDocument document) => Entities.DecodeInPlace(document.Buffer);

    private static void Flow(Span<char> text)
    {
        Lines.Flow(text);
        Lines.Break(text);
    }

    private static bool BlankFrontMatter(StepDocument document) =>
        document.Raw.BeginsText && MarkdownLinks.BlankFrontMatter(document.Buffer.Span);

    private static bool StripStrayTags(TextBuffer text, bool isFromWiki, bool isField)
    {
        bool hadTags = TagsInText.Strip(text, isFromWiki);

        // Text that holds tags was HTML once, and so has its entities too. A field may be escaped HTML without a tag.
        if (hadTags || isField)
            Entities.DecodeInPlace(text);
        return hadTags;
    }
}
