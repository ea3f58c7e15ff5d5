using CorpusPipeline.Ingest;
using CorpusPipeline.Wording;
using Lucene.Net.Tartarus.Snowball;

namespace CorpusPipeline.Terms;

/// <summary>The stop lists embedded in Lucene, or the user's own.</summary>
internal static class StopWords
{
    private const string None = "none";
    private static readonly string[] SnowballLists =
    [
        "english",
        "danish",
        "dutch",
        "finnish",
        "french",
        "german",
        "hungarian",
        "italian",
        "norwegian",
        "portuguese",
        "russian",
        "spanish",
        "swedish",
    ];

    private static readonly Dictionary<string, string> OtherLists = new()
    {
        ["arabic"] = "Ar",
        ["armenian"] = "Hy",
        ["basque"] = "Eu",
        ["bulgarian"] = "Bg",
        ["catalan"] = "Ca",
        ["czech"] = "Cz",
        ["galician"] = "Gl",
        ["greek"] = "El",
        ["hindi"] = "Hi",
        ["indonesian"] = "Id",
        ["irish"] = "Ga",
        ["latvian"] = "Lv",
        ["persian"] = "Fa",
        ["romanian"] = "Ro",
        ["sorani"] = "Ckb",
        ["turkish"] = "Tr",
    };

    public static IEnumerable<string> All => SnowballLists.Concat(OtherLists.Keys).Append(None);

    public static bool IsBuiltIn(string name) => All.Contains(name, StringComparer.OrdinalIgnoreCase);

    /// <summary>The list's words, split and folded as a document's are.</summary>
    public static SortedSet<string> Load(IngestOptions options)
    {
        var text = new TextBuffer();
        foreach (string line in ReadList(options.StopWords).Split('\n'))
            text.Append(line.Split('|', '#')[0] + "\n");

        var words = new SortedSet<string>(StringComparer.Ordinal);
        var reader = new WordReader(options);
        for (int at = 0; at < text.Length;)
        {
            if (reader.Read(text.Span, ref at) is { IsEmpty: false } word)
                words.Add(WordReader.Compose(word).ToString());
        }

        return words;
    }

    private static string ReadList(string name)
    {
        if (!IsBuiltIn(name))
        {
            if (File.Exists(name))
                return TextDecoder.ReadFile(name);
            throw new SettingException(
                $"⟦StopWords⟧ '{name}' is neither a file nor a known list.{Names.Suggest(name, All)}\n"
                    + $"The lists are: {string.Join(", ", All)}."
            );
        }

        name = name.ToLowerInvariant();
        if (name == None)
            return "";
        string resource = OtherLists.TryGetValue(name, out string? code)
            ? $"{code}.stopwords.txt"
            : $"Snowball.{name}_stop.txt";
        using var list = new StreamReader(
            typeof(SnowballProgram).Assembly.GetManifestResourceStream(
                $"Lucene.Net.Analysis.Common.Analysis.{resource}"
            )!
        );
        return list.ReadToEnd();
    }
}
