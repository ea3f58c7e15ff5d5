using CorpusPipeline.Common;
using CorpusPipeline.Reporting;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Output;

/// <summary>
/// An output folder, held by one process. Files are made in its work folder and moved out when whole, so earlier
/// results survive a failed job. Only files in the ledger are ever replaced or deleted.
/// </summary>
internal sealed class ResultsFolder : IDisposable
{
    /// <summary>Files with this extension outlive a failed job, which can resume from them.</summary>
    public const string JournalExtension = ".journal";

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
    /// <param name="job">What it reads.</param>
    /// <param name="supersedes">Which earlier results it replaces; by default all.</param>
    public ResultsFolder(Target target, string fingerprint, IReadOnlyList<string> names, Job job, Func<string, bool>? supersedes = null)
    {
        SettingException.Require(target.Path.Length > 0, $"The output path is empty.");
        (Location, this.fingerprint, this.job) = (target.Path, fingerprint, job);
        this.supersedes = supersedes ?? (_ => true);
        job.Inputs.RefuseToReplace(names.Select(PathOf));
        if (File.Exists(Location))
            throw new CorpusException($"{Location}: is a file. Name a folder for the output.");
        wasCreated = !Directory.Exists(Location);
        if (!wasCreated && !target.MayShare && !File.Exists(PathOf(FileKinds.Ledger)) && Directory.EnumerateFileSystemEntries(Location).Any())
            throw new CorpusException($"{Location}: is not empty. Choose another folder{(target.MayReplace ? "" : ", or pass --overwrite to write beside what is there")}.");

        Directory.CreateDirectory(Location);
        ledger = new Ledger(Location);
        try
        {
            job.Inputs.RefuseToReplace(FilesAtStake());
            if (!ledger.Names.Any(name => File.Exists(PathOf(name.EndsWith('/') ? name + Manifest.FileName : name))))
                ledger.RecordJob(fingerprint);
            if (!target.MayReplace && ledger.Job != fingerprint)
                throw new CorpusException($"{Location}: holds the results of other inputs or options. Pass --overwrite to replace them, or choose another folder.");
            RefuseToReplaceForeign(names);
            Directory.CreateDirectory(Work);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string Location { get; }

    public string Work => PathOf(FileKinds.Ledger + "-work");

    /// <summary>Keeps the folder marked as ours even if nothing is published, for work that others will finish.</summary>
    public bool StaysClaimed { get; set; }

    public string PathOf(string name) => Path.Join(Location, name);

    /// <summary>A folder inside this one for a stage of the job.</summary>
    public Target Stage(string name)
    {
        ledger.Add([name + "/"]);
        return Target.Stage(PathOf(name));
    }

    /// <summary>Deletes earlier results but those kept. What marks them as finished goes first.</summary>
    public void Retire(params IEnumerable<string> kept)
    {
        string[] retired = [.. ledger.Names.Except(kept).Where(supersedes).OrderBy(name => name is not (Manifest.FileName or ReportFiles.Page))];
        foreach (string name in retired.Where(name => Path.Exists(PathOf(name))))
        {
            if (!name.EndsWith('/'))
            {
                File.Delete(PathOf(name));
            }
            else if (File.Exists(PathOf(name + FileKinds.Ledger)))
            {
                using var stage = new ResultsFolder(Target.Stage(PathOf(name)), fingerprint, [], job);
                stage.Retire();
                stage.ClearWork();
            }

            DeleteIfEmpty(Path.GetDirectoryName(name) is { Length: > 0 } folder ? PathOf(folder) : null);
        }

        ledger.Remove(retired);
        ledger.RecordJob(fingerprint);
    }

    /// <summary>Moves files out of the work folder, in order.</summary>
    public void Publish(IReadOnlyList<string> names)
    {
        RefuseToReplaceForeign(names);
        ledger.RecordJob(fingerprint);
        ledger.Add(names);
        foreach (string name in names)
            File.Move(Path.Join(Work, name), WithFolder(PathOf(name)), overwrite: true);
    }

    public void Publish(IReadOnlyList<(string Name, string Content)> files)
    {
        foreach (var (name, content) in files)
            File.WriteAllText(WithFolder(Path.Join(Work, name)), content);
        Publish([.. files.Select(file => file.Name)]);
    }

    public void ClearWork(Func<string, bool>? keep = null)
    {
        foreach (var entry in new DirectoryInfo(Work).GetFileSystemInfos().Where(entry => keep?.Invoke(entry.FullName) != true))
        {
            if (entry is DirectoryInfo folder)
                folder.Delete(recursive: true);
            else
                entry.Delete();
        }
    }

    public void Dispose()
    {
        if (isReleased)
            return;
        isReleased = true;
        if (Directory.Exists(Work))
            ClearWork(keep: path => Path.GetExtension(path) == JournalExtension);
        DeleteIfEmpty(Work);
        bool isUnused = !StaysClaimed && !Directory.Exists(Work) && !ledger.Names.Any(name => Path.Exists(PathOf(name)));
        ledger.Dispose();
        if (!isUnused)
            return;
        File.Delete(PathOf(FileKinds.Ledger));
        DeleteIfEmpty(wasCreated ? Location : null);
    }

    private IEnumerable<string> FilesAtStake() =>
        ledger.Names.Where(supersedes).SelectMany(name => name.EndsWith('/') ? TableFiles.In(PathOf(name)) : [PathOf(name)]);

    private void RefuseToReplaceForeign(IEnumerable<string> names)
    {
        if (names.FirstOrDefault(name => !ledger.Names.Contains(name) && Path.Exists(PathOf(name))) is { } foreign)
            throw new CorpusException($"{PathOf(foreign)}: was not written by corpus-pipeline, so it will not be replaced. Move it, or choose another folder.");
    }

    private static string WithFolder(string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        return path;
    }

    private static void DeleteIfEmpty(string? folder)
    {
        if (Directory.Exists(folder) && !Directory.EnumerateFileSystemEntries(folder).Any())
            Directory.Delete(folder);
    }
}
