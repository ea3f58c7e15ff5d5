using CorpusPipeline.Files;
using CorpusPipeline.Reading;

namespace CorpusPipeline.Steps;

/// <summary>How documents get their language, and which are kept.</summary>
/// <param name="Only">The name of the language to keep, or null to keep all.</param>
internal sealed record LanguageOptions(string? Only)
{
    /// <summary>Set where the user's column of languages is in a table that is joined later. No field is set then.</summary>
    public Func<RawDocument, string?>? FromMetadata { get; init; }
}

/// <summary>Gives a document its language, unless a column of the user's has. It may also keep one language only.</summary>
/// <param name="options">Its own.</param>
/// <param name="field">The field to set, as the user spells it; null if there is none.</param>
internal sealed class LanguageStep(LanguageOptions options, string? field) : IDocumentStep
{
    public const string Column = "language";

    // Most kinds of document never occur, and their steps should cost nothing.
    private LanguageDetector? detector;

    public string Name => Takings.Language;

    public string Version => Release.Code;

    public void Apply(StepDocument document)
    {
        string? given = field is null ? options.FromMetadata!(document.Raw) : document[field] ?? document.Raw.Language;
        bool isGiven = !string.IsNullOrWhiteSpace(given);
        var verdict = isGiven ? null : VerdictOn(document);
        if (field is not null)
            document[field] = isGiven ? given : verdict!.Known;
        if (options.Only is not { } kept)
            return;

        bool? isNamed = isGiven ? LanguageCodes.Includes(given!, kept) : null;
        bool isKept = isNamed ?? !(verdict ?? VerdictOn(document)).RulesOut(kept);
        if (!isKept)
            document.Drop(Reasons.OtherLanguage);
    }

    private LanguageVerdict VerdictOn(StepDocument document) => (detector ??= new()).Detect(document.Buffer.Span);
}
