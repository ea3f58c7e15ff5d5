using System.Text;
using System.Text.Json;
using CorpusPipeline.Reading.Sources;

namespace CorpusPipeline.Reading.Formats;

/// <summary>What the first bytes of a JSON file say about where its records are.</summary>
internal static class JsonHead
{
    // The keys under which data sets and web services list their records.
    private const string ListKeys =
        "data rows records documents docs items results articles examples instances entries posts reviews texts train";

    /// <summary>An object with a key, or an array of those or of strings. Wikitext starts with brackets too.</summary>
    public static bool StartsRecords(ReadOnlySpan<byte> start)
    {
        if (start is not [(byte)'{' or (byte)'[', ..])
            return false;
        var reader = new Utf8JsonReader(start, isFinalBlock: false, default);
        try
        {
            if (start[0] == '[')
                reader.Read();
            // The head may end inside a long string.
            if (!reader.Read())
                return start[1..].TrimStart(Spans.WhiteSpace).StartsWith("\""u8)
                    && start.Length > OpenInput.HeadSize / 2;
            if (reader.TokenType == JsonTokenType.String)
                return !reader.Read() || reader.TokenType == JsonTokenType.String || IsAllRead(start, reader);
            if (reader.TokenType != JsonTokenType.StartObject || !reader.Read())
                return false;

            // The first record of an array may be empty.
            return reader.TokenType == JsonTokenType.PropertyName || (start[0] == '[' && reader.Read());
        }
        catch (JsonException)
        {
            return false;
        }
    }

    /// <summary>Whether the first value is an array, or an object that is broken into lines on purpose.</summary>
    public static bool SpansLines(ReadOnlySpan<byte> start)
    {
        var line = start.FirstLine().TrimEnd(Spans.WhiteSpace);
        return start.StartsWith("["u8)
            || (
                line.Length < start.TrimEnd(Spans.WhiteSpace).Length
                && line is [.., (byte)'{' or (byte)'[' or (byte)',']
            );
    }

    /// <summary>Where the array starts, if the file is one object around a list of records; else null.</summary>
    public static int? StartOfWrappedList(ReadOnlySpan<byte> start, ReadingOptions options)
    {
        var reader = new Utf8JsonReader(start, isFinalBlock: false, default);
        int? list = null;
        try
        {
            while (reader.Read() && (reader.CurrentDepth > 0 || reader.TokenType == JsonTokenType.StartObject))
            {
                if (reader.TokenType != JsonTokenType.PropertyName || reader.CurrentDepth != 1)
                    continue;
                string key = Encoding.UTF8.GetString(reader.ValueSpan);
                var value = start[(int)reader.BytesConsumed..].TrimStart(Spans.WhiteSpace);
                if (IsOwnText(key, options))
                    return null;
                if (
                    ListKeys.Split(' ').Contains(key, StringComparer.OrdinalIgnoreCase)
                    && value.StartsWith("["u8)
                    && StartsRecords(value)
                )
                    list ??= start.Length - value.Length;
            }
        }
        catch (JsonException)
        {
            return null;
        }

        bool hasEnded = reader.CurrentDepth == 0 && reader.TokenType == JsonTokenType.EndObject;
        return hasEnded && !IsAllRead(start, reader) ? null : list;
    }

    /// <summary>A data set's description is not its text.</summary>
    private static bool IsOwnText(string key, ReadingOptions options) =>
        Columns.MayBeText(key, options) && (options.TextColumns.Count > 0 || key != "description");

    private static bool IsAllRead(ReadOnlySpan<byte> json, in Utf8JsonReader reader) =>
        json[(int)reader.BytesConsumed..].TrimStart(Spans.WhiteSpace).IsEmpty;
}
