using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;

namespace CorpusPipeline.Reading.Formats;

/// <summary>
/// The fast path beside <see cref="JsonRecord.Parse"/>. Most files repeat one set of keys, so it compares all that
/// stands between the values with the last record that was parsed, and looks only for the ends of the values. A record
/// with other keys, other spacing or a list is left to the parser.
/// </summary>
internal sealed partial class JsonScanner
{
    private static readonly SearchValues<byte> EndsOfLiteral = SearchValues.Create(",} \t\r\n"u8);

    private readonly List<byte[]> gaps = [];
    private readonly List<JsonField> values = [];
    private List<string> names = [];

    /// <summary>The same as <see cref="JsonRecord.Parse"/>, but valid only until the next call.</summary>
    public JsonRecord? Read(ReadOnlyMemory<byte> json)
    {
        if (gaps.Count > 0 && TryScan(json))
            return new JsonRecord(names, values);

        var parsed = JsonRecord.Parse(json);
        if (parsed is not null && parsed.Values.TrueForAll(value => value.Raw[0] is not ((byte)'[' or (byte)'{')))
            Learn(parsed, json.Span);
        return parsed;
    }

    private bool TryScan(ReadOnlyMemory<byte> json)
    {
        var bytes = json.Span;
        int at = 0;
        values.Clear();
        for (int column = 0; column < names.Count; column++)
        {
            if (!bytes[at..].StartsWith(gaps[column]))
                return false;
            at += gaps[column].Length;

            int length = LengthOfValue(bytes[at..]);
            if (length == 0)
                return false;
            values.Add(new(json.Slice(at, length)));
            at += length;
        }

        return bytes[at..].SequenceEqual(gaps[^1]);
    }

    /// <summary>Notes what stands before each value, and after the last.</summary>
    private void Learn(JsonRecord parsed, ReadOnlySpan<byte> json)
    {
        gaps.Clear();
        int end = 0;
        foreach (var value in parsed.Values)
        {
            // The parser makes no copy, so a value is a part of the record's own bytes.
            _ = json.Overlaps(value.Raw, out int start);
            gaps.Add(json[end..start].ToArray());
            end = start + value.Raw.Length;
        }

        gaps.Add(json[end..].ToArray());
        names = parsed.Names;
    }

    /// <summary>0 unless a sound string, number, truth value or null starts here.</summary>
    private static int LengthOfValue(ReadOnlySpan<byte> json)
    {
        const int LongestLiteral = 32;
        if (json.StartsWith((byte)'"'))
            return JsonString.LengthAt(json);

        int length = json.AtMost(LongestLiteral).IndexOfAny(EndsOfLiteral);
        if (length < 0)
            return 0;
        Span<char> literal = stackalloc char[length];
        Encoding.Latin1.GetChars(json[..length], literal);
        return Literal().IsMatch(literal) ? length : 0;
    }

    [GeneratedRegex(@"^(?:-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?|true|false|null)\z")]
    private static partial Regex Literal();
}
