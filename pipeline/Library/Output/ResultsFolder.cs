using CorpusPipeline.Files;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Output;

/// <summary>
/// An output folder, held by one process. Files are made in its work folder and moved out when whole, so earlier
/// results survive a failed job. Only files in the ledger are ever replaced or deleted.
/// </summary>
internal sealed class ResultsFolder : IDisposable
{
    private readonly Ledger ledger;
    private readonly string fingerprint;
    private readonly Job job;
    private readonly Func<string, bool> supersedes;
    private readonly bool wasCreated;
    private bool isReleased;

    /// <summary>Claims a folder for a job, or says why it cannot, before any work is done.</summary>
    /// <param name="target">The folder.</param>
    /// <param name="fingerprint">The job's inputs and options: the same job may always come back.</param>
    /// <param name="names">Files that the job will write.</param>
    /// <param name="job">What it reads, and whether it may overwrite.</param>
    /// <param name="supersedes">Which earlier results it replaces; by default all.</param>
    public ResultsFolder(
        Target target,
        string fingerprint,
        IReadOnlyList<string> names,
        Job job,
        Func<string, bool>? supersedes = null
    )
    {
        SettingException.Require(target.Path.Length > 0, $"The output path is empty.");
        Location = target.Path;
        Work = new WorkFolder(Location);
        this.fingerprint = fingerprint;
        this.job = job;
        this.supersedes = supersedes ?? (_ => true);

        job.Inputs.RefuseToReplace(names.Select(PathOf));
        RefuseOccupiedPath(target);
        wasCreated = !Directory.Exists(Location);
        Directory.CreateDirectory(Location);
        ledger = new Ledger(Location);
        try
        {
            Claim(target, names);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string Location { get; }

    public WorkFolder Work { get; }

    /// <summary>
    /// Keeps the folder marked as ours even if nothing is published, for work that others will finish.
    /// </summary>
    public bool StaysClaimed { get; set; }

    /// <summary>Whether what stands here was made from the same inputs and options.</summary>
    public bool HoldsThisJob => ledger.Job == fingerprint;

    private IEnumerable<Result> Results => ledger.Names.Select(name => new Result(Location, name));

    private IEnumerable<Result> Superseded => Results.Where(result => supersedes(result.Name));

    public string PathOf(string name) => Path.Join(Location, name);

    public bool IsForeign(string name) => !ledger.Lists(name) && Path.Exists(PathOf(name));

    /// <summary>Whether a file is there, just as we wrote it.</summary>
    public bool IsAsWritten(string name) =>
        new Result(Location, name).Signature() is { } found && ledger.Lists(name, found);

    /// <summary>A folder inside this one, for the tables of a job with this fingerprint.</summary>
    public Target Stage(string name, string stageFingerprint)
    {
        // Another command's tables serve if they are the very ones wanted, but they never become ours to delete.
        var stage = new Result(Location, name + "/");
        if (stage.Signature() != stageFingerprint)
        {
            RefuseForeignStage(name);
            ledger.Add([(stage.Name, stageFingerprint)]);
        }

        return Target.Stage(stage.Location);
    }

    public void RefuseForeignStage(string name)
    {
        var stage = new Result(Location, name + "/");
        if (WasChanged(stage))
            throw new CorpusException(
                $"{stage.Location}: holds tables that another command wrote, so they will not be replaced. "
                    + "Move them, or choose another folder."
            );
    }

    /// <summary>
    /// Deletes earlier results but those kept, the latest first, since it marks the rest as finished.
    /// </summary>
    public void Retire(params IEnumerable<string> kept)
    {
        var retired = Superseded.ExceptBy(kept, result => result.Name).Reverse().ToList();
        foreach (var result in retired.Where(result => Path.Exists(result.Location)))
        {
            if (!result.IsStage)
                File.Delete(result.Location);
            else if (!WasChanged(result))
                RetireStage(result);

            if (Path.GetDirectoryName(result.Name) is { Length: > 0 } folder)
                DeleteIfEmpty(PathOf(folder));
        }

        ledger.Remove(retired.Select(result => result.Name));
        ledger.RecordJob(fingerprint);
    }

    /// <summary>Moves files out of the work folder. The last marks the others as finished.</summary>
    public void Publish(IReadOnlyList<string> names)
    {
        RefuseForeignFiles(names);
        ledger.RecordJob(fingerprint);
        ledger.Add(names.Select(name => (name, Fingerprint.OfFile(Work.PathOf(name)))));
        ledger.Flush();
        Work.MoveOut(names);
    }

    public void Publish(IReadOnlyList<(string Name, string Content)> files)
    {
        foreach (var (name, content) in files)
            Work.Write(name, content);
        Publish([.. files.Select(file => file.Name)]);
    }

    /// <summary>Publishes the files, and only then deletes the earlier results that are not among them.</summary>
    public void ReplaceWith(IReadOnlyList<(string Name, string Content)> files, params IEnumerable<string> alsoKept)
    {
        Publish(files);
        Retire(kept: [.. files.Select(file => file.Name), .. alsoKept]);
    }

    public void Dispose()
    {
        if (isReleased)
            return;
        isReleased = true;
        Work.Tidy();
        bool isUsed = StaysClaimed || Work.Exists || Results.Any(result => Path.Exists(result.Location));
        ledger.Dispose();
        if (isUsed)
            return;

        File.Delete(PathOf(FileKinds.Ledger));
        if (wasCreated)
            DeleteIfEmpty(Location);
    }

    private void RefuseOccupiedPath(Target target)
    {
        if (File.Exists(Location))
            throw new CorpusException($"{Location}: is a file. Name a folder for the output.");
        if (target.MayShare || !HasEntries(Location) || File.Exists(PathOf(FileKinds.Ledger)))
            return;

        string alternative = target.MayReplace ? "" : ", or use ⟦Overwrite⟧ to write beside what is there";
        throw new CorpusException($"{Location}: is not empty. Choose another folder{alternative}.");
    }

    private void Claim(Target target, IReadOnlyList<string> names)
    {
        job.Inputs.RefuseToReplace(Superseded.SelectMany(result => result.Files));
        Work.FinishInterruptedMove(ledger.Names);
        SignOldEntries();
        if (!Results.Any(result => result.IsFinished))
            ledger.RecordJob(fingerprint);
        if (!target.MayReplace && ledger.Job != fingerprint)
            throw new CorpusException(
                $"{Location}: holds the results of other inputs or options. Use ⟦Overwrite⟧ to replace them, "
                    + "or choose another folder."
            );
        if (!job.Overwrite && Superseded.FirstOrDefault(result => !result.IsStage && WasChanged(result)) is { } edited)
            throw new CorpusException(
                $"{edited.Location}: has been changed since it was written. Move it away to keep it, "
                    + "or use ⟦Overwrite⟧ to replace it."
            );

        RefuseForeignFiles(names);
        Work.Create();
    }

    /// <summary>
    /// Release 1.0 wrote its ledger after each result, so one that is newer than the ledger has been changed.
    /// </summary>
    private void SignOldEntries()
    {
        var lastWritten = ledger.LastWritten;
        ledger.Add(
            ledger.UnsignedNames.Select(name =>
            {
                var result = new Result(Location, name);
                bool isOurs = File.GetLastWriteTimeUtc(result.MainFile) <= lastWritten;
                return (name, (isOurs ? result.Signature() : null) ?? "unknown");
            })
        );
    }

    private bool WasChanged(Result result) => result.Signature() is { } found && !ledger.Lists(result.Name, found);

    private void RetireStage(Result stage)
    {
        if (!File.Exists(Path.Join(stage.Location, FileKinds.Ledger)))
            return;
        using var inner = new ResultsFolder(
            Target.Stage(stage.Location),
            fingerprint,
            [],
            job,
            TableFiles.Everything.Contains
        );
        inner.Retire();
        inner.Work.Clear();
    }

    private void RefuseForeignFiles(IEnumerable<string> names)
    {
        if (names.FirstOrDefault(IsForeign) is { } foreign)
            throw new CorpusException(
                $"{PathOf(foreign)}: was not written by corpus-pipeline, so it will not be replaced. Move it, "
                    + "or choose another folder."
            );
    }

    private static bool HasEntries(string folder) =>
        Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any();

    private static void DeleteIfEmpty(string folder)
    {
        if (Directory.Exists(folder) && !HasEntries(folder))
            Directory.Delete(folder);
    }
}
