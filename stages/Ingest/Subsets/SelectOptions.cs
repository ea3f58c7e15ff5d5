using CorpusPipeline.Wording;

namespace CorpusPipeline;

/// <summary>Which documents and terms of a corpus go into new tables. Terms are judged within the chosen documents.</summary>
public sealed record SelectOptions
{
    /// <summary>
    /// A document stays if it has, in each of these columns, one of the values given for it. An empty value matches a
    /// document that has none.
    /// </summary>
    public IReadOnlyList<(string Column, string Value)> Where { get; init; } = [];

    /// <summary>It must also meet each of these.</summary>
    public IReadOnlyList<ColumnCondition> Conditions { get; init; } = [];

    /// <summary>Keep a uniform sample of this many of those documents.</summary>
    public int? Sample { get; init; }

    /// <summary>The column whose values become the labels.</summary>
    public string? LabelBy { get; init; }

    /// <summary>Drop the terms that are in fewer documents.</summary>
    public long? MinDocuments { get; init; }

    /// <summary>Drop the terms that are in more than this share of the documents, empty ones included.</summary>
    public double? MaxDocumentShare { get; init; }

    /// <summary>Of the terms that are left, keep only so many of the most frequent.</summary>
    public int? TopTerms { get; init; }

    internal bool JudgesTerms => MinDocuments is not null || MaxDocumentShare is not null || TopTerms is not null;

    internal bool NeedsDocuments =>
        this
            is not
            {
                Where.Count: 0,
                Conditions.Count: 0,
                Sample: null,
                LabelBy: null,
                MinDocuments: null,
                MaxDocumentShare: null
            };

    internal void Validate()
    {
        foreach (var condition in Conditions)
        {
            SettingException.Require(Enum.IsDefined(condition.Relation), $"{condition.Relation} is not a relation.");
            SettingException.Require(
                condition is { Value.Length: > 0 } or { Relation: Relation.NotEqual },
                $"⟦Where⟧ '{condition}' has nothing to compare with."
            );
        }
        SettingException.Require(Sample is null or > 0, $"⟦Sample⟧ must be at least 1, not {Sample}.");
        SettingException.Require(
            MinDocuments is null or > 0,
            $"⟦MinDocuments⟧ must be at least 1, not {MinDocuments}."
        );
        SettingException.Require(TopTerms is null or > 0, $"⟦TopTerms⟧ must be at least 1, not {TopTerms}.");
        SettingException.Require(
            MaxDocumentShare is null or (> 0 and <= 1),
            $"⟦MaxDocumentShare⟧ must be above 0 and at most 1, not {MaxDocumentShare}."
        );
    }
}

/// <summary>The options as a manifest has them. The seed is there only if it was used.</summary>
internal sealed record StoredSelectOptions(
    string[] Where,
    int? Sample,
    long? Seed,
    string? LabelBy,
    long? MinDocuments,
    double? MaxDocumentShare,
    int? TopTerms
)
{
    public static StoredSelectOptions Of(SelectOptions options, long seed) =>
        new(
            [
                .. options.Where.Select(each => $"{each.Column}={each.Value}"),
                .. options.Conditions.Select(each => $"{each}"),
            ],
            options.Sample,
            options.Sample is null ? null : seed,
            options.LabelBy,
            options.MinDocuments,
            options.MaxDocumentShare,
            options.TopTerms
        );
}
