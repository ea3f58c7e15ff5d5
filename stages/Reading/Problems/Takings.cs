namespace CorpusPipeline.Reading;

/// <summary>What the cleaning steps have taken. That of batches and of shards adds up.</summary>
internal sealed class Takings
{
    // These names are in manifests and in dropped.parquet: never change one.
    public const string MainText = "main_text";
    public const string Language = "only_language";
    public const string RepeatedLines = "repeated_lines";
    public const string MinLength = "min_length";
    public const string Copies = "dedupe";
    public const string NearCopies = "near_duplicates";

    private readonly Dictionary<string, CleaningStep> steps = [];

    /// <summary>Steps that have taken nothing yet. Null if there are none.</summary>
    public static CleaningStep[]? Planned(IEnumerable<string?> names) =>
        names.OfType<string>().Distinct().Select(Nothing).ToArray() is { Length: > 0 } some ? some : null;

    public static Takings Of(IEnumerable<CleaningStep> steps)
    {
        var takings = new Takings();
        foreach (var step in steps)
            takings.Add(step);
        return takings;
    }

    /// <summary>The planned steps, in their order, with what they have taken.</summary>
    public CleaningStep[]? For(CleaningStep[]? planned) => planned?.Select(each => this[each.Step]).ToArray();

    public void Drop(string step, long tokens) => Add(new CleaningStep(step, 1, 0, tokens));

    public void Shorten(string step, long tokens) => Add(new CleaningStep(step, 0, 1, tokens));

    public void Add(Takings other)
    {
        foreach (var step in other.steps.Values)
            Add(step);
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(steps.Count);
        foreach (var (name, dropped, shortened, tokens) in steps.Values)
        {
            writer.Write(name);
            writer.Write(dropped);
            writer.Write(shortened);
            writer.Write(tokens);
        }
    }

    public void AddFrom(BinaryReader reader)
    {
        for (int left = reader.ReadInt32(); left > 0; left--)
            Add(new CleaningStep(reader.ReadString(), reader.ReadInt64(), reader.ReadInt64(), reader.ReadInt64()));
    }

    private CleaningStep this[string step] => steps.GetValueOrDefault(step) ?? Nothing(step);

    private static CleaningStep Nothing(string step) => new(step, 0, 0, 0);

    private void Add(CleaningStep more)
    {
        var (name, dropped, shortened, tokens) = this[more.Step];
        steps[name] = new(
            name,
            dropped + more.DroppedDocuments,
            shortened + more.ShortenedDocuments,
            tokens + more.Tokens
        );
    }
}
