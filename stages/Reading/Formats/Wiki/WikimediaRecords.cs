using System.Globalization;
using System.Text;
using CorpusPipeline.Reading.Sources;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Reading.Formats;

/// <summary>The articles in Wikimedia's JSON dumps: Enterprise, and CirrusSearch.</summary>
internal sealed class WikimediaRecords(OpenInput input)
{
    private const string Wikitext = "article_body.wikitext";
    private const string Html = "article_body.html";

    private readonly HashSet<long> pagesSeen = [];
    private long repeatedPages;

    // Workers read a site while this goes on, so each is complete before it is used.
    private WikiSite site = new();

    /// <summary>Search dumps put a command for Elasticsearch before each record.</summary>
    public static bool IsIndexLine(JsonRecord record) =>
        record.Names.Count > 0 && record.Names.TrueForAll(name => name.StartsWith("index._", StringComparison.Ordinal));

    public static bool IsInOtherNamespace(JsonRecord record)
    {
        if (IsEnterprise(record))
            return record.Single("namespace.identifier") is not (null or "0");
        return IsCirrus(record) && record.Single("namespace") != "0";
    }

    /// <summary>Whether a record is from a CirrusSearch dump. Its article is under "text", beside longer fields that are not prose.</summary>
    public static bool IsCirrus(JsonRecord record) =>
        record.Names.Contains("namespace")
        && (record.Names.Contains("source_text") || record.Names.Contains("opening_text"));

    public static bool IsEnterprise(JsonRecord record) =>
        record.Names.Contains(Wikitext) || record.Names.Contains(Html) || StructuredContents.Recognises(record);

    /// <summary>If not, no record with these keys is an article of either dump, whatever its values.</summary>
    public static bool HasKeysOfArticle(JsonRecord record) =>
        IsCirrus(record) || IsEnterprise(record) || StructuredContents.HasItsKeys(record);

    /// <summary>Only newer CirrusSearch dumps say what kind of page a record is.</summary>
    public static bool IsRedirect(JsonRecord record)
    {
        if (!IsCirrus(record))
            return false;
        return record.Single("page_type") is { } type
            ? type == "redirect"
            : WikiPage.IsRedirect(record.Single("source_text"));
    }

    public RawDocument Article(JsonRecord record, long number)
    {
        var (kind, text) = ContentOf(record);
        string source = input.File.SourceOf(record.Single("identifier") ?? $"{number}");
        LearnSite(record);
        input.NoteColumns(record.Names);
        if (
            long.TryParse(record.Single("identifier"), CultureInfo.InvariantCulture, out long page)
            && !pagesSeen.Add(page)
        )
            repeatedPages++;

        var options = input.Options;
        return new RawDocument(source, kind, Encoding.UTF8.GetBytes(text))
        {
            Source = Chosen(record, options.IdColumn) ?? source,
            Title = record.Single("name"),
            Label = options.LabelColumn is null ? input.Label : Chosen(record, options.LabelColumn),
            Fields =
                options.KeepColumns.Count == 0
                    ? null
                    : Columns.Find(record.Names, texts: [], options).KeptValues(record.Text),
            Site = site,
        };
    }

    /// <summary>A later revision can come anywhere in the file, when the earlier one has long been counted.</summary>
    public InputWarning[] Doubts()
    {
        const string Advice = "Keep only the highest version.identifier of each page to count it once.";
        string repeats = Show.Count(repeatedPages, "further revision");
        return repeatedPages == 0 ? [] : [input.Warning($"{repeats} of its pages counted too. {Advice}")];
    }

    private static string? Chosen(JsonRecord record, string? name)
    {
        int column = name is null ? -1 : Columns.IndexOf(record.Names, name);
        return column < 0 ? null : record.Single(column);
    }

    /// <summary>The wikitext comes first, so that the words are those of the XML dumps.</summary>
    private static (ContentKind Kind, string Text) ContentOf(JsonRecord record)
    {
        if (record.Single(Wikitext) is { Length: > 0 } wikitext)
            return (ContentKind.Wikitext, wikitext.Replace("&", "&amp;"));
        if (record.Single(Html) is { Length: > 0 } html)
            return (ContentKind.Html, html);
        return (ContentKind.Field, StructuredContents.TextOf(record));
    }

    /// <summary>These dumps list no namespaces, but an article's categories show what the wiki calls them.</summary>
    private void LearnSite(JsonRecord record)
    {
        string language = record.Single("in_language.identifier") ?? site.Language;
        string? prefix = record.Single("categories")?.Split('\n').FirstOrDefault(IsPageName)?.Split(':')[0];
        if (language == site.Language && (prefix is null || site.NamespaceOf(prefix) == WikiSite.Categories))
            return;
        site = new WikiSite { Language = language };
        if (prefix is not null)
            site.Add(prefix, WikiSite.Categories);
    }

    private static bool IsPageName(string value) =>
        value.Contains(':') && !value.Contains("://", StringComparison.Ordinal);
}
