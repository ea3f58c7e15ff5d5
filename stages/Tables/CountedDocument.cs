namespace CorpusPipeline.Tables;

/// <summary>What is known of a document besides its terms.</summary>
/// <param name="Ordinal">Its text's number in the input, which all its pieces share; in finished tables, its <c>doc_id</c>.</param>
/// <param name="Source">Its file, address or id.</param>
/// <param name="Title">Its title.</param>
/// <param name="Label">Its topic.</param>
/// <param name="TextHash">A hash of its text, where duplicates are to be dropped.</param>
internal readonly record struct DocumentInfo(
    long Ordinal,
    string Source = "",
    string? Title = null,
    string? Label = null,
    UInt128 TextHash = default
)
{
    public const int SignatureSize = 128;

    /// <summary>Its values in the extra columns. Those past the end are null.</summary>
    public string?[]? Fields { get; init; }

    /// <summary>The host of its address, until that has become one of its fields.</summary>
    public string? Site { get; init; }

    /// <summary>Which of the user's inputs it came from. Tables do not keep it.</summary>
    public int Input { get; init; }

    /// <summary>The source of its file, where metadata is to be joined. Tables do not keep it.</summary>
    public string? File { get; init; }

    /// <summary>Set if it is only a piece of its text. <see cref="Source"/> is then that of the whole text.</summary>
    public Piece? Piece { get; init; }

    /// <summary>Its number in its segment, which stays when other documents go.</summary>
    public long Place { get; init; }

    /// <summary>A <see cref="Reading.Tally"/> of this document alone, which counts only if the document stays.</summary>
    public byte[]? OwnTally { get; init; }

    /// <summary>Stands for the runs of words in its text, where near-copies are to be dropped and it has a word.</summary>
    public byte[]? Signature { get; init; }

    /// <summary>A hash of eight bytes for each of its distinct lines, until repeated lines have been removed.</summary>
    public byte[]? LineHashes { get; init; }

    /// <summary>Its source as users see it, which for a piece says where that stands.</summary>
    public string ShownSource => Source + Piece?.Suffix;

    public string? Field(int column) => Fields?.ElementAtOrDefault(column);

    public DocumentInfo WithField(int column, string? value)
    {
        var fields = new string?[Math.Max(column + 1, Fields?.Length ?? 0)];
        Fields?.CopyTo(fields, 0);
        fields[column] = value;
        return this with { Fields = fields };
    }
}

/// <summary>The first and the last term of a text that are in a piece of it, counting from 1.</summary>
internal readonly record struct Piece(long FirstTerm, long LastTerm)
{
    public const string Mark = "#terms=";

    public string Suffix => FormattableString.Invariant($"{Mark}{FirstTerm}-{LastTerm}");
}

/// <summary>All that decides whether a document stays. It is far quicker to read than the document's terms.</summary>
internal readonly record struct DocumentKey(DocumentInfo Info, long Length);

/// <summary>A document as a bag of terms: what real and generated corpora both come down to.</summary>
internal readonly record struct CountedDocument(
    DocumentInfo Info,
    ReadOnlyMemory<int> Terms,
    ReadOnlyMemory<int> Counts
)
{
    /// <summary>How many tokens come before each term's first, in rising order. Empty where that is not kept.</summary>
    public ReadOnlyMemory<int> FirstPositions { get; init; }

    /// <summary>Its plain text in UTF-8. Null where that is not kept, or empty.</summary>
    public byte[]? Text { get; init; }

    public DocumentKey Key => new(Info, Length);

    public TextDetail Detail
    {
        get => field ?? TextDetail.None;
        init;
    }

    public long Length
    {
        get
        {
            long length = 0;
            foreach (int count in Counts.Span)
                length += count;
            return length;
        }
    }
}

/// <summary>What a bag of terms does not tell of a text.</summary>
/// <param name="Spellings">The words that are not written like their terms, in the order of their first occurrence.</param>
/// <param name="SpellingCounts">How often each occurs.</param>
/// <param name="Tokens">The whole text, as a <see cref="Terms.Token"/> for each word. Empty where that is not kept.</param>
internal sealed record TextDetail(
    ReadOnlyMemory<int> Spellings,
    ReadOnlyMemory<int> SpellingCounts,
    ReadOnlyMemory<int> Tokens
)
{
    public static readonly TextDetail None = new(default, default, default);
}
