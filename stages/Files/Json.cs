using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Files;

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
        Converters =
        {
            new JsonStringEnumConverter(new LowerCase(), allowIntegerValues: false),
            new WholeNumberConverter<int>(),
            new WholeNumberConverter<long>(),
        },
    };

    /// <summary>For the native build, which sets it before anything is read or written.</summary>
    public static void ResolveTypesWith(IJsonTypeInfoResolver resolver) => Indented.TypeInfoResolver = resolver;

    public static string Write<T>(T value) => EscapeUnprintable(JsonSerializer.Serialize(value, Indented)) + "\n";

    /// <summary>The same text, without ever holding all of it.</summary>
    public static void Write<T>(T value, TextWriter output)
    {
        using var pieces = new PrintablePieces(output);
        JsonSerializer.Serialize(pieces, value, Indented);
        output.Write('\n');
    }

    public static JsonElement ToElement<T>(T value) => JsonSerializer.SerializeToElement(value, Indented);

    public static T FromElement<T>(JsonElement element) => element.Deserialize<T>(Indented)!;

    public static T Parse<T>(string json) =>
        JsonSerializer.Deserialize<T>(json, Indented) ?? throw new JsonException("It holds only null.");

    /// <summary>Parses a stored file, looking at its version first, since a newer one may not parse.</summary>
    /// <param name="json">The file's text.</param>
    /// <param name="path">For messages.</param>
    /// <param name="newestVersion">The newest that this release reads.</param>
    /// <param name="mayBeHandWritten">If so, an unknown key is taken for a slip, and named.</param>
    public static T ParseStored<T>(string json, string path, int newestVersion, bool mayBeHandWritten = false)
    {
        using var document = ParseSyntax(json, path);
        var root = document.RootElement;
        if (root.ValueKind != JsonValueKind.Object)
            throw new CorpusException($"{path}: is not ours: it holds no JSON object.");
        if (
            root.TryGetProperty("format_version", out var version)
            && version.ValueKind == JsonValueKind.Number
            && version.GetDouble() > newestVersion
        )
            throw CorpusException.NewerFormat(path, version, newestVersion);
        if (mayBeHandWritten)
            RefuseUnknownKeys<T>(root, path);

        try
        {
            return Parse<T>(json);
        }
        catch (JsonException exception)
        {
            throw new CorpusException($"{path}: is altered or not ours: {InTheFilesTerms(exception)}.", exception);
        }
    }

    private static void RefuseUnknownKeys<T>(JsonElement root, string path)
    {
        Indented.MakeReadOnly(populateMissingResolver: true);
        string[] known = [.. Indented.GetTypeInfo(typeof(T)).Properties.Select(property => property.Name)];
        if (root.EnumerateObject().Select(entry => entry.Name).Except(known).FirstOrDefault() is { } unknown)
            throw new CorpusException($"{path}: unknown key '{unknown}'.{Names.Suggest(unknown, known)}");
    }

    private static JsonDocument ParseSyntax(string json, string path)
    {
        try
        {
            return JsonDocument.Parse(json);
        }
        catch (JsonException exception)
        {
            throw new CorpusException(
                $"{path}: is truncated, altered or not ours: line {exception.LineNumber + 1} is not valid JSON.",
                exception
            );
        }
    }

    /// <summary>The serialiser's own messages name .NET types.</summary>
    private static string InTheFilesTerms(JsonException exception)
    {
        string key = exception.Path?.TrimStart('$', '.') ?? "";
        if (exception.Message.Split("missing required properties including: ") is [_, var missing])
            return $"{(key.Length == 0 ? "it" : $"'{key}'")} lacks {missing.TrimEnd('.')}";
        return $"'{key}', on line {exception.LineNumber + 1}, has a value that it cannot take";
    }

    /// <summary>The relaxed encoder lets through the characters that reverse text in a terminal.</summary>
    private static string EscapeUnprintable(string json) =>
        Ascii.IsValid(json)
            ? json
            : string.Concat(
                json.EnumerateRunes().Select(rune => Show.IsPrintable(rune) ? rune.ToString() : $"\\u{rune.Value:X4}")
            );

    /// <summary>The serialiser writes whole values at a time, so no character is split.</summary>
    private sealed class PrintablePieces(TextWriter output) : MemoryStream
    {
        public override void Write(ReadOnlySpan<byte> buffer) =>
            output.Write(EscapeUnprintable(Encoding.UTF8.GetString(buffer)));

        public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));
    }

    private sealed class LowerCase : JsonNamingPolicy
    {
        public override string ConvertName(string name) => name.ToLowerInvariant();
    }
}
