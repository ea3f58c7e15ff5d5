using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace CorpusPipeline.Common;

/// <summary>The one style of every JSON file and message: snake_case keys and lower-case choices.</summary>
internal static class Json
{
    private static readonly JsonSerializerOptions Indented = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        WriteIndented = true,
        NewLine = "\n",
        RespectNullableAnnotations = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters = { new JsonStringEnumConverter(new LowerCase(), allowIntegerValues: false) },
    };

    public static string Write<T>(T value) => JsonSerializer.Serialize(value, Indented) + "\n";

    public static JsonElement ToElement<T>(T value) => JsonSerializer.SerializeToElement(value, Indented);

    public static T FromElement<T>(JsonElement element) => element.Deserialize<T>(Indented)!;

    public static T Parse<T>(string json) => JsonSerializer.Deserialize<T>(json, Indented) ?? throw new JsonException("It holds only null.");

    /// <summary>Reads a stored file, looking at its version first, since a newer one may not parse.</summary>
    public static T ReadVersioned<T>(string path, int newestVersion)
    {
        string json = TextDecoder.ReadFile(path);
        try
        {
            using var document = JsonDocument.Parse(json);
            if (document.RootElement is { ValueKind: JsonValueKind.Object } root && root.TryGetProperty("format_version", out var version)
                && version.ValueKind == JsonValueKind.Number && version.GetDouble() > newestVersion)
            {
                throw CorpusException.NewerFormat(path, version, newestVersion);
            }

            return Parse<T>(json);
        }
        catch (JsonException exception)
        {
            throw new CorpusException($"{path}: is truncated, altered or not ours: {exception.Message}", exception);
        }
    }

    private sealed class LowerCase : JsonNamingPolicy
    {
        public override string ConvertName(string name) => name.ToLowerInvariant();
    }
}
