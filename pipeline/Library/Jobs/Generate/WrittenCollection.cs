namespace CorpusPipeline.Jobs;

/// <summary>One file of a collection's documents.</summary>
internal sealed record DocumentFile(string Name, long Documents, long Bytes);

/// <summary>A query, and the id of the document that it is meant to find.</summary>
internal sealed record WrittenQuery(string Id, string Text, string Document, bool IsPhrase);

/// <summary>What was written of a test collection. Names are relative to its folder.</summary>
/// <param name="Layout">The names of its files.</param>
/// <param name="Parts">The files of its documents.</param>
/// <param name="Queries">They are spelled out only as they are read.</param>
internal sealed record WrittenCollection(
    CollectionLayout Layout,
    IReadOnlyList<DocumentFile> Parts,
    IEnumerable<WrittenQuery> Queries
)
{
    public long Documents => Parts.Sum(part => part.Documents);

    public IEnumerable<string> Files => Parts.Select(part => part.Name).Concat(Layout.OtherFiles);
}
