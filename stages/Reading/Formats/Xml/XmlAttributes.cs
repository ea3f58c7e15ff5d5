namespace CorpusPipeline.Reading.Formats;

/// <summary>Walks over the attributes in the inside of a tag. Those without quotation marks are passed by.</summary>
internal ref struct XmlAttributes(ReadOnlySpan<byte> tag)
{
    private ReadOnlySpan<byte> rest = tag;

    /// <summary>In lower case, without a prefix.</summary>
    public string Name { get; private set; } = "";

    /// <summary>Still escaped.</summary>
    public ReadOnlySpan<byte> Value { get; private set; }

    public bool MoveNext()
    {
        while (rest.IndexOf((byte)'=') is >= 0 and var sign)
        {
            var before = rest[..sign].TrimEnd(Spans.WhiteSpace);
            rest = rest[(sign + 1)..].TrimStart(Spans.WhiteSpace);
            if (rest is not [(byte)'"' or (byte)'\'', .. var quoted])
                continue;

            Name = XmlTokens.NameOf(before[(before.LastIndexOfAny(Spans.WhiteSpace) + 1)..]);
            Value = quoted[..quoted.OrEnd(quoted.IndexOf(rest[0]))];
            rest = quoted[Math.Min(quoted.Length, Value.Length + 1)..];
            return true;
        }

        return false;
    }
}
