using System.Text.Json.Serialization;
using CorpusPipeline.Wording;

namespace CorpusPipeline;

/// <summary>How a corpus is measured.</summary>
public sealed record StatisticsOptions
{
    /// <summary>Common terms are the top ranks that make this share of all tokens.</summary>
    public double CommonShare { get; init; } = 0.71;

    /// <summary>Rare terms are the bottom ranks that make this share of all tokens.</summary>
    public double RareShare { get; init; } = 0.08;

    /// <summary>
    /// The similarity histogram is exact up to this many documents, and taken on a sample of this size beyond.
    /// </summary>
    public int SimilarityDocuments { get; init; } = 50_000;

    /// <summary>How many top terms are listed, and how many key terms in each direction. Null means 20.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int? Top { get; init; }

    /// <summary>Also measure each label by itself.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool ByLabel { get; init; }

    /// <summary>The frequency from which Zipf's α is fitted. Null chooses it by the least KS distance.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public long? XMin { get; init; }

    /// <summary>
    /// A column whose documents with one value are a single unit of chance, or "document". Null means "site" where
    /// most documents have one and there are at least 30, and otherwise "document".
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public string? Unit { get; init; }

    /// <summary>What reports call the corpora, in their order. By default they go by their folders or models.</summary>
    [JsonPropertyName("name")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public IReadOnlyList<string>? Names { get; init; }

    internal int TermsListed => Top ?? 20;

    internal void Validate(int corpora = int.MaxValue)
    {
        var names = Names ?? [];
        SettingException.Require(
            names.Count <= corpora,
            $"There are more names ({names.Count}) than corpora ({corpora})."
        );
        SettingException.Require(!names.Any(string.IsNullOrWhiteSpace), $"The name of a corpus must not be empty.");
        SettingException.Require(names.Distinct().Count() == names.Count, $"No two corpora may have the same name.");
        SettingException.Require(TermsListed >= 1, $"⟦Top⟧ must be at least 1, not {Top}.");
        SettingException.Require(Unit is not "", $"⟦Unit⟧ must name a column, or be 'document'.");
        SettingException.Require(XMin is null or >= 1, $"⟦XMin⟧ must be at least 1, not {XMin}.");
        SettingException.Require(
            CommonShare is > 0 and <= 1,
            $"⟦CommonShare⟧ must be above 0 and at most 1, not {CommonShare}."
        );
        SettingException.Require(
            RareShare is > 0 and <= 1,
            $"⟦RareShare⟧ must be above 0 and at most 1, not {RareShare}."
        );
        SettingException.Require(
            SimilarityDocuments >= 2,
            $"⟦SimilarityDocuments⟧ must be at least 2, not {SimilarityDocuments}."
        );
    }
}
