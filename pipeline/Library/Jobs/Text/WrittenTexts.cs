namespace CorpusPipeline;

/// <summary>What was written as plain text, and what was left out on the way.</summary>
public sealed record WrittenTexts
{
    internal WrittenTexts() { }

    /// <summary>The file.</summary>
    public string Text { get; internal init; } = "";

    /// <summary>The records in it, those with an empty text included.</summary>
    public long Documents { get; internal init; }

    /// <summary>A sentence on the formats, the fields and any join. Null if the text came from tables.</summary>
    internal string? HowRead { get; init; }

    /// <summary>What was left out, by reason.</summary>
    public IReadOnlyDictionary<string, long> Skipped { get; internal init; } = new Dictionary<string, long>();

    /// <summary>What each step that cleans the text has taken, in their order.</summary>
    public IReadOnlyList<CleaningStep> Cleaning { get; internal init; } = [];

    /// <summary>How many documents had each kind of repair.</summary>
    public IReadOnlyDictionary<string, long> Repaired { get; internal init; } = new Dictionary<string, long>();

    /// <summary>The damage that was skipped.</summary>
    public IReadOnlyList<string> Damaged { get; internal init; } = [];

    /// <summary>Signs that the input was misread.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];
}
