using CorpusPipeline.Running;
using CorpusPipeline.Tables;
using CorpusPipeline.Terms;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Ingest;

/// <summary>What a merge joins, and which steps its documents take. Making the plan reads only manifests.</summary>
internal sealed class MergePlan
{
    private const string CopiesByTerms =
        "Not all the tables were made with ⟦Dedupe⟧, so a copy was taken to be a document with the same terms and counts.";

    private const string CopiesKept =
        "Copies across the tables were kept, since not all were made with ⟦Dedupe⟧. Give that to merge to drop them.";

    private readonly Job job;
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
            Options = Folders[0].Manifest.LeftToMerge!;
            SettingException.Require(
                Options.Dedupe || !options.Dedupe,
                $"These shards were made without ⟦Dedupe⟧. Make them again with it, or merge their merged tables with it."
            );
            Planned = ShardSet.Describe(Folders[0].Manifest);
        }
        else
        {
            bool haveHashes = Folders.All(tables => tables.KeepsHashes);
            hashesTerms = options.Dedupe && !haveHashes;
            Options = new CorpusStepOptions(options.Dedupe || haveHashes, Sample: null, Metadata: null)
            {
                NearThreshold = WholeTables.NearThresholdOf(Folders),
            };
            Planned = WholeTables.Describe(Folders, Options);
        }

        Planned = Planned with { Parts = options.Parts ? Folders.Count : null };
        metadata = new(() => ShardSet.MetadataOf(Folders[0].Manifest, job));
    }

    /// <summary>In order. Their files are not verified yet.</summary>
    public IReadOnlyList<CorpusTables> Folders { get; }

    /// <summary>Describes the merged tables before they are written.</summary>
    public Manifest Planned { get; }

    public CorpusStepOptions Options { get; }

    /// <summary>The files that the merge reads.</summary>
    public IEnumerable<string?> Files =>
        Folders.SelectMany(tables => TableFiles.In(tables.Folder)).Append(Folders[0].Manifest.Metadata?.File);

    /// <summary>The runs that terms are still to be made into. Shards have done that, unless lines were still to go.</summary>
    public NgramRange Runs => Options.Lines is null ? NgramRange.SingleTerms : NgramStep.LengthsOf(Planned);

    private bool AreShards => Planned.Merged is null;

    /// <summary>The documents of all folders, or of only one.</summary>
    public Segment Open(int? only = null)
    {
        var segment = new StoredSegment(Folders, Planned, job) { HashesTerms = hashesTerms, Only = only }.Open();
        foreach (string warning in WholeTables.WarningsOnLeftOut(Folders))
            segment.Tally.Warn(warning);
        if (hashesTerms)
            segment.Tally.Warn(CopiesByTerms);
        else if (!Options.Dedupe && !AreShards && Folders.Any(tables => tables.KeepsHashes))
            segment.Tally.Warn(CopiesKept);
        return segment;
    }

    /// <summary>But for the removal of lines, they need only the documents' keys.</summary>
    public ICorpusStep[] Steps()
    {
        var steps = new CorpusSteps(Options, Planned.Seed, metadata.Value)
        {
            Runs = Runs,
            Analyser = Options.Lines is null ? null : NewAnalyser(),
        };
        return AreShards ? steps.OfCorpus(isForTables: true) : [.. steps.OnCopies(), new RepeatedSources(Folders)];
    }

    public WordAnalyser NewAnalyser() => Planned.Terms!.NewAnalyser(Planned.StopList);

    /// <summary>Null if there is no table to join.</summary>
    public MetadataJoin? NewJoin(string? settledKey) =>
        metadata.Value is { } table ? new MetadataJoin(table) { SettledKey = settledKey } : null;

    public long FirstPlaceOf(int folder) => Folders.Take(folder).Sum(each => each.Documents + each.EmptyDocuments);

    /// <summary>Those of the steps that describe documents anew, once they have been taken for all and gave this manifest.</summary>
    public IEnumerable<ICorpusStep> StepsOfPart(Manifest chosen)
    {
        if (NewJoin(chosen.Metadata?.Key) is { } join)
            yield return join;
        if (AreShards && chosen.HasFoundSites)
            yield return new SiteColumn();
    }
}
