using System.Net;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using CorpusPipeline.Ingest.Sources;

namespace CorpusPipeline.Ingest.Formats;

/// <summary>A JSON object on each line. Nested keys are named with dots, as in <c>meta.topic</c>.</summary>
internal sealed class JsonLinesReader(InputFile file, DocumentSink sink)
{
    private const int LongestPrefix = 200;
    private readonly List<string> names = [];
    private readonly List<JsonElement> values = [];

    // Whether each has held a string.
    private readonly OrderedDictionary<string, bool> earlyKeys = [];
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

    public void Read(ByteScanner input)
    {
        // The first record may lack a key, so the choice of columns looks a little further.
        var head = input.Peek(FormatDetector.HeadSize);
        foreach (var line in head.Split((byte)'\n'))
        {
            using var record = Utf8.IsValid(head[line]) ? Parse(head[line]) : null;
            if (record is not null)
                NoteKeys();
        }

        PlainReader.ForEachLine(input, sink, ReadLine);
    }

    private void ReadLine(ReadOnlySpan<byte> line, long number)
    {
        using var record = Parse(Utf8.IsValid(line) ? line : Recode(line));
        if (record is not null)
            Add(number);
        else
            sink.Damaged(file.Name, $"line {number}", "it is not one whole JSON object" + (earlyKeys.Count == 0 ? " (for a JSON array or indented JSON, jq -c writes an object a line)" : ""));
    }

    /// <summary>Fills the names and values, which last until the result is disposed; null if the line is no object.</summary>
    private JsonDocument? Parse(ReadOnlySpan<byte> line)
    {
        // Files joined with cat keep their byte-order marks.
        line = (line.StartsWith(Encoding.UTF8.Preamble) ? line[3..] : line).TrimStart(FormatDetector.WhiteSpace);
        try
        {
            var record = line.StartsWith("{"u8) ? JsonDocument.Parse(line.ToArray()) : null;
            names.Clear();
            values.Clear();
            if (record is not null)
                Flatten(record.RootElement, "");
            return record;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private void NoteKeys()
    {
        foreach (var (name, value) in names.Zip(values))
            earlyKeys[name] = earlyKeys.GetValueOrDefault(name) || value.ValueKind == JsonValueKind.String;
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
            if (property.Value.ValueKind == JsonValueKind.Object && name.Length <= LongestPrefix)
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
        if (textName is null)
        {
            NoteKeys();
            textName = earlyKeys.GetAt(Columns.Choose([.. earlyKeys.Keys], [.. earlyKeys.Keys.Where(key => earlyKeys[key])], file, sink.Options).Text).Key;
        }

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
