using CorpusPipeline.Running;
using CorpusPipeline.Terms;

namespace CorpusPipeline.Tables;

internal sealed record DocumentRow(
    string Source,
    string? Title,
    string? Label,
    long Length,
    int DistinctTerms,
    string?[]? Fields
)
{
    public long Id { get; set; }
}

/// <summary>
/// Lists the documents, and finds what must be known before their terms can be written. All threads go through the
/// terms, so that little is left to do in order.
/// </summary>
internal sealed class FirstPass(Vocabulary vocabulary, VocabularyGrowth? growth, Job job)
{
    private readonly TermTotals.Builder termSums = new(vocabulary.NumberOfTerms);
    private readonly TermTotals.Builder spellingSums = new(vocabulary.TermsOfSpellings.Length, countsDocuments: false);

    /// <summary>Known when the pass has ended, like the spellings and the row groups.</summary>
    public RankedVocabulary Ranked
    {
        get => field ?? throw new InvalidOperationException("The pass has not ended.");
        private set;
    }

    public long[] SpellingFrequencies { get; private set; } = [];

    public long FirstId { get; init; }

    public RowGroupPlan RowGroups { get; } = new();

    /// <summary>Set to an empty plan where tokens are to be written.</summary>
    public RowGroupPlan? TokenGroups { get; init; }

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
        SpellingFrequencies = spellingSums.Build().Frequencies;
        Ranked = new RankedVocabulary(vocabulary, termSums.Build(), job);
    }

    private IEnumerable<DocumentRow> Rows(IEnumerable<DocumentBlock> blocks)
    {
        long id = FirstId;
        foreach (var (rows, steps) in OrderedStage.Map(blocks, NewWorker, job))
        {
            RowGroups.StartBlock();
            TokenGroups?.StartBlock();
            foreach (var row in rows)
            {
                row.Id = id++;
                RowGroups.AddDocument(row.Id, row.DistinctTerms);
                TokenGroups?.AddDocument(row.Id, TokenLists.WeightOf(row.Length));
                yield return row;
            }

            foreach (var document in steps)
                growth!.Add(document);
            job.Report("Listing documents", id - FirstId, null, "documents");
        }
    }

    private Func<DocumentBlock, Summary> NewWorker()
    {
        var ownTerms = termSums.NewPart();
        var ownSpellings = spellingSums.NewPart();
        return block =>
        {
            var summary = new Summary([], []);
            foreach (var document in block.Read(described: true))
            {
                long length = ownTerms.Add(document);
                ownSpellings.Add(document.Detail.Spellings.Span, document.Detail.SpellingCounts.Span);
                var info = document.Info;
                summary.Rows.Add(
                    new(info.ShownSource, info.Title, info.Label, length, document.Terms.Length, info.Fields)
                );
                if (growth is not null)
                    summary.Steps.Add(growth.WithoutSeenTerms(GrowthStep.Of(document, length)));
            }

            return summary;
        };
    }

    private sealed record Summary(List<DocumentRow> Rows, List<GrowthStep> Steps);
}
