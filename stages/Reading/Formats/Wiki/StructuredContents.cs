using System.Text.Json;

namespace CorpusPipeline.Reading.Formats;

/// <summary>An article of Wikimedia Enterprise's structured contents: a tree of sections, paragraphs and lists.</summary>
internal static class StructuredContents
{
    private const string Sections = "sections";
    private const string Abstract = "abstract";

    // The dump's name for the untitled first section.
    private const string Lead = "Abstract";

    public static bool HasItsKeys(JsonRecord record) =>
        record.Names.Contains("is_part_of.identifier") && record.Names.Contains("name");

    public static bool Recognises(JsonRecord record)
    {
        if (!HasItsKeys(record))
            return false;
        return SectionsOf(record) is { IsNull: false } sections ? sections.IsList : record.Names.Contains(Abstract);
    }

    /// <summary>A line for each heading, paragraph and list item. The abstract repeats the first section.</summary>
    public static string TextOf(JsonRecord record)
    {
        List<string> lines = [];
        AddParts(SectionsOf(record)?.Parsed ?? default, lines);
        if (lines is [Lead, ..])
            lines.RemoveAt(0);
        return lines.Count > 0 ? string.Join('\n', lines) : record.Single(Abstract) ?? "";
    }

    private static JsonField? SectionsOf(JsonRecord record) =>
        record.Names.IndexOf(Sections) is >= 0 and var column ? record.Values[column] : null;

    /// <summary>The JSON parser limits the depth.</summary>
    private static void AddParts(JsonElement parts, List<string> lines)
    {
        if (parts.ValueKind != JsonValueKind.Array)
            return;
        foreach (var part in parts.EnumerateArray().Where(part => part.ValueKind == JsonValueKind.Object))
        {
            foreach (string key in (ReadOnlySpan<string>)["name", "value", "values"])
            {
                if (part.TryGetProperty(key, out var value) && JsonField.TextOf(value) is { Length: > 0 } line)
                    lines.Add(line);
            }

            if (part.TryGetProperty("has_parts", out var inner))
                AddParts(inner, lines);
        }
    }
}
