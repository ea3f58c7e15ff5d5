using System.Text.Json.Serialization;
using CorpusPipeline.Ingest;
using CorpusPipeline.Reading;
using CorpusPipeline.Steps;
using CorpusPipeline.Wording;

namespace CorpusPipeline;

// The options that clean a crawl. Each is left out of the manifest while it is off, so that other jobs keep their fingerprints.
public sealed partial record IngestOptions
{
    private const int UsualLineThreshold = 5;
    private const double UsualNearThreshold = 0.8;

    /// <summary>
    /// Turns on <see cref="MainText"/>, <see cref="DropRepeatedLines"/>, <see cref="Dedupe"/> and
    /// <see cref="NearDuplicates"/>, which always act in that order.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Clean { get; init; }

    /// <summary>Remove the lines that many documents of one site have. Documents without a site count as one site.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool DropRepeatedLines { get; init; }

    /// <summary>In how many documents a line must be to go. Null means 5.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? LineThreshold { get; init; }

    /// <summary>Drop a document whose runs of five words are much the same as those of an earlier one that stays.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool NearDuplicates { get; init; }

    /// <summary>The Jaccard similarity from which it goes, from 0.5 to 1. Null means 0.8.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? NearThreshold { get; init; }

    /// <summary>Drop a document that has fewer terms than this, once its repeated lines are gone.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? MinLength { get; init; }

    /// <summary>
    /// Give each document a column <c>language</c>, which is null where its text is too short to tell. A column of yours
    /// with that name wins.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool DetectLanguage { get; init; }

    /// <summary>Do that, and drop the documents that are clearly not in this language.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? OnlyLanguage { get; init; }

    internal LanguageOptions? ForLanguages
    {
        get
        {
            if (OnlyLanguage is not null)
                return new LanguageOptions(LanguageCodes.KnownName(OnlyLanguage, nameof(OnlyLanguage)));
            return DetectLanguage ? new LanguageOptions(Only: null) : null;
        }
    }

    /// <summary>The names of the steps that may take text, in their order. Null stands for one that is off.</summary>
    internal string?[] CleaningSteps =>
        [
            KeepsMainText ? Takings.MainText : null,
            OnlyLanguage is null ? null : Takings.Language,
            .. Steps.Select(step => step.Name),
            DropsLines ? Takings.RepeatedLines : null,
            MinLength is null ? null : Takings.MinLength,
            DropsCopies ? Takings.Copies : null,
            DropsNearCopies ? Takings.NearCopies : null,
        ];

    private bool KeepsMainText => MainText || Clean;

    private bool DropsLines => DropRepeatedLines || Clean;

    private bool DropsCopies => Dedupe || Clean;

    private bool DropsNearCopies => NearDuplicates || Clean;

    /// <summary>If so, a long text cannot be read in parts.</summary>
    private bool NeedsWholeTexts => DropsLines || DropsNearCopies || MinLength is not null || OnlyLanguage is not null;

    private void ValidateCleaning()
    {
        SettingException.Require(MinLength is null or > 0, $"⟦MinLength⟧ must be at least 1, not {MinLength}.");
        SettingException.Require(
            LineThreshold is null or > 1,
            $"⟦LineThreshold⟧ must be at least 2, not {LineThreshold}."
        );
        SettingException.Require(
            NearThreshold is null or (>= NearCopyIndex.LowestThreshold and <= 1),
            $"⟦NearThreshold⟧ must be from {NearCopyIndex.LowestThreshold} to 1, not {NearThreshold}."
        );
        SettingException.Require(
            LineThreshold is null || DropsLines,
            $"⟦LineThreshold⟧ needs ⟦DropRepeatedLines⟧ or ⟦Clean⟧."
        );
        SettingException.Require(
            NearThreshold is null || DropsNearCopies,
            $"⟦NearThreshold⟧ needs ⟦NearDuplicates⟧ or ⟦Clean⟧."
        );
    }
}
