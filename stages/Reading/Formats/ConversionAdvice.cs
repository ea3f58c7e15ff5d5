using CorpusPipeline.Reading.Sources;

namespace CorpusPipeline.Reading.Formats;

/// <summary>How to get at the text of the files that people have, and that are not read here.</summary>
internal static class ConversionAdvice
{
    /// <summary>Null for images and the like.</summary>
    public static string? For(OpenInput input)
    {
        if (input.Head.StartsWith("%PDF-"u8))
            return "Convert each PDF to text first, as with: pdftotext FILE.pdf";
        if (input.Head.StartsWith("%!PS"u8))
            return "Convert each PostScript file to text first, as with: ps2ascii FILE.ps FILE.txt";
        if (input.Head.StartsWith(@"{\rtf"u8) || input.Extension is ".doc" or ".wpd" or ".pages")
            return "Convert each to Word's format first, as with: soffice --convert-to docx FILE";
        if (input.Extension is ".ods" or ".numbers")
            return "Convert each to Excel's format first, as with: soffice --convert-to xlsx FILE";
        bool isSlides = input.Extension is ".ppt" or ".pptx" or ".odp";
        return isSlides ? "Convert each to text first, with soffice --convert-to pdf and then pdftotext." : null;
    }
}
