namespace CorpusPipeline.Reading.Formats;

/// <summary>Follows one element to its end by counting the tags of its name. Nesting takes no memory.</summary>
internal struct OpenElement
{
    private string? name;
    private int depth;

    public readonly bool IsOpen => depth > 0;

    /// <summary>Takes a start tag that <see cref="Follow"/> has just seen. It does nothing if one is open already.</summary>
    public void Open(string element)
    {
        if (!IsOpen)
            (name, depth) = (element, 1);
    }

    public void Follow(XmlToken kind, string element)
    {
        if (IsOpen && kind != XmlToken.EmptyTag && element == name)
            depth += kind == XmlToken.StartTag ? 1 : -1;
    }
}
