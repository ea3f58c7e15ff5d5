using System.IO.Hashing;
using CorpusPipeline.Files;
using CorpusPipeline.Markup;
using CorpusPipeline.Reading;

namespace CorpusPipeline.Steps;

/// <summary>Turns HTML into its title and the lines of its text.</summary>
/// <param name="isPage">Whether it is a web page, which may have menus around its text.</param>
/// <param name="keepsOnlyMainText">Whether those are to go. If not, they are measured in a sample of the pages.</param>
internal sealed class HtmlStep(bool isPage, bool keepsOnlyMainText) : IDocumentStep
{
    private const int PagesPerSampledPage = 40;

    public string Name => "html";

    public string Version => Release.Code;

    public void Apply(StepDocument document)
    {
        bool needsOutline = isPage && (keepsOnlyMainText || IsSampled(document.Raw));
        var html = document.TakeText();
        var outline = needsOutline ? new OutlineBuilder(document.Buffer) : null;
        string? title = HtmlStripper.Strip(html, into: document.Buffer, outline);
        document.Title ??= title;
        if (outline is null)
            return;

        if (!keepsOnlyMainText)
        {
            document.Tally.Clues.NoteSampledPage(MenuShare.Of(outline.Finish()));
            return;
        }

        var mainText = MainText.Find(outline.Finish(), document.Buffer.Span);
        document.Tally.Repair(mainText is null ? Reasons.NoMainText : Reasons.MainText);
        if (mainText is null)
            return;
        var whole = document.TakeText();
        mainText.Write(whole.Span, into: document.Buffer);
        if (document.CountTokens is { } count && count(whole) - count(document.Buffer) is > 0 and var taken)
            document.Tally.Takings.Shorten(Takings.MainText, taken);
    }

    /// <summary>It depends on the page alone, and so not on threads, shards or resuming.</summary>
    private static bool IsSampled(RawDocument page) =>
        XxHash3.HashToUInt64(page.Content.Span) % PagesPerSampledPage == 0;
}
