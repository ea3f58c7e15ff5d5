using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using CorpusPipeline.Running;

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
    /// rest, shared arrays keep memory from growing with the threads.
    /// </summary>
    /// <param name="termCount">How many terms there are.</param>
    /// <param name="countsDocuments">If not, the document frequencies are left empty.</param>
    public sealed class Builder(int termCount, bool countsDocuments = true)
    {
        private const int TermsSummedApart = 1 << 16;

        private readonly long[] frequencies = new long[termCount];
        private readonly long[] documentFrequencies = new long[countsDocuments ? termCount : 0];
        private readonly ConcurrentQueue<Part> parts = new();

        /// <summary>One for each thread.</summary>
        public Part NewPart()
        {
            var part = new Part(new Sums[Math.Min(termCount, TermsSummedApart)], frequencies, documentFrequencies);
            parts.Enqueue(part);
            return part;
        }

        /// <summary>To be called once, when the parts have finished.</summary>
        public TermTotals Build()
        {
            foreach (var part in parts)
                part.Finish();

            var counts = new TableCounts(
                parts.Sum(part => part.FilledDocuments),
                parts.Sum(part => part.EmptyDocuments),
                VocabularySize: termCount - frequencies.AsSpan().Count(0L),
                Tokens: frequencies.Sum(),
                Rows: documentFrequencies.Sum()
            );
            return new TermTotals(frequencies, documentFrequencies, counts);
        }
    }

    public sealed class Part(Sums[] own, long[] frequencies, long[] documentFrequencies)
    {
        private const int TermsInCache = 1 << 19;

        public long FilledDocuments { get; private set; }
        public long EmptyDocuments { get; private set; }

        /// <summary>Returns the document's length.</summary>
        public long Add(CountedDocument document) => Add(document.Terms.Span, document.Counts.Span);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public long Add(ReadOnlySpan<int> terms, ReadOnlySpan<int> counts)
        {
            var low = own;
            if (frequencies.Length > TermsInCache)
                PrefetchShared(terms);

            long length = 0;
            for (int i = 0; i < terms.Length; i++)
            {
                int term = terms[i];
                length += counts[i];
                if (term < low.Length)
                    low[term].Add(counts[i]);
                else
                    AddShared(term, counts[i]);
            }

            if (terms.IsEmpty)
                EmptyDocuments++;
            else
                FilledDocuments++;
            return length;
        }

        public void Finish()
        {
            for (int term = 0; term < own.Length; term++)
            {
                frequencies[term] += own[term].Frequency;
                if (documentFrequencies.Length > 0)
                    documentFrequencies[term] += own[term].Documents;
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void PrefetchShared(ReadOnlySpan<int> terms)
        {
            foreach (int term in terms)
            {
                Prefetch.Of(in frequencies[term]);
                if (documentFrequencies.Length > 0)
                    Prefetch.Of(in documentFrequencies[term]);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void AddShared(int term, int count)
        {
            Interlocked.Add(ref frequencies[term], count);
            if (documentFrequencies.Length > 0)
                Interlocked.Increment(ref documentFrequencies[term]);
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
    }
}
