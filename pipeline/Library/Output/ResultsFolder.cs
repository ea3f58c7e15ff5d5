using CorpusPipeline.Files;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Output;

/// <summary>
/// An output folder, held by one job. The rule: a job writes into the folder's <see cref="Draft"/>, and the folder
/// changes only by a <see cref="Commit"/> of whole results, which never touches a foreign <see cref="Occupant"/>.
/// So a folder is in one of two states. It holds whole results, perhaps beside a draft; or its ledger has an unfinished
/// commit, which the next job finishes before anything else.
/// </summary>
internal sealed class ResultsFolder : IDisposable
{
    private readonly Ledger ledger;
    private readonly string fingerprint;
    private readonly Job job;
    private readonly Func<string, bool> supersedes;
    private readonly bool wasCreated;
    private bool isReleased;

    /// <summary>Takes a folder for a job, or says why it cannot, before any work is done.</summary>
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
        Draft = new Draft(Location);
        this.fingerprint = fingerprint;
        this.job = job;
        this.supersedes = supersedes ?? (_ => true);

        job.Inputs.RefuseToReplace(names.Select(PathOf));
        RefuseOccupiedPath(target);
        wasCreated = !Directory.Exists(Location);
        ledger = new Ledger(Location);
        try
        {
            job.Inputs.RefuseToReplace(
                Superseded.SelectMany(result => result.IsTables ? TableFiles.In(result.Location) : [result.Location])
            );
            FinishCommit();
            RefuseToLoseResults(target);
            RefuseForeign(names);
            Directory.CreateDirectory(Draft.Location);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string Location { get; }

    public Draft Draft { get; }

    /// <summary>Those of files in the draft that are known already, so that a commit need not read them.</summary>
    public Dictionary<string, string> Hashes { get; } = [];

    public bool HoldsAnotherJob => ledger.Job != fingerprint && ledger.Results.Any(each => File.Exists(each.MainFile));

    private IEnumerable<Result> Superseded => ledger.Results.Where(result => supersedes(result.Name));

    public string PathOf(string name) => Path.Join(Location, name);

    public Occupant OccupantOf(string name) => ledger.OccupantOf(new Result(Location, name));

    /// <summary>Hands a folder inside this one to another job, which will commit its own results there.</summary>
    public Target Lend(string name, string itsFingerprint)
    {
        ledger.Sign(fingerprint, [(name + "/", itsFingerprint)]);
        return new Target(PathOf(name), IsInner: true);
    }

    /// <summary>Commits results from the draft, and leaves the folder's other results as they are.</summary>
    public void Add(IReadOnlyList<string> names) => Commit(names, retired: []);

    /// <summary>Commits the job's last results, and deletes the earlier ones that are neither among them nor kept.</summary>
    public void Finish(IReadOnlyList<string> names, params IEnumerable<string> kept)
    {
        Commit(names, retired: [.. Superseded.ExceptBy([.. names, .. kept], result => result.Name)]);
        Draft.Clear();
    }

    public void RefuseForeign(IEnumerable<string> names)
    {
        if (names.FirstOrDefault(name => OccupantOf(name) == Occupant.Foreign) is not { } foreign)
            return;
        var result = new Result(Location, foreign);
        string cause = result.IsTables
            ? "holds tables that another command wrote, so they will not be replaced. Move them"
            : "was not written by corpus-pipeline, so it will not be replaced. Move it";
        throw new CorpusException($"{result.Location}: {cause}, or choose another folder.");
    }

    public void Dispose()
    {
        if (isReleased)
            return;
        isReleased = true;
        using (ledger)
        {
            if (ledger.Unfinished is null)
                Draft.Tidy();
            ledger.Close();
        }

        if (wasCreated)
            Disk.DeleteIfEmpty(Location);
    }

    private void Commit(IReadOnlyList<string> names, Result[] retired)
    {
        RefuseForeign(names);
        Result[] made = [.. names.Select(name => new Result(Draft.Location, name))];
        var outgoing = retired
            .Where(result => !result.IsTables || ledger.OccupantOf(result) != Occupant.Foreign)
            .Concat(names.Select(name => new Result(Location, name)));
        string[] moves = [.. made.SelectMany(result => result.FileNames)];
        string[] deletions = [.. outgoing.SelectMany(result => result.FileNames).Except(moves).Reverse()];
        Disk.RefuseIfInUse(moves.Concat(deletions).Select(PathOf));

        foreach (string name in moves)
            Disk.FlushFile(Draft.PathOf(name));
        Disk.FlushFoldersOf(Draft.Location, moves);
        foreach (var tables in made.Where(result => result.IsTables))
            SignInnerLedger(tables);
        ledger.Sign(
            fingerprint,
            made.Select(result => (result.Name, Hashes.GetValueOrDefault(result.Name) ?? result.Signature()))
        );

        // From here on the commit will happen, if not in this job then in the next.
        ledger.Begin(new Commit(moves, deletions));
        FinishCommit();
        ledger.Remove(retired);
    }

    private void FinishCommit()
    {
        if (ledger.Unfinished is not { } commit)
            return;
        commit.CarryOut(Location, Draft);
        ledger.End();
    }

    /// <summary>A folder of tables has a ledger of its own, since other commands may be pointed at it.</summary>
    private void SignInnerLedger(Result drafted)
    {
        var files = TableFiles
            .NamesIn(drafted.Location)
            .Select(name => (name, new Result(drafted.Location, name).Signature()));
        using var inner = new Ledger(PathOf(drafted.Name));
        inner.Sign(drafted.Signature()!, files);
    }

    private void RefuseOccupiedPath(Target target)
    {
        if (File.Exists(Location) || FileKinds.IsSpecial(Location))
            throw new CorpusException($"{Location}: is a file or a device. Name a folder for the output.");
        bool mayShare = job.Overwrite && !target.IsInner;
        if (mayShare || Disk.IsEmpty(Location) || Ledger.IsIn(Location))
            return;

        string alternative = target.IsInner ? "" : ", or use ⟦Overwrite⟧ to write beside what is there";
        throw new CorpusException($"{Location}: is not empty. Choose another folder{alternative}.");
    }

    private void RefuseToLoseResults(Target target)
    {
        var files = Superseded.Where(result => !result.IsTables);
        if (job.Overwrite)
        {
            // The commit would find this out too, but only after all the work.
            if (!target.IsInner)
                Disk.RefuseIfInUse(files.Select(result => result.Location));
            return;
        }

        if (HoldsAnotherJob && !target.IsInner)
            throw new CorpusException(
                $"{Location}: holds the results of other inputs or options. Use ⟦Overwrite⟧ to replace them, "
                    + "or choose another folder."
            );
        if (files.FirstOrDefault(result => ledger.OccupantOf(result) == Occupant.Edited) is { } edited)
            throw new CorpusException(
                $"{edited.Location}: has been changed since it was written. Move it away to keep it, "
                    + "or use ⟦Overwrite⟧ to replace it."
            );
    }
}
