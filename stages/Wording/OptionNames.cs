using System.Text.Json;
using System.Text.RegularExpressions;

namespace CorpusPipeline.Wording;

/// <summary>
/// A message names an option by its property, in double brackets: "Raise ⟦MaxDocumentMib⟧". Whoever shows the message
/// spells that as its reader knows it.
/// </summary>
internal static partial class OptionNames
{
    private static readonly Dictionary<string, string> IrregularFlags = new()
    {
        ["VocabularySize"] = "vocabulary",
        ["TextPath"] = "text",
        ["QueriesPath"] = "queries",
        ["KeepColumns"] = "keep-column",
    };

    /// <summary>For a caller of the library.</summary>
    public static string AsProperties(string message) => Spell(message, property => property);

    /// <summary>For the command line, and for the files that it writes.</summary>
    public static string AsFlags(string message) => Spell(message, FlagOf);

    /// <summary>For a fault in a JSON file.</summary>
    public static string AsKeys(string message) => Spell(message, JsonNamingPolicy.SnakeCaseLower.ConvertName);

    public static string FlagOf(string property) =>
        "--" + (IrregularFlags.GetValueOrDefault(property) ?? JsonNamingPolicy.KebabCaseLower.ConvertName(property));

    private static string Spell(string message, Func<string, string> spell) =>
        Marked().Replace(message, found => spell(found.Groups[1].Value));

    [GeneratedRegex("⟦([A-Z][A-Za-z0-9]*)⟧")]
    private static partial Regex Marked();
}
