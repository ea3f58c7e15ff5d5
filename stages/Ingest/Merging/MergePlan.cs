using CorpusPipeline.Running;
using CorpusPipeline.Tables;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Ingest;

/// <summary>What a merge joins, and which steps its documents take. Making the plan reads only manifests.</summary>
internal sealed class MergePlan
{
    private const string CopiesByTerms =
        "Not all the tables were made with ⟦Dedupe⟧, so a copy was taken to be a document with the same terms and counts.";

    private readonly Job job;
    private readonly CorpusStepOptions steps;
    private readonly bool hashesTerms;
    private readonly Lazy<MetadataTable?> metadata;

    public MergePlan(IReadOnlyList<string> folders, MergeOptions options, Job job)
    {
        SettingException.Require(folders.Count > 0, $"No tables were given to merge.");
        this.job = job;
        Folders = [.. folders.Select(CorpusTables.OpenUnverified)];
        if (Folders.Any(tables => tables.Manifest.Shard is not null))
        {
            Folders = ShardSet.InOrder(Folders);
            steps = Folders[0].Manifest.LeftToMerge!;
            SettingException.Require(
                steps.Dedupe || !options.Dedupe,
                $"These shards were made without ⟦Dedupe⟧. Make them again with it, or merge their merged tables with it."
            );
            Planned = ShardSet.Describe(Folders[0].Manifest);
        }
        else
        {
            bool haveHashes = Folders.All(tables => tables.KeepsHashes);
            hashesTerms = options.Dedupe && !haveHashes;
            steps = new CorpusStepOptions(options.Dedupe || haveHashes, Sample: null, Metadata: null);
            Planned = WholeTables.Describe(Folders, steps.Dedupe);
        }

        Planned = Planned with { Parts = options.Parts ? Folders.Count : null };
        metadata = new(() => ShardSet.MetadataOf(Folders[0].Manifest, job));
    }

    /// <summary>In order. Their files are not verified yet.</summary>
    public IReadOnlyList<CorpusTables> Folders { get; }

    /// <summary>Describes the merged tables before they are written.</summary>
    public Manifest Planned { get; }

    /// <summary>The files that the merge reads.</summary>
    public IEnumerable<string?> Files =>
        Folders.SelectMany(tables => TableFiles.In(tables.Folder)).Append(Folders[0].Manifest.Metadata?.File);

    private bool AreShards => Planned.Merged is null;

    /// <summary>The documents of all folders, or of only one.</summary>
    public Segment Open(int? only = null)
    {
        var segment = new StoredSegment(Folders, Planned, job) { HashesTerms = hashesTerms, Only = only }.Open();
        foreach (string warning in WholeTables.WarningsOnLeftOut(Folders))
            segment.Tally.Warn(warning);
        if (hashesTerms)
            segment.Tally.Warn(CopiesByTerms);
        return segment;
    }

    /// <summary>They need only the documents' keys.</summary>
    public ICorpusStep[] Steps() =>
        AreShards
            ? [.. CorpusSteps.OfCorpus(steps, Planned.Seed, metadata.Value), new SiteColumn()]
            : [.. CorpusSteps.OnCopies(steps, leastTerms: 1), new RepeatedSources(Folders)];

    /// <summary>Those of the steps that describe documents anew, once they have been taken for all and gave this manifest.</summary>
    public IEnumerable<ICorpusStep> StepsOfPart(Manifest chosen)
    {
        if (metadata.Value is { } table)
            yield return new MetadataJoin(table) { SettledKey = chosen.Metadata!.Key };
        if (AreShards && chosen.HasFoundSites)
            yield return new SiteColumn();
    }
}
