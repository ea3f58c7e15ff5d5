using CorpusPipeline.Tables;

namespace CorpusPipeline.Ingest;

/// <summary>Notices a kept column that came to nothing.</summary>
internal static class KeptColumnCheck
{
    /// <param name="blocks">They are read only until each column has shown a value.</param>
    /// <param name="columns">Their names in the documents table.</param>
    public static IEnumerable<string> Warnings(IEnumerable<DocumentBlock> blocks, string[] columns)
    {
        var empty = Enumerable.Range(0, columns.Length).ToList();
        foreach (
            var document in blocks.SelectMany(block => block.Read(described: true)).TakeWhile(_ => empty.Count > 0)
        )
            empty.RemoveAll(column => document.Info.Field(column) is not null);
        return empty.Select(column =>
            $"No document has a value for the column '{columns[column]}'. ⟦KeepColumns⟧ takes it from tables, JSON or XML."
        );
    }
}
