using CorpusPipeline.Files;

namespace CorpusPipeline.Steps;

/// <summary>Gives a document its language, unless a column of the user's has. It may also keep one language only.</summary>
/// <param name="only">The name of the language to keep, or null to keep all.</param>
internal sealed class LanguageStep(string? only) : IDocumentStep
{
    public const string Field = "language";
    public const string OtherLanguage = "other_language";

    // Any thread may call a step.
    [ThreadStatic]
    private static LanguageDetector? detector;

    private readonly string? kept = only is null ? null : LanguageCodes.KnownName(only, option: "OnlyLanguage");

    public string Name => "language";

    public string Version => $"{Release.Code} {kept}";

    public IReadOnlyList<string> Fields => [Field];

    public void Apply(StepDocument document)
    {
        bool isKept;
        string? given = document[Field];
        if (string.IsNullOrWhiteSpace(given))
        {
            var verdict = VerdictOn(document);
            document[Field] = verdict.Known;
            isKept = kept is null || !verdict.RulesOut(kept);
        }
        else
        {
            isKept = kept is null || (LanguageCodes.Includes(given, kept) ?? !VerdictOn(document).RulesOut(kept));
        }

        if (!isKept)
            document.Drop(OtherLanguage);
    }

    private static LanguageVerdict VerdictOn(StepDocument document) =>
        (detector ??= new()).Detect(document.Buffer.Span);
}
