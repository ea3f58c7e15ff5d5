using System.Buffers;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace CorpusPipeline.Reading.Formats;

/// <summary>A value of a record. One that <see cref="JsonScanner"/> has found is only its bytes, and is never a list.</summary>
internal readonly struct JsonField
{
    private static readonly string[] MessageKeys = ["content", "value", "text"];

    private readonly ReadOnlyMemory<byte> scanned;

    public JsonField(ReadOnlyMemory<byte> scanned) => this.scanned = scanned;

    public JsonField(JsonElement parsed) => Parsed = parsed;

    /// <summary>Undefined for a scanned value.</summary>
    public JsonElement Parsed { get; }

    /// <summary>As it stands in the file.</summary>
    public ReadOnlySpan<byte> Raw => IsScanned ? scanned.Span : JsonMarshal.GetRawUtf8Value(Parsed);

    public bool IsString => Raw[0] == '"';

    public bool IsList => Raw[0] == '[';

    public bool IsNull => Raw[0] == 'n';

    public bool HoldsProse => IsString ? ColumnSizes.MayBeProse(Raw) : !IsScanned && HasProseInside(Parsed);

    private bool IsScanned => !scanned.IsEmpty;

    /// <summary>A list gives all its items, and a chat all that is said in it.</summary>
    public string? Text()
    {
        if (!IsScanned)
            return TextOf(Parsed);
        if (IsString)
            return Unescape(Raw[1..^1]);
        return IsNull ? null : Encoding.UTF8.GetString(Raw);
    }

    /// <summary>The same as UTF-8, which may lie in the record or in the buffer. Null is empty.</summary>
    public ReadOnlyMemory<byte> Utf8Text(ArrayBufferWriter<byte> buffer)
    {
        if (!IsString)
            return Encoding.UTF8.GetBytes(Text() ?? "");
        return IsScanned && !Raw.Contains((byte)'\\') ? scanned[1..^1] : JsonString.Unescape(Raw[1..^1], buffer);
    }

    /// <summary>For an id, label or title. A list gives its first item.</summary>
    public string? Single()
    {
        if (!IsList)
            return Text();
        return Parsed.GetArrayLength() == 0 ? null : TextOf(Parsed[0]);
    }

    public static string? TextOf(JsonElement value)
    {
        try
        {
            return value.ValueKind switch
            {
                JsonValueKind.Null => null,
                JsonValueKind.String => value.GetString(),
                JsonValueKind.Array => string.Join('\n', value.EnumerateArray().Select(TextOf)),
                JsonValueKind.Object => TextOfMessage(value),
                _ => value.GetRawText(),
            };
        }
        catch (InvalidOperationException) when (value.ValueKind == JsonValueKind.String)
        {
            // Text cut inside an emoji leaves half a surrogate pair, which the framework refuses.
            return Unescape(JsonMarshal.GetRawUtf8Value(value)[1..^1]);
        }
    }

    public static string NameOf(JsonProperty property) => Unescape(JsonMarshal.GetRawUtf8PropertyName(property));

    /// <summary>For what stands between the quotes of a sound string.</summary>
    public static string Unescape(ReadOnlySpan<byte> raw) => Regex.Unescape(Encoding.UTF8.GetString(raw));

    /// <summary>What a turn of a chat says. Of another object its values count, and never its keys.</summary>
    private static string? TextOfMessage(JsonElement message)
    {
        var properties = message
            .EnumerateObject()
            .Select(property => (Name: NameOf(property), property.Value))
            .ToList();
        var said = properties.FindAll(property => MessageKeys.Contains(property.Name));
        bool isTurn = properties.Exists(property => property.Name is "role" or "type");
        var texts = said.Count > 0 || isTurn ? said : properties;
        return string.Join('\n', texts.Select(property => TextOf(property.Value)));
    }

    private static bool HasProseInside(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Array => value.EnumerateArray().Any(item => new JsonField(item).HoldsProse),
            JsonValueKind.Object => value.EnumerateObject().Any(each => new JsonField(each.Value).HoldsProse),
            _ => false,
        };
}
