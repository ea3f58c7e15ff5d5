namespace CorpusPipeline.Tables;

/// <summary>A corpus's size. <c>Documents</c> leaves out the empty ones, and <c>Rows</c> counts pairs of document and term.</summary>
internal sealed record TableCounts(long Documents, long EmptyDocuments, int VocabularySize, long Tokens, long Rows);

/// <summary>Each term's frequency and document frequency. Terms that never occur may be among them.</summary>
internal sealed record TermTotals(long[] Frequencies, long[] DocumentFrequencies, TableCounts Counts)
{
    public static TermTotals Of(IEnumerable<CountedDocument> documents, int termCount)
    {
        // Side by side, the two totals of a term cost one cache miss.
        var totals = new (long Frequency, long Documents)[termCount];
        long filled = 0, empty = 0;
        foreach (var document in documents)
        {
            ReadOnlySpan<int> terms = document.Terms.Span, counts = document.Counts.Span;
            for (int i = 0; i < terms.Length; i++)
            {
                ref var total = ref totals[terms[i]];
                total = (total.Frequency + counts[i], total.Documents + 1);
            }

            filled += terms.IsEmpty ? 0 : 1;
            empty += terms.IsEmpty ? 1 : 0;
        }

        long[] frequencies = Array.ConvertAll(totals, total => total.Frequency), spread = Array.ConvertAll(totals, total => total.Documents);
        return new(frequencies, spread, new(filled, empty, termCount - frequencies.AsSpan().Count(0L), frequencies.Sum(), spread.Sum()));
    }
}
