using System.Text;
using CorpusPipeline.Reading.Sources;

namespace CorpusPipeline.Reading.Formats;

/// <summary>
/// JSON records: one on each line, one after another, in an array, or in an array that an object wraps.
/// </summary>
internal sealed class JsonReader : IFormatReader
{
    // In these, the second byte of a character may be a backslash.
    private static readonly string[] CharsetsThatBreakJson = ["shift_jis", "gbk", "big5"];

    public InputFormat Format => InputFormat.Jsonl;

    public bool Recognises(OpenInput input) =>
        JsonHead.StartsRecords(input.Start) || input.IsNamedAs(".jsonl") || input.IsNamedAs(".ndjson");

    public IEnumerable<InputItem> Read(OpenInput input)
    {
        var table = new JsonTable(input);
        bool isNamedForLines = input.Extension is ".jsonl" or ".ndjson";
        int? wrappedList = isNamedForLines ? null : JsonHead.StartOfWrappedList(input.Start, input.Options);
        var items =
            wrappedList is not null || JsonHead.SpansLines(input.Start)
                ? ReadValues(input, table, wrappedList)
                : ReadLines(input, table);
        foreach (var item in items)
            yield return item;
        foreach (var doubt in table.Doubts())
            yield return doubt;
    }

    private static IEnumerable<InputItem> ReadLines(OpenInput input, JsonTable table)
    {
        var head = input.Bytes.PeekMemory(OpenInput.HeadSize);
        foreach (var range in head.Span.Split((byte)'\n'))
            table.NoteKeys(head[range]);

        foreach (var line in InputLine.ReadAll(input))
        {
            var items = line.SkipReason is { } reason
                ? [new SkippedInput(reason)]
                : Describe(input, table, line.Bytes, "line", line.Number);
            foreach (var item in items)
                yield return item;
        }
    }

    private static IEnumerable<InputItem> ReadValues(OpenInput input, JsonTable table, int? wrappedList)
    {
        var bytes = input.Bytes;
        bytes.SkipAny(Spans.WhiteSpace);
        bytes.Skip(wrappedList ?? 0);
        bool isArray = input.Start.StartsWith("["u8);
        NoteEarlyKeys(input.Head.ToArray(), isArray, table);

        long number = 0;
        var values = new JsonValues(bytes, input.Options.MaxDocumentBytes);
        foreach (var value in values.Read(isArray))
        {
            number++;
            var items = value is { } json
                ? Describe(input, table, json, "record", number)
                : [new SkippedInput(Reasons.OverSizeLimit)];
            foreach (var item in items)
                yield return item;
        }

        const int LongestRemark = 1024;
        if (wrappedList is not null && values.ReadRestOfObject() is not { Length: <= LongestRemark })
            yield return input.Warning("only its first list of records was read. Pick another out with jq.");
        if (bytes.SkipAny(Spans.WhiteSpace))
            throw UnreadableException.Unsupported(
                "JSON that goes on after a list of records",
                "Write an object on each line, as jq -c does."
            );
    }

    private static void NoteEarlyKeys(byte[] head, bool isArray, JsonTable table)
    {
        using var bytes = new ByteScanner(new MemoryStream(head));
        try
        {
            foreach (var value in new JsonValues(bytes, head.Length).Read(isArray))
                table.NoteKeys(value ?? default);
        }
        catch (DamageException)
        {
            // The head ends inside a record.
        }
    }

    private static InputItem[] Describe(
        OpenInput input,
        JsonTable table,
        ReadOnlyMemory<byte> stored,
        string unit,
        long number
    )
    {
        var json = TextDecoder.ToUtf8(stored, input.Options.Encoding, out string? repair);
        if (table.Describe(json, number) is { } item)
        {
            return repair switch
            {
                null => [item],
                Reasons.ReadAsWindows1252 => [new RepairedInput(repair), new UndeclaredInput(stored), item],
                _ => [new RepairedInput(repair), item],
            };
        }

        if (repair is not null && CharsetsThatBreakJson.Any(charset => IsRecordIn(charset, stored)))
        {
            const string Advice = "Name its charset with ⟦Encoding⟧: it is sound in shift_jis, gbk or big5.";
            throw new UnreadableException($"{unit} {number} is not UTF-8.\n{Advice}");
        }

        return [input.Damage($"{unit} {number}", "it is not one whole JSON object")];
    }

    private static bool IsRecordIn(string charset, ReadOnlyMemory<byte> stored)
    {
        using var record = JsonRecord.Parse(Encoding.UTF8.GetBytes(Charsets.Find(charset)!.GetString(stored.Span)));
        return record is not null;
    }
}
