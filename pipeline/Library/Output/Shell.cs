using System.Text.Json;
using CorpusPipeline.Common;

namespace CorpusPipeline.Output;

/// <summary>Commands as text for a POSIX shell, in which users' words stay words.</summary>
internal static class Shell
{
    public static string Quote(string word) =>
        word.Length > 0 && word.All(character => char.IsAsciiLetterOrDigit(character) || "_-./=:,+@%".Contains(character)) ? word : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    public static string Command(IEnumerable<string> words) => string.Join(' ', words.Select(Quote));

    /// <summary>The flags that set an options record: each is named like its property.</summary>
    public static IEnumerable<string> Flags<T>(T options) =>
        from option in Json.ToElement(options).EnumerateObject()
        from value in option.Value.ValueKind == JsonValueKind.Array ? option.Value.EnumerateArray().ToArray() : [option.Value]
        where value.ValueKind is not (JsonValueKind.Null or JsonValueKind.False)
        select "--" + option.Name.Replace('_', '-') + (value.ValueKind == JsonValueKind.True ? "" : $"={value}");
}
