namespace CorpusPipeline.Reading;

/// <summary>What the readers need to know to find documents in files. The options of an ingest explain each.</summary>
internal sealed record ReadingOptions
{
    public const int UsualDocumentMib = 64;

    public InputFormat Format { get; init; }

    public string? Encoding { get; init; }

    public int LabelDepth { get; init; } = 1;

    public IReadOnlyList<string> TextColumns { get; init; } = [];

    public string? LabelColumn { get; init; }

    public string? IdColumn { get; init; }

    public IReadOnlyList<string> KeepColumns { get; init; } = [];

    /// <summary>Whether a record's own column of languages is wanted.</summary>
    public bool ReadsLanguage { get; init; }

    public bool ColumnsAreFromConfig { get; init; }
    public string? Record { get; init; }

    public bool NoHeader { get; init; }

    public bool NoQuotes { get; init; }

    public IReadOnlyList<string> Exclude { get; init; } = [];

    /// <summary>A table that describes the documents, and so is none of them.</summary>
    public string? MetadataFile { get; init; }

    public bool SkipDamaged { get; init; }

    public int MaxDocumentMib { get; init; } = UsualDocumentMib;

    /// <summary>Set where a long text will be cut into pieces anyway, and so need not be held whole.</summary>
    public bool ReadsLongTextsInParts { get; init; }

    /// <summary>Set to read a table for its own sake: any column will do for the text, and all are kept.</summary>
    public bool KeepsAllColumns { get; init; }

    /// <summary>If not, a file with few words is no sign of a misread.</summary>
    public bool CountsAllWords { get; init; } = true;

    /// <summary>What the job needs that a frequency list does not have. Null if a list will do.</summary>
    public string? LackedByLists { get; init; }

    public int MaxDocumentBytes => MaxDocumentMib << 20;

    public bool NamesColumns =>
        TextColumns.Count > 0 || KeepColumns.Count > 0 || LabelColumn is not null || IdColumn is not null;

    public NamedColumn[] NamedColumns =>
        NamesColumns
            ?
            [
                .. Named("⟦TextColumn⟧", TextColumns),
                .. Named("⟦LabelColumn⟧", [LabelColumn]),
                .. Named(NamedColumn.IdOption, [IdColumn]),
                .. Named("⟦KeepColumns⟧", KeepColumns),
            ]
            : [];

    private IEnumerable<NamedColumn> Named(string option, IEnumerable<string?> names) =>
        names.OfType<string>().Select(name => new NamedColumn(option, name) { IsFromConfig = ColumnsAreFromConfig });
}
