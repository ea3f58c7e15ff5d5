using CorpusPipeline.Running;

namespace CorpusPipeline.Tables;

internal sealed record DocumentRow(string Source, string? Title, string? Label, long Length, int DistinctTerms)
{
    public long Id { get; set; }
}

/// <summary>
/// Lists the documents, and finds what must be known before their terms can be written. All threads go through the
/// terms, so that little is left to do in order.
/// </summary>
internal sealed class FirstPass(int termCount, Func<int, string> wordOf, VocabularyGrowth? growth, Job job)
{
    private readonly TermTotals.Builder sums = new(termCount);

    /// <summary>Known when the pass has ended, like the vocabulary and the row groups.</summary>
    public TermTotals Totals { get; private set; } = TermTotals.Of([], termCount: 0);

    public VocabularyOrder.Entry[] Vocabulary { get; private set; } = [];

    public RowGroupPlan RowGroups { get; } = new();

    /// <summary>The row groups of the documents table.</summary>
    public IEnumerable<List<DocumentRow>> Run(IEnumerable<DocumentBlock> blocks)
    {
        List<DocumentRow> group = [];
        foreach (var row in Rows(blocks))
        {
            group.Add(row);
            if (group.Count < TableWriter.TextRowsPerGroup)
                continue;
            yield return group;
            group = [];
        }

        if (group.Count > 0)
            yield return group;

        // Done here, it overlaps with the encoding of the last groups.
        Totals = sums.Build();
        Vocabulary = VocabularyOrder.Sort(Totals.Frequencies, wordOf, job);
    }

    private IEnumerable<DocumentRow> Rows(IEnumerable<DocumentBlock> blocks)
    {
        long id = 0;
        foreach (var (rows, passages) in OrderedStage.Map(blocks, NewWorker, job))
        {
            RowGroups.StartBlock();
            foreach (var row in rows)
            {
                row.Id = id++;
                RowGroups.AddDocument(row.Id, row.DistinctTerms);
                yield return row;
            }

            foreach (var passage in passages)
                growth!.Add(passage);
            job.Report("Listing documents", id, null, "documents");
        }
    }

    private Func<DocumentBlock, Summary> NewWorker()
    {
        var ownSums = sums.NewPart();
        return block =>
        {
            var summary = new Summary([], []);
            foreach (var document in block.Read(described: true))
            {
                long length = ownSums.Add(document);
                var info = document.Info;
                summary.Rows.Add(new(info.Source, info.Title, info.Label, length, document.Terms.Length));
                if (growth is not null)
                    summary.Passages.Add(growth.WithoutSeenTerms(Passage.Of(document, length)));
            }

            return summary;
        };
    }

    private sealed record Summary(List<DocumentRow> Rows, List<Passage> Passages);
}
