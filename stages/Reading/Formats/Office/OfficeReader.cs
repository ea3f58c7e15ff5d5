using CorpusPipeline.Reading.Sources;

namespace CorpusPipeline.Reading.Formats;

/// <summary>A Word, OpenDocument or EPUB file as one document.</summary>
internal sealed class OfficeReader : IFormatReader
{
    private static readonly string[] WordNotes = ["word/footnotes.xml", "word/endnotes.xml"];

    public InputFormat Format => InputFormat.Office;

    public bool IsBinary => true;

    public bool Recognises(OpenInput input) =>
        OfficePackage.Starts(input.Head)
        || (ZipEntries.Recognises(input.Head) && input.Extension is ".docx" or ".docm" or ".odt" or ".epub");

    public IEnumerable<InputItem> Read(OpenInput input)
    {
        using var seekable = input.OpenSeekable();
        using var package = new OfficePackage(seekable, input.Options);
        try
        {
            return Describe(package, input) is { } document ? [document] : [new SkippedInput(Reasons.BinaryFile)];
        }
        catch (RefusedPackageException refusal)
        {
            return refusal.AsItems(input);
        }
    }

    /// <summary>Null for slides and other packages.</summary>
    private static RawDocument? Describe(OfficePackage package, OpenInput input)
    {
        if (package.Has(Epub.Container))
            return Epub.Read(package, input);
        if (package.Read("mimetype").AsSpan().StartsWith("application/vnd.oasis.opendocument.text"u8))
            return Gather(["content.xml"], XmlDialects.OpenDocument, metadata: "meta.xml");

        // Word on the web calls it document2.xml.
        var names = package.Parts.Select(part => part.FullName);
        string? body = names.FirstOrDefault(name => name.StartsWith("word/document", StringComparison.Ordinal));
        return body is null ? null : Gather([body, .. WordNotes], XmlDialects.Word, metadata: "docProps/core.xml");

        RawDocument Gather(string[] parts, XmlDialect dialect, string metadata)
        {
            input.Fields = dialect.Name;
            var texts = parts.Select(part =>
                (ReadOnlyMemory<byte>)XmlRow.Read(package.Read(part), dialect).Text.Span.ToArray()
            );
            return input.Document(input.File.Source, dialect.Kind, Spans.JoinLines(texts)) with
            {
                Title = XmlRow.TitleOf(package.Read(metadata)),
            };
        }
    }
}
