namespace CorpusPipeline.Tables;

/// <summary>
/// A corpus's size. <c>Documents</c> leaves out the empty ones, and <c>Rows</c> counts pairs of document and term.
/// </summary>
internal sealed record TableCounts(long Documents, long EmptyDocuments, int VocabularySize, long Tokens, long Rows);

/// <summary>Each term's frequency and document frequency. Terms that never occur may be among them.</summary>
internal sealed record TermTotals(long[] Frequencies, long[] DocumentFrequencies, TableCounts Counts)
{
    public static TermTotals Of(IEnumerable<CountedDocument> documents, int termCount)
    {
        var sums = new Builder(termCount);
        foreach (var document in documents)
            sums.Add(document);
        return sums.Build();
    }

    public sealed class Builder(int termCount)
    {
        // Side by side, the two totals of a term cost one cache miss.
        private readonly (long Frequency, long Documents)[] totals = new (long, long)[termCount];
        private long filledDocuments;
        private long emptyDocuments;

        public void Add(CountedDocument document)
        {
            var terms = document.Terms.Span;
            var counts = document.Counts.Span;
            for (int i = 0; i < terms.Length; i++)
            {
                ref var total = ref totals[terms[i]];
                total.Frequency += counts[i];
                total.Documents++;
            }

            if (terms.IsEmpty)
                emptyDocuments++;
            else
                filledDocuments++;
        }

        public TermTotals Build()
        {
            long[] frequencies = Array.ConvertAll(totals, total => total.Frequency);
            long[] documentFrequencies = Array.ConvertAll(totals, total => total.Documents);
            int vocabularySize = termCount - frequencies.AsSpan().Count(0L);
            long tokens = frequencies.Sum();
            long rows = documentFrequencies.Sum();
            var counts = new TableCounts(filledDocuments, emptyDocuments, vocabularySize, tokens, rows);
            return new TermTotals(frequencies, documentFrequencies, counts);
        }
    }
}
