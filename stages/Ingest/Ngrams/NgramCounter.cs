using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;
using CorpusPipeline.Terms;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Ingest;

/// <summary>
/// Counts documents again, as runs of their terms. That is done after sampling, so that only the runs of the documents
/// that stay take memory. One for each worker.
/// </summary>
internal sealed class NgramCounter(NgramTable table, int[] termsOfSpellings, IngestOptions options)
{
    /// <summary>The most that a distinct run takes, in the table and while the vocabulary is written.</summary>
    private const int BytesForRun = 80;

    // A token has 30 bits for its number, and threads may pass the limit by a block each.
    private const long MostRuns = 500_000_000;

    private readonly TokenCounter counter = new(options.KeepOrder);
    private readonly List<int> runTokens = [];
    private readonly List<int> runTerms = [];
    private int[]? room;

    /// <param name="blocks">Documents that carry their tokens.</param>
    /// <param name="words">What those stand for.</param>
    /// <param name="log">Holds the new documents.</param>
    /// <param name="options">The lengths of the runs.</param>
    /// <param name="job">Threads and progress.</param>
    public static (IEnumerable<DocumentBlock> Blocks, Glossary Runs) Recount(
        IEnumerable<DocumentBlock> blocks,
        Glossary words,
        DocumentLog log,
        IngestOptions options,
        Job job
    )
    {
        var table = new NgramTable(words);
        long limit = Math.Min(MostRuns, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / BytesForRun);
        var counted = log.Keep(
            blocks.Select(WithinLimit),
            () => new NgramCounter(table, words.TermsOfSpellings, options).Count,
            job
        );
        return (counted, table.TakeGlossary());

        DocumentBlock WithinLimit(DocumentBlock block)
        {
            job.Report("Counting n-grams", table.Count, null, "distinct");
            return table.Count <= limit ? block : throw TooMany(limit);
        }
    }

    private static CorpusException TooMany(long limit) =>
        new(
            $"The corpus has more than {Show.Count(limit)} distinct n-grams and spellings of them, which is the most that "
                + $"{(limit == MostRuns ? "can be counted" : $"fit in memory, at {BytesForRun} bytes each")}.\n"
                + "Take shorter ⟦Ngrams⟧, or a ⟦Sample⟧ of the documents."
        );

    /// <summary>The documents are valid until the next call.</summary>
    private CountedDocument[] Count(DocumentBlock block)
    {
        if (room is not null)
            ArrayPool<int>.Shared.Return(room);
        room = counter.RentRoom();
        return [.. block.Read(described: true).Select(Count)];
    }

    private CountedDocument Count(CountedDocument document)
    {
        FindRuns(document.Detail.Tokens.Span);
        bool keepsPositions = VocabularyGrowth.NeedsFirstPositions(document.Info.Ordinal, runTerms.Count);
        return counter.Count(
            document.Info,
            CollectionsMarshal.AsSpan(runTokens),
            CollectionsMarshal.AsSpan(runTerms),
            keepsPositions
        );
    }

    /// <summary>They come in the order of their starts, and the shorter first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindRuns(ReadOnlySpan<int> tokens)
    {
        var (shortest, longest) = options.Ngrams;
        runTokens.Clear();
        runTerms.Clear();
        for (int start = 0; start + shortest <= tokens.Length; start++)
        {
            Ngram run = default;
            for (int length = 1; length <= Math.Min(longest, tokens.Length - start); length++)
            {
                int token = tokens[start + length - 1];
                var word = new Ngram(token, Token.TermOf(token, termsOfSpellings));
                run = length == 1 ? word : table.Extend(run, word);
                if (length < shortest)
                    continue;
                runTokens.Add(run.Token);
                runTerms.Add(run.Term);
            }
        }
    }
}
