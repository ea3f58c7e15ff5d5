using CorpusPipeline.Running;

namespace CorpusPipeline.Tables;

internal readonly record struct DocumentRow(
    long Id,
    string Source,
    string? Title,
    string? Label,
    long Length,
    int DistinctTerms
);

/// <summary>
/// Lists the documents, and finds what must be known before their terms can be written. All threads go through the
/// terms, so that little is left to do in order.
/// </summary>
internal sealed class FirstPass(int termCount, VocabularyGrowth? growth, Job job)
{
    private readonly TermTotals.Builder sums = new(termCount);

    /// <summary>Complete when the pass has ended.</summary>
    public RowGroupPlan RowGroups { get; } = new();

    public TermTotals BuildTotals() => sums.Build();

    public IEnumerable<DocumentRow> Run(IEnumerable<DocumentBlock> blocks)
    {
        long id = 0;
        foreach (var (rows, passages) in OrderedStage.Map(blocks, NewWorker, job))
        {
            RowGroups.StartBlock();
            foreach (var row in rows)
            {
                RowGroups.AddDocument(id, row.DistinctTerms);
                yield return row with
                {
                    Id = id++,
                };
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
                summary.Rows.Add(new(Id: 0, info.Source, info.Title, info.Label, length, document.Terms.Length));
                if (growth is not null)
                    summary.Passages.Add(growth.WithoutSeenTerms(Passage.Of(document, length)));
            }

            return summary;
        };
    }

    private sealed record Summary(List<DocumentRow> Rows, List<Passage> Passages);
}
