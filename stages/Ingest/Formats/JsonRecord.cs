using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Ingest.Formats;

/// <summary>A JSON object as a row of a table. Nested keys are named with dots, as in <c>meta.topic</c>.</summary>
internal sealed class JsonRecord : IDisposable
{
    private const int LongestPrefix = 200;
    private readonly JsonDocument document;

    private JsonRecord(JsonDocument document)
    {
        this.document = document;
        Flatten(document.RootElement, "");
    }

    public List<string> Names { get; } = [];

    public List<JsonElement> Values { get; } = [];

    /// <summary>Null if the text is not one object. The record is valid as long as the text is.</summary>
    public static JsonRecord? Parse(ReadOnlyMemory<byte> json)
    {
        // Files joined with cat keep their byte-order marks.
        if (json.Span.StartsWith(Encoding.UTF8.Preamble))
            json = json[Encoding.UTF8.Preamble.Length..];
        if (!json.Span.TrimStart(Spans.WhiteSpace).StartsWith("{"u8))
            return null;

        try
        {
            return new JsonRecord(JsonDocument.Parse(json));
        }
        catch (JsonException)
        {
            return null;
        }
    }

    public string? Text(int column) => TextOf(Values[column]);

    /// <summary>Null if there is no such key.</summary>
    public string? Text(string name)
    {
        int column = Names.IndexOf(name);
        return column < 0 ? null : Text(column);
    }

    public void Dispose() => document.Dispose();

    private void Flatten(JsonElement record, string prefix)
    {
        foreach (var property in record.EnumerateObject())
        {
            string name = prefix + Unescape(JsonMarshal.GetRawUtf8PropertyName(property));
            if (property.Value.ValueKind == JsonValueKind.Object && name.Length <= LongestPrefix)
            {
                Flatten(property.Value, name + ".");
                continue;
            }

            Names.Add(name);
            Values.Add(property.Value);
        }
    }

    private static string? TextOf(JsonElement value)
    {
        try
        {
            return value.ValueKind switch
            {
                JsonValueKind.Null => null,
                JsonValueKind.String => value.GetString(),
                JsonValueKind.Array => string.Join(' ', value.EnumerateArray().Select(TextOf)),
                _ => value.GetRawText(),
            };
        }
        catch (InvalidOperationException)
        {
            // Text cut inside an emoji leaves half a surrogate pair, which the framework refuses.
            return Unescape(JsonMarshal.GetRawUtf8Value(value)[1..^1]);
        }
    }

    private static string Unescape(ReadOnlySpan<byte> raw) => Regex.Unescape(Encoding.UTF8.GetString(raw));
}
