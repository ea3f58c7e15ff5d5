using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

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
        var part = sums.NewPart();
        foreach (var document in documents)
            part.Add(document);
        return sums.Build();
    }

    /// <summary>
    /// Sums on several threads. Frequent terms have low numbers, so each thread keeps its own sums of those. For the
    /// rest, one shared array keeps memory from growing with the threads.
    /// </summary>
    public sealed class Builder(int termCount)
    {
        private const int TermsSummedApart = 1 << 16;

        private readonly Sums[] shared = new Sums[Math.Max(0, termCount - TermsSummedApart)];
        private readonly ConcurrentQueue<Part> parts = new();

        /// <summary>One for each thread.</summary>
        public Part NewPart()
        {
            var part = new Part(new Sums[termCount - shared.Length], shared);
            parts.Enqueue(part);
            return part;
        }

        public TermTotals Build()
        {
            var frequencies = new long[termCount];
            var documentFrequencies = new long[termCount];
            foreach (var part in parts)
                Include(part.Own, firstTerm: 0);
            Include(shared, firstTerm: TermsSummedApart);

            var counts = new TableCounts(
                parts.Sum(part => part.FilledDocuments),
                parts.Sum(part => part.EmptyDocuments),
                VocabularySize: termCount - frequencies.AsSpan().Count(0L),
                Tokens: frequencies.Sum(),
                Rows: documentFrequencies.Sum()
            );
            return new TermTotals(frequencies, documentFrequencies, counts);

            void Include(Sums[] sums, int firstTerm)
            {
                for (int i = 0; i < sums.Length; i++)
                {
                    frequencies[firstTerm + i] += sums[i].Frequency;
                    documentFrequencies[firstTerm + i] += sums[i].Documents;
                }
            }
        }
    }

    public sealed class Part(Sums[] own, Sums[] shared)
    {
        public Sums[] Own => own;
        public long FilledDocuments { get; private set; }
        public long EmptyDocuments { get; private set; }

        /// <summary>Returns the document's length.</summary>
        public long Add(CountedDocument document) => Add(document.Terms.Span, document.Counts.Span);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public long Add(ReadOnlySpan<int> terms, ReadOnlySpan<int> counts)
        {
            var low = own;
            long length = 0;
            for (int i = 0; i < terms.Length; i++)
            {
                int term = terms[i];
                length += counts[i];
                if (term < low.Length)
                    low[term].Add(counts[i]);
                else
                    shared[term - low.Length].AddAtomically(counts[i]);
            }

            if (terms.IsEmpty)
                EmptyDocuments++;
            else
                FilledDocuments++;
            return length;
        }
    }

    /// <summary>Side by side, the two totals of a term cost one cache miss.</summary>
    public struct Sums
    {
        public long Frequency;
        public long Documents;

        public void Add(int count)
        {
            Frequency += count;
            Documents++;
        }

        public void AddAtomically(int count)
        {
            Interlocked.Add(ref Frequency, count);
            Interlocked.Increment(ref Documents);
        }
    }
}
