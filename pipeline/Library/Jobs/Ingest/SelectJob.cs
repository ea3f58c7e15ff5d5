using CorpusPipeline.Files;
using CorpusPipeline.Ingest;
using CorpusPipeline.Output;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Jobs;

/// <summary>Tables to new tables with some of their documents and terms. Only the vocabulary is held in memory.</summary>
internal static class SelectJob
{
    public static CorpusTables Run(CorpusTables tables, SelectOptions options, Target target, Job job)
    {
        options.Validate();
        if (tables.Manifest.IsFrequencyList && options.NeedsDocuments)
            throw new CorpusException(
                $"{tables.Folder}: holds a frequency list, which has no documents. Only ⟦TopTerms⟧ applies."
            );

        var terms = options.JudgesTerms ? new TermChoice(options, tables.Folder) : null;
        ICorpusStep?[] steps =
        [
            new DocumentChoice(tables, options),
            options.Sample is { } size ? new Sample(size, job.Seed) { CountsAnew = true } : null,
            terms,
        ];

        var record = new SelectionRecord(tables.Folder, Json.ToElement(StoredSelectOptions.Of(options, job.Seed)));
        var planned = Planned(tables.Manifest, record);
        using var folder = new TablesFolder(target, planned, job.Reading(TableFiles.In(tables.Folder)));
        if (folder.Reuse() is { } current)
            return current;

        // Only shards keep where their terms first occur.
        var segment = new StoredSegment([tables], planned, job).Open() with { KnowsGrowth = false };
        var written = folder.Write(segment, [.. steps.OfType<ICorpusStep>()]);
        if (written.Counts.Documents == 0)
            throw new CorpusException($"{tables.Folder}: none of the selected documents has a term.");

        record = record with
        {
            DroppedDocuments = AllDocumentsOf(tables.Manifest) - AllDocumentsOf(written),
            DroppedTerms = terms?.Dropped ?? 0,
        };
        return folder.Publish(written with { Selections = [.. planned.Selections![..^1], record] });
    }

    private static long AllDocumentsOf(Manifest manifest) => manifest.Counts.Documents + manifest.Counts.EmptyDocuments;

    private static Manifest Planned(Manifest source, SelectionRecord record)
    {
        return source.ForNewTables() with
        {
            Fingerprint = Fingerprint.OfJob(["select", source.Fingerprint, record.Options, .. source.Content()]),
            Selections = [.. source.Selections ?? [], record],
        };
    }
}
