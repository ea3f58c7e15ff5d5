using System.Text;
using System.Text.Json;

namespace CorpusPipeline.Reading.Formats;

/// <summary>A JSON object as a row of a table. Nested keys are named with dots, as in <c>meta.topic</c>.</summary>
internal sealed class JsonRecord(List<string> names, List<JsonField> values, JsonDocument? document = null)
    : IDisposable
{
    /// <summary>An object with a longer name is one value.</summary>
    public const int LongestPrefix = 200;

    public List<string> Names => names;

    public List<JsonField> Values => values;

    /// <summary>The text of a JSON string; null if it is not one.</summary>
    public static string? ParseString(ReadOnlyMemory<byte> json)
    {
        try
        {
            using var value = JsonDocument.Parse(json);
            return value.RootElement.ValueKind == JsonValueKind.String ? JsonField.TextOf(value.RootElement) : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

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
            var document = JsonDocument.Parse(json);
            var record = new JsonRecord([], [], document);
            record.Flatten(document.RootElement, "");
            return record;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <inheritdoc cref="JsonField.Text"/>
    public string? Text(int column) => Values[column].Text();

    /// <inheritdoc cref="JsonField.Single"/>
    public string? Single(int column) => Values[column].Single();

    /// <summary>Null if there is no such key.</summary>
    public string? Single(string name)
    {
        int column = Names.IndexOf(name);
        return column < 0 ? null : Single(column);
    }

    public void Dispose() => document?.Dispose();

    private void Flatten(JsonElement record, string prefix)
    {
        foreach (var property in record.EnumerateObject())
        {
            string name = prefix + JsonField.NameOf(property);
            if (property.Value.ValueKind == JsonValueKind.Object && name.Length <= LongestPrefix)
            {
                Flatten(property.Value, name + ".");
                continue;
            }

            Names.Add(name);
            Values.Add(new(property.Value));
        }
    }
}
