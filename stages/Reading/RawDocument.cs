using CorpusPipeline.Reading.Formats;

namespace CorpusPipeline.Reading;

internal enum ContentKind
{
    Text,

    /// <summary>A web page, which may have menus around its text.</summary>
    Html,

    /// <summary>HTML that has no menus, such as a mail, a book or a part of a page.</summary>
    HtmlProse,

    /// <summary>A field of a record: text in which entities are decoded.</summary>
    Field,

    /// <summary>WikiExtractor's text: a field with what that tool leaves behind.</summary>
    Extracted,

    Markdown,

    /// <summary>Text whose tags are gone, and whose entities are still to be decoded.</summary>
    Escaped,

    /// <summary>The same, where only a <see cref="TextMarks.LineBreak"/> ends a line.</summary>
    Flowing,

    /// <summary>Wikitext as it stands in a dump, still escaped for XML.</summary>
    Wikitext,

    /// <summary>Entries of a frequency list: on each line a count, a tab and a word.</summary>
    Counts,
}

/// <summary>A document as it was found. Decoding and stripping it is left to the workers.</summary>
/// <param name="Source">Its file, address or id.</param>
/// <param name="Kind">The markup that it is written in.</param>
/// <param name="Content">It may lie in the reader's buffer, and so is valid only until the next item is read.</param>
internal sealed record RawDocument(string Source, ContentKind Kind, ReadOnlyMemory<byte> Content) : InputItem
{
    /// <summary>The batcher replaces it with a copy that lasts.</summary>
    public ReadOnlyMemory<byte> Content { get; set; } = Content;

    public string? Title { get; init; }
    public string? Label { get; init; }

    /// <summary>The values of the kept columns, in their order.</summary>
    public string?[]? Fields { get; init; }

    /// <summary>The names of those columns, where all are kept.</summary>
    public IReadOnlyList<string>? FieldNames { get; init; }

    public string? Charset { get; init; }
    public WikiSite? Site { get; init; }

    /// <summary>The site that its record names, which is empty if that is left blank. If null, its source may name one.</summary>
    public string? Host { get; init; }

    /// <summary>The language that its record names.</summary>
    public string? Language { get; init; }

    /// <summary>Whether it is a whole file of plain text, with no annotations that its reader has taken out.</summary>
    public bool IsPlainFile { get; init; }

    /// <summary>Set if this is only a part of the document. All parts have the same ordinal.</summary>
    public DocumentPart? Part { get; init; }

    /// <summary>Whether it is a whole document, or the first part of one.</summary>
    public bool BeginsText => Part is null || Part == Part.First;

    /// <summary>The source of its file, if it has one.</summary>
    public string? File { get; set; }

    /// <summary>Which of the user's inputs it came from.</summary>
    public int Input { get; set; }

    /// <summary>Its place among the documents of its stretch of the input.</summary>
    public long Ordinal { get; set; }
}
