using CorpusPipeline.Files;
using CorpusPipeline.Jobs;
using CorpusPipeline.Output;
using CorpusPipeline.Running;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Cluster;

/// <summary>
/// An ingest as a chain of Slurm jobs: an array for the shards, and then their merge. The files on disk, not Slurm's
/// records, say what is done.
/// </summary>
internal sealed class SlurmExecutor
{
    private const string JobsFile = "jobs.txt";
    private const int MostShards = 100_000,
        MostFailuresListed = 10;

    private readonly IngestJob ingest;
    private readonly Target target;
    private readonly SlurmScripts scripts;
    private readonly int shards;
    private readonly Job job;
    private List<SlurmJob> jobs = [];

    public SlurmExecutor(IngestJob ingest, Target target, SlurmOptions options, Job job)
    {
        SettingException.Require(
            options.Shards is >= 1 and <= MostShards,
            $"--shards must be from 1 to {MostShards}, not {options.Shards}."
        );
        this.ingest = ingest;
        this.target = target;
        this.job = ingest.Protect(job);
        shards = options.Shards;
        scripts = new SlurmScripts(ingest, target.Path, options);
        SettingException.Require(
            !scripts.Folder.Contains('\\'),
            $"Slurm cannot write logs below {scripts.Folder}, whose path has a backslash. Choose another folder."
        );
    }

    /// <summary>The scripts, and the commands that would submit them. Nothing is submitted.</summary>
    public string Describe()
    {
        List<string> lines = [];
        foreach (var step in scripts.Steps)
            lines.AddRange($"# {Path.Join(scripts.Folder, step.Script)}", SlurmScripts.TextOf(step));

        lines.Add("# Submitted with:");
        SlurmJob? previous = null;
        foreach (var (step, tasks) in Missing())
        {
            lines.Add(Shell.Command(["sbatch", .. scripts.Submission(step, tasks, previous)]));
            previous = new SlurmJob(step.IsArray ? "ARRAY_JOB_ID" : "JOB_ID", Cluster: null);
        }
        return string.Join('\n', lines) + "\n";
    }

    /// <summary>Submits what is missing, and returns the jobs under way: none if the tables are finished.</summary>
    public IReadOnlyList<SlurmJob> Submit()
    {
        // Queued jobs are looked for before the folder is claimed, since their merge may be about to claim it.
        if (FindQueuedJobs())
            return jobs;
        using var tables = new TablesFolder(target, scripts.Planned, job);
        if (tables.Reuse() is not null || FindQueuedJobs())
            return jobs;

        using var folder = new ResultsFolder(
            tables.Results.Lend(SlurmScripts.FolderName, ingest.Manifest.Fingerprint),
            ingest.Manifest.Fingerprint,
            [.. scripts.Steps.Select(step => step.Script), JobsFile],
            job
        );
        var missing = Missing().ToList();
        var (first, itsTasks) = missing[0];
        foreach (int task in itsTasks.Where(task => first.IsArray && File.Exists(scripts.LogOf(first, task))))
            job.Notice($"Submitting again: {Failure(first, task)}");
        folder.Add(folder.Draft.Write([.. scripts.Steps.Select(step => (step.Script, SlurmScripts.TextOf(step)))]));

        foreach (var (step, tasks) in missing)
        {
            // With little to wait for, the merge could start while the folder is still held.
            if (step != scripts.Steps[0])
                tables.Dispose();
            Submit(folder, step, tasks);
        }

        int submitted = first == scripts.Steps[0] ? itsTasks.Count : 0;
        job.Notice(
            $"Submitted {submitted} of {Show.Count(shards, "shard")} and the merge as {Describe(jobs)}. "
                + $"Logs are in {scripts.Folder}."
        );
        return jobs;
    }

    public CorpusTables SubmitAndWait()
    {
        Submit();
        return Wait();
    }

    public CorpusTables Wait()
    {
        int all = scripts.Steps.Sum(TasksOf);
        var delay = TimeSpan.FromSeconds(0.5);
        while (SlurmClient.CountActive(jobs, job.Cancellation) is > 0 and var active)
        {
            job.Report("Waiting for Slurm", Math.Max(0, all - active), all, "tasks");
            Task.Delay(delay, job.Cancellation).Await();
            delay = TimeSpan.FromSeconds(Math.Min(30, 1.1 * delay.TotalSeconds));
        }

        // Parts were checksummed by the tasks that wrote them, and may be far too large to read here.
        var tables = CorpusTables.TryOpen(target.Path, verifies: scripts.Planned.Parts is null);
        if (tables is not null && tables.Manifest.IsSameWorkAs(scripts.Planned))
            return tables;

        var (step, failed) = Missing().First();
        string log = scripts.LogOf(step, task: 0);
        if (!step.IsArray)
            throw new CorpusException(
                $"The merge failed; its log is {log}{LastError(log)}\nRun the same command to submit it again."
            );
        string failures = string.Join('\n', failed.Take(MostFailuresListed).Select(task => Failure(step, task)));
        throw new CorpusException(
            $"{failed.Count} of {Show.Count(shards, "task")} failed. "
                + $"Run the same command to submit only those.\n{failures}"
        );
    }

    private bool FindQueuedJobs()
    {
        string path = Path.Join(scripts.Folder, JobsFile);
        if (!File.Exists(path) || File.ReadAllLines(path) is not [var submitted, .. var lines])
            return false;
        List<SlurmJob> earlier = [.. lines.Select(SlurmJob.Parse)];
        if (SlurmClient.CountActive(earlier, job.Cancellation) == 0)
            return false;
        if (submitted != Submission)
        {
            string cancel = Shell.Command(["scancel", .. earlier[0].ClusterOption, .. earlier.Select(each => each.Id)]);
            throw new CorpusException(
                $"{target.Path}: Slurm jobs for other inputs or options are still queued. Wait for them, "
                    + $"or run: {cancel}"
            );
        }

        job.Notice($"Still queued or running: {Describe(earlier)}. Nothing new was submitted.");
        jobs = earlier;
        return true;
    }

    private static string Describe(List<SlurmJob> submitted)
    {
        string cluster = submitted[0].Cluster is { } name ? $" on cluster {name}" : "";
        return $"Slurm {(submitted.Count == 1 ? "job" : "jobs")} "
            + $"{Show.List([.. submitted.Select(each => each.Id)])}{cluster}";
    }

    private string Submission =>
        scripts.Planned.Parts is null
            ? Fingerprint.Of(ingest.Manifest.Fingerprint, shards)
            : Fingerprint.Of(ingest.Manifest.Fingerprint, shards, "parts");

    private void Submit(ResultsFolder folder, SlurmStep step, List<int> tasks)
    {
        try
        {
            jobs.Add(SlurmClient.Submit(scripts.Submission(step, tasks, after: jobs.LastOrDefault())));
        }
        catch (CorpusException) when (step.IsArray && SlurmClient.MaxArraySize() is { } most && shards > most)
        {
            throw new CorpusException(
                $"--shards {shards} is more than this cluster's MaxArraySize of {most}. Use at most that many."
            );
        }

        string[] lines = [Submission, .. jobs.Select(each => each.ToString()), ""];
        folder.Add(folder.Draft.Write((JobsFile, string.Join('\n', lines))));
    }

    private int TasksOf(SlurmStep step) => step.IsArray ? shards : 1;

    /// <summary>The steps that have unfinished tasks, with those. The last is always among them.</summary>
    private IEnumerable<(SlurmStep Step, List<int> Tasks)> Missing() =>
        from step in scripts.Steps
        let tasks = Enumerable.Range(0, TasksOf(step)).Where(task => !step.IsFinished(task)).ToList()
        where tasks.Count > 0
        select (step, tasks);

    private string Failure(SlurmStep step, int task) =>
        $"task {task}, log {scripts.LogOf(step, task)}{LastError(scripts.LogOf(step, task))}";

    private static string LastError(string log)
    {
        var lines = File.Exists(log) ? File.ReadLines(log) : [];
        string? error = lines.LastOrDefault(line => line.Contains("error", StringComparison.OrdinalIgnoreCase));
        return error is null ? "" : $": {error}";
    }
}
