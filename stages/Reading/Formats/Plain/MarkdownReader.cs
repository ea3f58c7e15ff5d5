using CorpusPipeline.Reading.Sources;

namespace CorpusPipeline.Reading.Formats;

/// <summary>A file that is one Markdown text. Only its name tells it from plain text.</summary>
internal sealed class MarkdownReader : IFormatReader
{
    public InputFormat Format => InputFormat.Markdown;

    public bool Recognises(OpenInput input) =>
        input.Extension is ".md" or ".markdown" or ".mdx" && input.Headers is not { IsHttp: true };

    public IEnumerable<InputItem> Read(OpenInput input) => WholeFileText.Read(input, ContentKind.Markdown);
}
