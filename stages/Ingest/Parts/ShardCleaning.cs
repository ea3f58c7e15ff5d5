using CorpusPipeline.Reading;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Ingest;

/// <summary>
/// The two steps that come first in a <see cref="PartsMerge"/> where repeated lines are to go. One finds those by their
/// keys, and then each shard is made again without them. From there on these are shards like any others.
/// </summary>
internal sealed class ShardCleaning(MergePlan plan, WorkFolder work, Job job)
{
    private const string LinesFile = "lines.bin";

    /// <summary>The plan for the shards that are left once all are cleaned.</summary>
    public MergePlan PlanOfCleaned()
    {
        var parts = MergeStep.Clean.Tasks(plan.Folders.Count).ToList();
        parts.ForEach(part => work.RequireFinished(MergeStep.Clean, part));
        return new MergePlan(
            [.. parts.Select(part => work.FolderOf(MergeStep.Clean, part))],
            new() { Parts = true },
            job
        );
    }

    public Manifest FindLines(string folder)
    {
        foreach (var tables in plan.Folders)
            tables.Verified(StoredKeys.Files);
        var all = plan.Open();
        string? key = plan.NewJoin(settledKey: null)?.KeyFor(all);

        using var file = WorkFolder.Create(Path.Join(folder, LinesFile));
        file.WriteOptional(key);
        new LineStep(plan.Options, plan.NewAnalyser(), plan.NewJoin(key)).Find(all).Write(file);
        return plan.Planned with { Files = [] };
    }

    public Manifest Clean(int part, string folder)
    {
        work.RequireFinished(MergeStep.Lines);
        using var file = WorkFolder.Open(work.PathOf(MergeStep.Lines, part: null, LinesFile));
        var join = plan.NewJoin(settledKey: file.ReadOptionalString());
        var lines = new LineStep(plan.Options, plan.NewAnalyser(), join)
        {
            Found = RepeatedLines.Read(file, plan.FirstPlaceOf(part)),
        };

        var shard = plan.Folders[part].Verified(TableFiles.Everything);
        var cleaned = shard.Manifest with { LeftToMerge = plan.Options with { Lines = null } };
        ICorpusStep[] steps = NgramStep.For(plan.Runs) is { } ngrams ? [lines, ngrams] : [lines];
        using var chain = new CorpusChain(() => folder, job);
        return chain.Write(new StoredSegment([shard], cleaned, job).Open(), steps);
    }
}
