using CorpusPipeline.Files;
using CorpusPipeline.Ingest;
using CorpusPipeline.Output;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Jobs;

/// <summary>Joins the shards of one ingest, or whole tables, into the tables that one ingest would have written.</summary>
internal sealed class MergeJob
{
    private const string WorkName = "merge-work";

    private readonly MergePlan plan;
    private readonly Target target;
    private readonly Job job;

    public MergeJob(IReadOnlyList<string> folders, MergeOptions options, Target target, Job job)
    {
        plan = new MergePlan(folders, options, job);
        this.target = target;
        this.job = job.Reading(plan.Files);
    }

    public static CorpusTables Run(IReadOnlyList<string> folders, Target target, Job job) =>
        new MergeJob(folders, new(), target, job).Run();

    /// <summary>Where steps that run by themselves meet. Its name keeps the results of other jobs from being taken for theirs.</summary>
    public static WorkFolder WorkOf(Target target, Manifest planned) =>
        new(Path.Join(target.Path, WorkName, Fingerprint.Of(planned.Fingerprint, planned.Code, planned.Parts)));

    public CorpusTables Run()
    {
        using var folder = new TablesFolder(target, plan.Planned, job);
        if (folder.Reuse() is { } current)
            return current;
        if (plan.Planned.Parts is not { } parts)
        {
            foreach (var tables in plan.Folders)
                tables.Verified(TableFiles.Everything);
            return folder.Publish(folder.Write(plan.Open(), plan.Steps()));
        }

        folder.Draft.Clear();
        var merge = new PartsMerge(plan, new WorkFolder(folder.Draft.PathOf(WorkName)), job);
        foreach (var step in MergeStep.For(plan.Options))
        {
            foreach (int? part in step.Tasks(parts))
                merge.Run(step, part);
        }
        return folder.Publish(merge.Finish(folder.Draft.Location));
    }

    /// <summary>Does one task of a merge into parts, such as <c>count:3</c>. Only the last step returns tables.</summary>
    public CorpusTables? RunTask(string name)
    {
        var (step, part) = TaskNamed(name);
        var work = WorkOf(target, plan.Planned);
        var merge = new PartsMerge(plan, work, job);
        if (step == MergeStep.Finish)
            return Omissions.WarnOf(Finish(merge, work), job);

        if (!step.IsForEachPart)
            Claim(work);
        else if (!Directory.Exists(work.Location))
            throw new CorpusException($"{target.Path}: this merge has not begun. Run its earlier steps first.");
        merge.Run(step, part);
        return null;
    }

    private (MergeStep Step, int? Part) TaskNamed(string name)
    {
        SettingException.Require(plan.Planned.Parts is not null, $"--step needs ⟦Parts⟧.");
        MergeStep[] steps = [.. MergeStep.For(plan.Options), MergeStep.Finish];
        foreach (var step in steps)
        {
            foreach (int? part in step.Tasks(plan.Folders.Count).Where(part => step.NameOfTask(part) == name))
                return (step, part);
        }

        string[] known = [.. steps.Select(step => step.IsForEachPart ? $"{step.Name}:I" : step.Name)];
        throw new SettingException(
            $"--step '{name}' is unknown. The steps are {Show.List(known)}, with I from 0 to {plan.Folders.Count - 1}."
        );
    }

    /// <summary>Checks that the tables may be written here, and removes what other merges have left unfinished.</summary>
    private void Claim(WorkFolder work)
    {
        using var folder = new TablesFolder(target, plan.Planned, job);
        string all = folder.Results.Lend(WorkName, plan.Planned.Fingerprint).Path;
        Directory.CreateDirectory(work.Location);
        foreach (string other in Directory.GetDirectories(all).Where(WorkFolder.IsOne).Except([work.Location]))
            Directory.Delete(other, recursive: true);
    }

    private CorpusTables Finish(PartsMerge merge, WorkFolder work)
    {
        using var folder = new TablesFolder(target, plan.Planned, job);
        folder.Draft.Clear();
        var tables = folder.Publish(merge.Finish(folder.Draft.Location));
        Directory.Delete(work.Location, recursive: true);
        Disk.DeleteIfEmpty(Path.Join(target.Path, WorkName));
        return tables;
    }
}
