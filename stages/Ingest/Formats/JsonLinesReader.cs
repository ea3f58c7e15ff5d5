using System.Net;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using CorpusPipeline.Common;
using CorpusPipeline.Ingest.Sources;

namespace CorpusPipeline.Ingest.Formats;

/// <summary>A JSON object on each line. Nested keys are named with dots, as in <c>meta.topic</c>.</summary>
internal sealed class JsonLinesReader(InputFile file, DocumentSink sink)
{
    private readonly List<string> names = [];
    private readonly List<JsonElement> values = [];
    private string[] knownNames = [];
    private string? textName;
    private Columns? columns;

    public static bool Recognises(ReadOnlySpan<byte> start)
    {
        if (start is not [(byte)'{' or (byte)'[', ..])
            return false;
        var reader = new Utf8JsonReader(start, isFinalBlock: false, default);
        try
        {
            if (start[0] == '[')
                reader.Read();
            return reader.Read() && reader.TokenType == JsonTokenType.StartObject && reader.Read() && reader.TokenType == JsonTokenType.PropertyName;
        }
        catch (JsonException)
        {
            // Wikitext and templates start with a brace too.
            return false;
        }
    }

    public void Read(ByteScanner input) => PlainReader.ForEachLine(input, sink, ReadLine);

    private void ReadLine(ReadOnlySpan<byte> line, long number)
    {
        // Files joined with cat keep their byte-order marks.
        line = line.StartsWith(Encoding.UTF8.Preamble) ? line[3..] : line;
        try
        {
            using var record = JsonDocument.Parse(Utf8.IsValid(line) ? line.ToArray() : Recode(line));
            if (record.RootElement.ValueKind != JsonValueKind.Object)
                throw new JsonException();
            names.Clear();
            values.Clear();
            Flatten(record.RootElement, "");
            Add(number);
        }
        catch (JsonException)
        {
            string advice = textName is null ? " (for a JSON array or indented JSON, jq -c writes an object a line)" : "";
            sink.Damaged(file.Name, $"line {number}", $"it is not one whole JSON object{advice}");
        }
    }

    private byte[] Recode(ReadOnlySpan<byte> line)
    {
        var text = new TextBuffer();
        if (TextDecoder.Decode(line, sink.Options.Encoding, text) is { } repair)
            sink.Repair(repair);
        return Encoding.UTF8.GetBytes(text.Characters, 0, text.Length);
    }

    private void Flatten(JsonElement record, string prefix)
    {
        foreach (var property in record.EnumerateObject())
        {
            string name = prefix + Unescape(JsonMarshal.GetRawUtf8PropertyName(property));
            if (property.Value.ValueKind == JsonValueKind.Object)
            {
                Flatten(property.Value, name + ".");
                continue;
            }

            names.Add(name);
            values.Add(property.Value);
        }
    }

    private void Add(long number)
    {
        textName ??= names[Columns.Choose(names, [.. names.Where((_, i) => values[i].ValueKind == JsonValueKind.String)], file, sink.Options).Text];
        if (columns is null || !names.SequenceEqual(knownNames))
            (columns, knownNames) = (Columns.Find(names, textName, sink.Options), [.. names]);
        if (columns.Text < 0)
        {
            sink.Skip(Reasons.NoTextField);
            return;
        }

        var document = columns.Describe(Value, number, file, sink.Options);
        byte[] text = Encoding.UTF8.GetBytes(Value(columns.Text) ?? "");
        bool isExtractor = sink.Options.Format == InputFormat.WikiExtractor
            || (names.IndexOf("url") is >= 0 and var url && Value(url)?.Contains("curid=", StringComparison.Ordinal) == true);
        sink.Add(document, isExtractor && document.Title is { } title ? WikiExtractorReader.WithoutTitle(text, WebUtility.HtmlDecode(title)) : text);
    }

    private string? Value(int column) => Text(values[column]);

    private static string? Text(JsonElement value)
    {
        try
        {
            return value.ValueKind switch
            {
                JsonValueKind.Null => null,
                JsonValueKind.String => value.GetString(),
                JsonValueKind.Array => string.Join(' ', value.EnumerateArray().Select(Text)),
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
