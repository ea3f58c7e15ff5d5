namespace CorpusPipeline.Steps;

/// <summary>What a text shows of its language. The names include languages that the tool has no rules for.</summary>
/// <param name="Likeliest">Null if none fits the text well.</param>
/// <param name="IsClear">Whether the likeliest is well ahead of the next.</param>
/// <param name="Possible">Those against which there is no strong evidence. Null if the text is too short to tell.</param>
internal sealed record LanguageVerdict(string? Likeliest, bool IsClear, string[]? Possible)
{
    /// <summary>Stands for the name of any language whose script is not told apart.</summary>
    public const string InAnotherScript = "another-script";

    public static readonly LanguageVerdict TooShort = new(null, false, null);

    /// <summary>The text's language, if that is clear and the tool has rules for it.</summary>
    public string? Known => IsClear && LanguageCodes.IsKnown(Likeliest) ? Likeliest : null;

    public bool RulesOut(string language) => Possible is not null && !Possible.Contains(language);
}
