using System.Text;

namespace CorpusPipeline.Reading.Formats;

/// <summary>Hugging Face stores a class as its number, and lists the names in the Parquet file's metadata.</summary>
internal static class HuggingFaceFeatures
{
    /// <summary>The names of a column's classes, by their numbers as text. -1 means that a row has no class.</summary>
    public static Dictionary<string, string?> ClassNames(IReadOnlyDictionary<string, string> metadata, string column)
    {
        if (!metadata.TryGetValue("huggingface", out string? json))
            return [];
        using var features = JsonRecord.Parse(Encoding.UTF8.GetBytes(json));
        if (features is null)
            return [];

        string feature = $"info.features.{column}";
        int found = features.Names.FindIndex(name => name == $"{feature}.names" || name == $"{feature}.feature.names");
        if (found < 0 || !features.Values[found].IsList)
            return [];

        var classes = new Dictionary<string, string?> { ["-1"] = null };
        foreach (var (number, name) in features.Values[found].Parsed.EnumerateArray().Index())
            classes[$"{number}"] = JsonField.TextOf(name);
        return classes;
    }
}
