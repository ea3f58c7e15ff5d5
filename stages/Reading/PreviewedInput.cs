using CorpusPipeline.Running;

namespace CorpusPipeline.Reading;

/// <summary>Shows the first documents of an input that can be read only once, and then gives all of it.</summary>
internal sealed class PreviewedInput(IDocumentInput input) : IDocumentInput
{
    private const int ItemOverhead = 64;
    private readonly Queue<InputItem> seen = new();
    private IEnumerator<InputItem>? items;

    public long BytesRead => input.BytesRead;

    public long? TotalBytes => input.TotalBytes;

    /// <summary>Reads until it has about this many bytes. A silent pipe cannot keep it from being cancelled.</summary>
    public List<RawDocument> Preview(int bytes, Job job)
    {
        foreach (var item in OrderedStage.ReadAhead(_ => FirstItems(bytes, job), job))
            seen.Enqueue(item);
        return [.. seen.OfType<RawDocument>()];
    }

    public IEnumerable<InputItem> Read(Job job)
    {
        using var rest = items ?? input.Read(job).GetEnumerator();
        while (seen.TryDequeue(out var item))
            yield return item;
        while (rest.MoveNext())
            yield return rest.Current;
    }

    /// <summary>For a caller that wanted only the preview.</summary>
    public void Close() => items?.Dispose();

    private IEnumerable<InputItem> FirstItems(long bytes, Job job)
    {
        items = input.Read(job).GetEnumerator();
        while (bytes > 0 && items.MoveNext())
        {
            var document = items.Current as RawDocument;
            bytes -= ItemOverhead + (document?.Content.Length ?? 0);
            yield return document is null ? items.Current : document with { Content = document.Content.ToArray() };
        }
    }
}
