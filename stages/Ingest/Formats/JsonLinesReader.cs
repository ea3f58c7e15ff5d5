using System.Text.Json;
using System.Text.Unicode;
using CorpusPipeline.Ingest.Sources;

namespace CorpusPipeline.Ingest.Formats;

/// <summary>A JSON object on each line.</summary>
internal sealed class JsonLinesReader : IFormatReader
{
    public InputFormat Format => InputFormat.Jsonl;

    public bool Recognises(OpenInput input) =>
        StartsObject(input.Start) || input.IsNamedAs(".jsonl") || input.IsNamedAs(".ndjson");

    public IEnumerable<InputItem> Read(OpenInput input)
    {
        var table = new JsonTable(input);
        NoteEarlyKeys(input.Bytes.PeekMemory(OpenInput.HeadSize), table);
        foreach (var line in InputLine.ReadAll(input))
        {
            if (line.SkipReason is { } reason)
            {
                yield return new SkippedInput(reason);
                continue;
            }

            var json = TextDecoder.ToUtf8(line.Bytes, input.Options.Encoding, out string? repair);
            if (repair is not null)
                yield return new RepairedInput(repair);

            using var record = JsonRecord.Parse(json);
            yield return record is null ? NoObject(input, line, table) : table.Describe(record, line.Number);
        }
    }

    private static bool StartsObject(ReadOnlySpan<byte> start)
    {
        if (start is not [(byte)'{' or (byte)'[', ..])
            return false;
        var reader = new Utf8JsonReader(start, isFinalBlock: false, default);
        try
        {
            if (start[0] == '[')
                reader.Read();
            bool opens = reader.Read() && reader.TokenType == JsonTokenType.StartObject;
            return opens && reader.Read() && reader.TokenType == JsonTokenType.PropertyName;
        }
        catch (JsonException)
        {
            // Wikitext and templates start with a brace too.
            return false;
        }
    }

    /// <summary>The first record may lack a key, so the choice of columns looks a little further.</summary>
    private static void NoteEarlyKeys(ReadOnlyMemory<byte> head, JsonTable table)
    {
        foreach (var range in head.Span.Split((byte)'\n'))
        {
            using var record = Utf8.IsValid(head.Span[range]) ? JsonRecord.Parse(head[range]) : null;
            if (record is not null)
                table.NoteKeys(record);
        }
    }

    private static DamagedInput NoObject(OpenInput input, InputLine line, JsonTable table)
    {
        string hint = table.HasKeys ? "" : " (for a JSON array or indented JSON, jq -c writes an object a line)";
        return input.Damage($"line {line.Number}", $"it is not one whole JSON object{hint}");
    }
}
