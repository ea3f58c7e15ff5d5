namespace CorpusPipeline.Tables;

/// <summary>
/// Says which documents make each row group of a table. Groups are cut by content alone, and a
/// document's rows never span two of them; readers rely on it.
/// </summary>
internal sealed class RowGroupPlan
{
    // Just under a power of two, so that a reader's pooled array usually holds the last document too.
    private const int TargetRows = 122_880;

    private readonly List<Group> groups = [];
    private Group? open;
    private int lastBlock = -1;
    private int documentsInBlock;

    public void StartBlock()
    {
        lastBlock++;
        documentsInBlock = 0;
    }

    public void AddDocument(long id, int rows)
    {
        documentsInBlock++;
        if (rows == 0)
            return;
        if (open is null)
        {
            open = new Group(FirstId: id, FirstBlock: lastBlock, SkippedDocuments: documentsInBlock - 1);
            groups.Add(open);
        }

        open.Rows += rows;
        open.LastBlock = lastBlock;
        if (open.Rows >= TargetRows)
            open = null;
    }

    /// <summary>Goes through the same blocks again, and gives each group those that hold its documents.</summary>
    public IEnumerable<RowGroupSource> Sources(IEnumerable<DocumentBlock> blocks)
    {
        using var next = blocks.GetEnumerator();
        int current = -1;
        foreach (var group in groups)
        {
            List<DocumentBlock> own = current == group.FirstBlock ? [next.Current] : [];
            while (current < group.LastBlock && next.MoveNext())
            {
                current++;
                if (current >= group.FirstBlock)
                    own.Add(next.Current);
            }

            var documents = own.SelectMany(block => block.Read(described: false)).Skip(group.SkippedDocuments);
            yield return new RowGroupSource(group.FirstId, group.Rows, documents);
        }
    }

    private sealed record Group(long FirstId, int FirstBlock, int SkippedDocuments)
    {
        public int LastBlock { get; set; }
        public int Rows { get; set; }
    }
}

/// <summary>A row group is the first <c>Rows</c> rows of these documents, which are numbered from <c>FirstId</c>.</summary>
internal sealed record RowGroupSource(long FirstId, int Rows, IEnumerable<CountedDocument> Documents);
