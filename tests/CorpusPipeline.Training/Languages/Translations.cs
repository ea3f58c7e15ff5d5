using System.Buffers.Binary;
using System.Text;
using System.Text.Json;

namespace CorpusPipeline.Training;

/// <summary>An English message of some program, and its translation.</summary>
internal sealed record Message(string English, string Translated);

/// <summary>Finds translated messages below a folder: in MediaWiki's JSON files, and in gettext's catalogues.</summary>
internal sealed class Translations(string folder)
{
    private readonly ILookup<string, string> jsonFiles = FilesIn(folder, "*.json")
        .Where(path => File.Exists(EnglishFileOf(path)))
        .ToLookup(path => Path.GetFileNameWithoutExtension(path));

    // Their paths end in CODE/LC_MESSAGES/NAME.mo.
    private readonly ILookup<string, string> catalogues = FilesIn(folder, "*.mo")
        .ToLookup(path => Directory.GetParent(path)!.Parent!.Name);

    public IEnumerable<Message> FromMediaWiki(string code) => jsonFiles[code].SelectMany(ReadJson);

    public IEnumerable<Message> FromCatalogues(string code) => catalogues[code].SelectMany(ReadCatalogue);

    private static IEnumerable<string> FilesIn(string folder, string pattern)
    {
        var withoutLinks = new EnumerationOptions
        {
            RecurseSubdirectories = true,
            AttributesToSkip = FileAttributes.ReparsePoint,
        };
        return Directory.EnumerateFiles(folder, pattern, withoutLinks).Order(StringComparer.Ordinal);
    }

    private static string EnglishFileOf(string path) => Path.Join(Path.GetDirectoryName(path), "en.json");

    private static IEnumerable<Message> ReadJson(string path)
    {
        var english = TextsIn(EnglishFileOf(path));
        return TextsIn(path)
            .Where(text => english.ContainsKey(text.Key))
            .Select(text => new Message(english[text.Key], text.Value));
    }

    private static Dictionary<string, string> TextsIn(string path)
    {
        using var json = JsonDocument.Parse(File.ReadAllText(path));
        return json
            .RootElement.EnumerateObject()
            .Where(property => property.Value.ValueKind == JsonValueKind.String)
            .DistinctBy(property => property.Name)
            .ToDictionary(property => property.Name, property => property.Value.GetString()!);
    }

    /// <summary>A catalogue has two tables, each with the length and the place of every text. The first text is its header.</summary>
    private static IEnumerable<Message> ReadCatalogue(string path)
    {
        byte[] bytes = File.ReadAllBytes(path);
        int count = NumberAt(8);
        int englishTable = NumberAt(12);
        int translatedTable = NumberAt(16);
        for (int index = 1; index < count; index++)
            yield return new Message(TextAt(englishTable + 8 * index), TextAt(translatedTable + 8 * index));

        int NumberAt(int place) => BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(place));

        string TextAt(int entry) => Encoding.UTF8.GetString(bytes, NumberAt(entry + 4), NumberAt(entry));
    }
}
