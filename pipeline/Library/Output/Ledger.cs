using System.Text;
using CorpusPipeline.Files;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Output;

/// <summary>
/// A results folder's record of what we wrote there, of the job that did, and of a commit that is under way. It is only
/// appended to, so a crash cannot lose what it said. Holding it open is the folder's lock.
/// </summary>
internal sealed class Ledger : IDisposable
{
    private readonly string folder;
    private readonly FileStream file;

    // A crash can come between the entry for a new file and its arrival, so a name keeps its earlier signatures too.
    private readonly OrderedDictionary<string, HashSet<string>> signatures = [];

    public Ledger(string folder)
    {
        this.folder = folder;
        Directory.CreateDirectory(folder);
        file = LockFile.TryTake(Path.Join(folder, FileKinds.Ledger))
            ?? throw new CorpusException(
                $"{folder}: another process is writing here. Wait for it, or choose another output folder."
            );
        using var reader = new StreamReader(file, leaveOpen: true);
        Array.ForEach(reader.ReadToEnd().Split('\n'), Apply);
        SignEntriesOfFirstRelease();
    }

    /// <summary>The fingerprint of the job that wrote last.</summary>
    public string? Job { get; private set; }

    public Commit? Unfinished { get; private set; }

    /// <summary>In the order of writing.</summary>
    public Result[] Results => [.. signatures.Keys.Select(name => new Result(folder, name))];

    public static bool IsIn(string folder) => File.Exists(Path.Join(folder, FileKinds.Ledger));

    public Occupant OccupantOf(Result result)
    {
        bool isListed = signatures.TryGetValue(result.Name, out var ours);
        if (!isListed && !result.IsTables && Path.Exists(result.Location) && !HoldsOnlyOurParts(result))
            return Occupant.Foreign;
        if (result.Signature() is not { } found)
            return Occupant.Nothing;
        if (ours?.Contains(found) == true)
            return Occupant.Ours;
        return result.IsTables ? Occupant.Foreign : Occupant.Edited;
    }

    /// <summary>Declares that a job is about to give these names the content that the signatures stand for.</summary>
    public void Sign(string job, IEnumerable<(string Name, string? Signature)> entries) =>
        Append([
            $"job {job}",
            .. entries.SelectMany(entry => new[] { $"add {entry.Name}", $"sign {entry.Name} {entry.Signature}" }),
        ]);

    public void Begin(Commit commit) =>
        Append([$"begin {string.Join(',', commit.Moves)} {string.Join(',', commit.Deletions)}"]);

    public void End() => Append(["end"]);

    public void Remove(IEnumerable<Result> results) => Append([.. results.Select(result => $"remove {result.Name}")]);

    /// <summary>Releases the lock. A ledger that has nothing left to tell is deleted first.</summary>
    public void Close()
    {
        using (file)
        {
            if (!Directory.Exists(new Draft(folder).Location) && !Results.Any(each => Path.Exists(each.Location)))
                File.Delete(Path.Join(folder, FileKinds.Ledger));
        }
    }

    public void Dispose() => file.Dispose();

    private bool HoldsOnlyOurParts(Result table) =>
        TableFiles.Everything.Contains(table.Name)
        && Directory.Exists(table.Location)
        && !Disk.IsEmpty(table.Location)
        && Directory
            .EnumerateFileSystemEntries(table.Location)
            .All(entry => signatures.ContainsKey($"{table.Name}/{Path.GetFileName(entry)}"));

    private void Append(string[] entries)
    {
        if (entries.Length == 0)
            return;
        string[] lines = Array.ConvertAll(entries, entry => entry + " .");
        file.Write(Encoding.UTF8.GetBytes(string.Concat(lines.Select(line => "\n" + line))));
        file.Flush(flushToDisk: true);
        Array.ForEach(lines, Apply);
    }

    // A line without its full stop was cut short.
    private void Apply(string line)
    {
        switch (line.Split(' '))
        {
            case ["job", var job, "."]:
                Job = job;
                break;
            case ["add", var name, "."] when StaysInside(name):
                signatures.Remove(name, out var earlier);
                signatures.Add(name, earlier ?? []);
                break;
            case ["sign", var name, var signature, "."]:
                signatures.GetValueOrDefault(name)?.Add(signature);
                break;
            case ["remove", var name, "."]:
                signatures.Remove(name);
                break;
            case ["begin", var moves, var deletions, "."]:
                Unfinished = new(
                    [.. moves.Split(',').Where(StaysInside)],
                    [.. deletions.Split(',').Where(StaysInside)]
                );
                break;
            case ["end", "."]:
                Unfinished = null;
                break;
        }
    }

    /// <summary>Release 1.0 signed nothing, but wrote its ledger last. So a newer result has been changed.</summary>
    private void SignEntriesOfFirstRelease()
    {
        var lastWritten = File.GetLastWriteTimeUtc(file.SafeFileHandle);
        var unsigned = Results.Where(result => signatures[result.Name].Count == 0);
        Append([.. unsigned.Select(result => $"sign {result.Name} {SignatureIfOurs(result) ?? "unknown"}")]);

        string? SignatureIfOurs(Result result) =>
            File.GetLastWriteTimeUtc(result.MainFile) <= lastWritten ? result.Signature() : null;
    }

    private static bool StaysInside(string name) =>
        !Path.IsPathRooted(name) && name is not ("" or ['.', ..]) && !name.Contains("..", StringComparison.Ordinal);
}
