using CorpusPipeline.Tables;
using CorpusPipeline.Terms;

namespace CorpusPipeline.Ingest;

/// <summary>Every corpus step of an ingest, in order. A new one is a new row.</summary>
/// <param name="options">Which are asked for.</param>
/// <param name="seed">Fixes the sample.</param>
/// <param name="metadata">The table that the options name.</param>
internal sealed class CorpusSteps(CorpusStepOptions options, long seed, MetadataTable? metadata)
{
    /// <summary>Null if the inputs' names are no labels, or have been given already.</summary>
    public InputLabels? Labels { get; init; }

    /// <summary>The runs that the documents' terms are still to be made into.</summary>
    public NgramRange Runs { get; init; } = NgramRange.SingleTerms;

    /// <summary>It is needed only to count again after lines have been removed.</summary>
    public WordAnalyser? Analyser { get; init; }

    /// <summary>Those that a shard takes by itself. Runs cannot be formed while lines may still go.</summary>
    public ICorpusStep[] OfShard() => Present(Labels, options.Lines is null ? NgramStep.For(Runs) : null);

    /// <summary>Those of a whole ingest, or of a merge of shards.</summary>
    /// <param name="isForTables">If not, the documents are read as they come, with single terms and no column of sites.</param>
    public ICorpusStep[] OfCorpus(bool isForTables)
    {
        var join = metadata is null ? null : new MetadataJoin(metadata);
        return Present([
            Labels,
            options.Lines is null ? null : new LineStep(options, Analyser!, join),
            .. OnCopies(),
            options.Sample is { } size ? new Sample(size, seed) : null,
            isForTables ? NgramStep.For(Runs) : null,
            new ColumnCheck(metadata),
            join,
            isForTables ? new SiteColumn() : null,
        ]);
    }

    /// <summary>Those that tables of different ingests can take again, once they are joined.</summary>
    public ICorpusStep[] OnCopies() =>
        Present(
            options.Dedupe ? Copies.Exact(Runs) : null,
            options.NearThreshold is { } threshold ? Copies.Near(threshold, Runs) : null
        );

    private static ICorpusStep[] Present(params ICorpusStep?[] steps) => [.. steps.OfType<ICorpusStep>()];
}
