using AngleSharp.Html;
using AngleSharp.Html.Parser;
using AngleSharp.Text;
using CorpusPipeline.Ingest;

namespace CorpusPipeline.Markup;

/// <summary>A page's title and visible text, from AngleSharp's tokenizer alone: no tree, so nesting costs nothing.</summary>
internal static class HtmlStripper
{
    private const int LongestTitle = 500;

    /// <summary>Whether a tag, in lower case, can stand inside a word.</summary>
    public static bool IsInline(ReadOnlySpan<char> name) => name is "a" or "abbr" or "acronym" or "b" or "bdi" or "bdo" or "big" or "blink" or "cite"
        or "code" or "data" or "del" or "dfn" or "em" or "font" or "i" or "ins" or "kbd" or "mark" or "nobr" or "s" or "samp" or "small" or "span"
        or "strike" or "strong" or "sub" or "sup" or "time" or "tt" or "u" or "var" or "wbr";

    /// <summary>Whether a tag, in lower case, changes how what follows is read.</summary>
    public static bool ChangesState(ReadOnlySpan<char> name) => name is "script" or "style" or "title" or "template" or "textarea" or "xmp";

    /// <summary>Appends the text and returns the title.</summary>
    public static string? Strip(TextBuffer html, TextBuffer into, bool useShortCut = true)
    {
        var source = new CharArrayTextSource(html.Characters, html.Length);
        using var tokenizer = new HtmlTokenizer(new TextSource(source), HtmlEntityProvider.ResolverExtended)
        {
            SkipComments = true,
            SkipScriptText = true,
            SkipRawText = true,
            SkipProcessingInstructions = true,
            DisableElementPositionTracking = true,
            ShouldEmitAttribute = static (ref _, _) => false,
        };
        string? title = null;
        int titleStart = -1, openTemplates = 0;
        while (true)
        {
            if (useShortCut && tokenizer.State == HtmlParseMode.PCData && openTemplates == 0 && (titleStart < 0 || title is not null))
                source.Index = OrdinaryHtml.Take(html.Span, source.Index, into);
            ref var token = ref tokenizer.GetStructToken();
            if (token.Type == HtmlTokenType.Character && openTemplates == 0)
                into.Append(token.Data.Memory.Span);
            if (token.Type is not (HtmlTokenType.StartTag or HtmlTokenType.EndTag or HtmlTokenType.EndOfFile))
                continue;

            var name = token.Type == HtmlTokenType.EndOfFile ? [] : token.Name.Memory.Span;
            if (IsInline(name))
                continue;
            // The title is read as ordinary markup and ends at the next tag, or an unclosed one would swallow the page.
            if (titleStart >= 0)
                title ??= Tidy(into.Span[titleStart..]);
            if (token.Type == HtmlTokenType.EndOfFile)
                return title is "" ? null : title;

            into.Append(' ');
            bool opens = token.Type == HtmlTokenType.StartTag && !token.IsSelfClosing;
            if (name is "template")
                openTemplates = Math.Max(0, openTemplates + (opens ? 1 : -1));
            else if (opens && name is "title")
                titleStart = into.Length;
            else if (opens && name is "script" or "style")
                tokenizer.State = name is "script" ? HtmlParseMode.Script : HtmlParseMode.Rawtext;
            else if (opens && name is "textarea" or "xmp")
                tokenizer.State = HtmlParseMode.RCData;
        }
    }

    private static string Tidy(ReadOnlySpan<char> title)
    {
        title = title.Trim();
        return string.Join(' ', title[..Math.Min(title.Length, LongestTitle)].ToString().Split(default(char[]), StringSplitOptions.RemoveEmptyEntries));
    }
}
