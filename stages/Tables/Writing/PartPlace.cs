namespace CorpusPipeline.Tables;

/// <summary>Where one part stands among the parts of a corpus.</summary>
/// <param name="Before">The size of the parts before it, taken together.</param>
/// <param name="TermIds">By the part's own numbers, the ids of its terms in the whole.</param>
/// <param name="IsInEarlierPart">By the same numbers, whether a part before it has the term.</param>
internal sealed record PartPlace(TableCounts Before, int[] TermIds, bool[] IsInEarlierPart)
{
    public long FirstDocumentId => Before.Documents + Before.EmptyDocuments;
}
