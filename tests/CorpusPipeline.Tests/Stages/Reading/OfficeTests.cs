using System.IO.Compression;

namespace CorpusPipeline.Tests;

public class OfficeTests : Scratch
{
    private const string Odt = "application/vnd.oasis.opendocument.text";

    [Fact]
    public void Word_keeps_its_notes_and_drops_deletions_and_field_codes()
    {
        string path = Package(
            "essay",
            ("[Content_Types].xml", ""),
            ("word/document.xml",
                "<w:p><w:t>f</w:t><w:del><w:delText>leak</w:delText></w:del><w:ins><w:t>ig</w:t></w:ins><w:br/>"
                + "<w:instrText>LEAK</w:instrText><w:moveFrom><w:t>leak</w:t></w:moveFrom><mc:Choice><w:t>plum</w:t></mc:Choice>"
                + "<mc:Fallback><w:t>leak</w:t></mc:Fallback></w:p>"),
            ("word/footnotes.xml", "<w:p><w:t>pear</w:t></w:p>"),
            ("word/comments.xml", "<w:p><w:t>leak</w:t></w:p>"),
            ("docProps/core.xml", "<c><dc:title>Figs</dc:title></c>")
        );
        Assert.Equal(["fig plum pear"], Words(path));
        Assert.Equal("Figs", Rows(Ingest(path)).Single().Title);
    }

    [Fact]
    public void OpenDocument_drops_tracked_changes_and_comments()
    {
        const string Content =
            "<d><office:styles>leak</office:styles><office:body><text:tracked-changes><text:p>leak</text:p></text:tracked-changes>"
            + "<text:h>f<text:span>ig</text:span></text:h><text:p>pl<office:annotation><text:p>leak</text:p></office:annotation>um"
            + "<text:s/>pear<svg:desc>leak</svg:desc></text:p></office:body></d>";
        Assert.Equal(["fig plum pear"], Words(Package("a.odt", ("mimetype", Odt), ("content.xml", Content))));
    }

    [Theory]
    [InlineData("a.odt", "content.xml", "<a>", "nested over 1000 deep")]
    [InlineData("a.odt", "content.xml", "fig fig fig ", "unpacks to over 1 MiB")]
    public void A_package_that_unpacks_to_too_much_is_refused(string name, string part, string filling, string cause)
    {
        string path = Package(name, ("mimetype", Odt), (part, string.Concat(Enumerable.Repeat(filling, 200_000))));
        Assert.Matches($"{name}: skipped, as .*{cause}", Refusal(path, Verbatim with { MaxDocumentMib = 1 }));
    }

    [Fact]
    public void Slides_are_told_how_to_convert_them() =>
        Assert.Contains("soffice", Refusal(Package("a.pptx", ("[Content_Types].xml", ""), ("ppt/presentation.xml", ""))));

    private string Package(string name, params (string Name, string Text)[] parts)
    {
        using var zip = ZipFile.Open(At(name), ZipArchiveMode.Create);
        foreach (var part in parts)
        {
            using var entry = zip.CreateEntry(part.Name).Open();
            entry.Write(Make.Bytes(part.Text));
        }

        return At(name);
    }
}
