using CorpusPipeline.Reading;
using CorpusPipeline.Reading.Formats;

namespace CorpusPipeline.Markup;

/// <summary>
/// What a reader sees of a wiki page. Each pass is linear and none recurses, whatever is nested or unclosed.
/// </summary>
internal sealed class WikitextStripper
{
    private readonly TextBuffer withoutTemplates = new();
    private readonly TextBuffer withoutTables = new();
    private readonly WikiPreprocessor preprocessor = new();
    private readonly WikiInline inline = new();

    public void Strip(ReadOnlySpan<char> wikitext, WikiSite site, TextBuffer into)
    {
        withoutTemplates.Clear();
        withoutTables.Clear();
        preprocessor.Run(wikitext, withoutTemplates);
        LanguageVariants.KeepFirst(withoutTemplates);
        WikiTables.Flatten(withoutTemplates.Span, withoutTables);
        inline.Run(withoutTables.Span, site, into);
        Entities.DecodeInPlace(into);
    }
}
