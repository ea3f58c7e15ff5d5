using System.Text;

namespace CorpusPipeline.Tables;

/// <summary>Gives each label one Unicode form, and notices two that differ only in letter case.</summary>
internal sealed class LabelSpellings
{
    private const int MostRemembered = 10_000;

    private readonly HashSet<string> seen = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>About the first such pair; null if there is none.</summary>
    public string? Remark { get; private set; }

    /// <summary>Folder names from macOS are decomposed. Broken text cannot be composed, and stays.</summary>
    public static string? Composed(string? label)
    {
        if (label is null || Ascii.IsValid(label))
            return label;
        bool isSound = label.EnumerateRunes().All(rune => rune != Rune.ReplacementChar && rune.Value != 0xFFFE);
        return isSound ? label.Normalize() : label;
    }

    public void Note(string? label)
    {
        if (label is null || Remark is not null)
            return;
        if (seen.TryGetValue(label, out string? earlier) && earlier != label)
            Remark = $"The labels '{earlier}' and '{label}' differ only in letter case, and were kept apart.";
        else if (seen.Count < MostRemembered)
            seen.Add(label);
    }
}
