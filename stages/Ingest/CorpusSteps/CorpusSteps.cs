using CorpusPipeline.Tables;

namespace CorpusPipeline.Ingest;

/// <summary>Every corpus step of an ingest, in order. A new one is a new row.</summary>
internal static class CorpusSteps
{
    /// <summary>Those that a shard takes by itself.</summary>
    public static ICorpusStep[] OfShard(InputLabels? labels, NgramStep? ngrams) => Present(labels, ngrams);

    /// <summary>Those of a whole ingest; without labels and n-grams, those that are left to a merge.</summary>
    /// <param name="options">Which are asked for.</param>
    /// <param name="seed">Fixes the sample.</param>
    /// <param name="metadata">The table that those name.</param>
    /// <param name="labels">Null if the inputs' names are no labels.</param>
    /// <param name="ngrams">Null if the terms stay as they are.</param>
    /// <param name="leastTerms">A document with fewer will be empty in the tables.</param>
    public static ICorpusStep[] OfCorpus(
        CorpusStepOptions options,
        long seed,
        MetadataTable? metadata,
        InputLabels? labels = null,
        NgramStep? ngrams = null,
        int leastTerms = 1
    ) =>
        Present([
            labels,
            .. OnCopies(options, leastTerms),
            options.Sample is { } size ? new Sample(size, seed) : null,
            ngrams,
            new ColumnCheck(metadata),
            metadata is null ? null : new MetadataJoin(metadata),
        ]);

    /// <summary>Those that tables of different ingests can take again, once they are joined.</summary>
    public static ICorpusStep[] OnCopies(CorpusStepOptions options, int leastTerms) =>
        Present(options.Dedupe ? new Copies(leastTerms) : null);

    private static ICorpusStep[] Present(params ICorpusStep?[] steps) => [.. steps.OfType<ICorpusStep>()];
}
