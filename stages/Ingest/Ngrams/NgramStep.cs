using CorpusPipeline.Tables;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Ingest;

/// <summary>
/// Counts documents again, as runs of their terms. That is done after sampling, so that only the runs of the documents
/// that stay take memory. The documents must carry their tokens.
/// </summary>
internal sealed class NgramStep(NgramRange lengths) : ICorpusStep
{
    /// <summary>The most that a distinct run takes, in the table and while the vocabulary is written.</summary>
    private const int BytesForRun = 80;

    // A token has 30 bits for its number, and threads may pass the limit by a block each.
    private const long MostRuns = 500_000_000;

    /// <summary>Those of the terms that tables are to have.</summary>
    public static NgramRange LengthsOf(Manifest manifest) =>
        manifest.Terms?.Ngrams is { } lengths ? NgramRange.Parse(lengths) : NgramRange.SingleTerms;

    /// <summary>Null for single terms.</summary>
    public static NgramStep? For(NgramRange lengths) => lengths.Longest > 1 ? new(lengths) : null;

    public Segment Apply(Segment segment, CorpusChain chain)
    {
        var words = segment.Vocabulary();
        var table = new NgramTable(words);
        long limit = Math.Min(MostRuns, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / BytesForRun);
        var counted = chain
            .NewLog()
            .Keep(
                segment.Blocks.Select(WithinLimit),
                () => new NgramCounter(table, words.TermsOfSpellings, lengths, segment.HasTokens).Count,
                chain.Job
            );
        var runs = table.Build(chain.Job);
        return segment.In(counted) with { Vocabulary = () => runs };

        DocumentBlock WithinLimit(DocumentBlock block)
        {
            chain.Job.Report("Counting n-grams", table.Count, null, "distinct");
            return table.Count <= limit ? block : throw TooMany(limit);
        }
    }

    private static CorpusException TooMany(long limit) =>
        new(
            $"The corpus has more than {Show.Count(limit)} distinct n-grams and spellings of them, which is the most that "
                + $"{(limit == MostRuns ? "can be counted" : $"fit in memory, at {BytesForRun} bytes each")}.\n"
                + "Take shorter ⟦Ngrams⟧, or a ⟦Sample⟧ of the documents."
        );
}
