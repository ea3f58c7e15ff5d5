using System.Globalization;
using CorpusPipeline.Ingest;
using CorpusPipeline.Ingest.Sources;
using CorpusPipeline.Terms;
using CorpusPipeline.Wording;
using Tomlyn;
using Tomlyn.Model;

namespace CorpusPipeline.Cli;

/// <summary>A TOML file of <c>inputs</c> and any of <c>run</c>'s options. Paths in it are relative to the file.</summary>
internal sealed class Config
{
    private const string InputsKey = "inputs", VersionKey = "format_version";
    private const long NewestVersion = 1;
    private readonly Dictionary<string, string[]> values = [];

    public Config(string path)
    {
        Location = path;
        var table = Parse(path);
        if (table.TryGetValue(VersionKey, out object? version) && version is long and > NewestVersion)
            throw CorpusException.NewerFormat(path, version, NewestVersion);

        string[] known = [InputsKey, VersionKey, .. RunVerb.Verb.Flags.Where(flag => flag != Flags.Config).Select(flag => flag.Key)];
        foreach (var (written, value) in table)
        {
            string key = written.Replace('-', '_').ToLowerInvariant();
            if (value is TomlTable or TomlTableArray)
                throw new SettingException($"{path}: [{written}] is a section, and configs have none. Put its keys at the top.");
            if (!known.Contains(key))
                throw new SettingException($"{path}: unknown key '{written}'.{Names.Suggest(key, known)}");
            IEnumerable<object?> items = value is TomlArray array ? array : [value];
            if (!values.TryAdd(key, [.. items.Select(item => Resolve(key, Convert.ToString(item, CultureInfo.InvariantCulture) ?? ""))]))
                throw new SettingException($"{path}: '{key}' is set twice.");
        }
    }

    public string Location { get; }

    public string[]? Inputs => values.GetValueOrDefault(InputsKey);

    public string[]? this[Flag flag] => values.GetValueOrDefault(flag.Key);

    private static TomlTable Parse(string path)
    {
        try
        {
            return TomlSerializer.Deserialize<TomlTable>(TextDecoder.ReadFile(path)) ?? [];
        }
        catch (TomlException exception)
        {
            throw new SettingException($"{path}: is not valid TOML: {exception.Message.Split('\n')[0].Trim()}");
        }
    }

    private string Resolve(string key, string value)
    {
        bool isPath = key == InputsKey ? value != InputFile.StandardInput : key == Flags.Output.Key || (key == IngestFlags.StopWords.Key && !StopWords.IsBuiltIn(value));
        return !isPath || value.Length == 0 || Path.IsPathRooted(value) ? value
            : Path.GetRelativePath(".", Path.Join(Path.GetDirectoryName(Path.GetFullPath(Location)), value));
    }
}
