namespace CorpusPipeline.Tables;

/// <summary>A run of consecutive documents. Any thread may read it, and as often as it likes.</summary>
internal sealed class DocumentBlock
{
    private readonly Func<bool, IEnumerable<CountedDocument>> read;
    private readonly bool isInMemory;

    public DocumentBlock(Func<bool, IEnumerable<CountedDocument>> readFromDisk) => read = readFromDisk;

    public DocumentBlock(IReadOnlyList<CountedDocument> documents)
    {
        read = _ => documents;
        isInMemory = true;
    }

    /// <summary>
    /// Each document's terms are valid until the next is read. Without <paramref name="described"/>, sources, titles and
    /// labels may be left out.
    /// </summary>
    public IEnumerable<CountedDocument> Read(bool described) => read(described);

    /// <summary>The same documents, described in another way.</summary>
    public DocumentBlock Redescribed(Func<DocumentInfo, DocumentInfo> change) =>
        new(described => described ? read(true).Select(each => each with { Info = change(each.Info) }) : read(false));

    /// <summary>The test gets each document with its index. A block in memory lets go of the others at once.</summary>
    public DocumentBlock Where(Func<CountedDocument, int, bool> isKept) =>
        isInMemory ? new([.. read(true).Where(isKept)]) : new(described => read(described).Where(isKept));
}
