using CorpusPipeline.Files;

namespace CorpusPipeline.Output;

/// <summary>
/// Where results are made before they take the place of the old ones. Once they are whole and on disk, a list of them
/// is written; whoever finds that list after a crash finishes the move.
/// </summary>
internal sealed class WorkFolder(string results)
{
    /// <summary>Files with this extension outlive a failed job, which can resume from them.</summary>
    public const string JournalExtension = ".journal";

    public string Location { get; } = Path.Join(results, FileKinds.Ledger + "-work");

    public bool Exists => Directory.Exists(Location);

    public IEnumerable<string> Journals => Directory.EnumerateFiles(Location, "*" + JournalExtension);

    private string MovingList => PathOf("moving");

    public string PathOf(string name) => Path.Join(Location, name);

    public void Create() => Directory.CreateDirectory(Location);

    public void Write(string name, string content) => File.WriteAllText(WithFolder(PathOf(name)), content);

    /// <summary>
    /// Moves files out. The last one marks the set as finished, so it never stands beside a mixed set.
    /// </summary>
    public void MoveOut(IReadOnlyList<string> names)
    {
        foreach (string name in names)
            Disk.FlushFile(PathOf(name));
        FlushFolders(Location, names);

        string partial = MovingList + ".partial";
        File.WriteAllLines(partial, names);
        Disk.FlushFile(partial);
        File.Move(partial, MovingList);
        Disk.FlushFolder(Location);
        Move(names);
    }

    public void FinishInterruptedMove(IReadOnlyCollection<string> allowed)
    {
        if (File.Exists(MovingList))
            Move([.. File.ReadLines(MovingList).Where(name => allowed.Contains(name) && File.Exists(PathOf(name)))]);
    }

    public void Clear(Func<string, bool>? keep = null)
    {
        foreach (var entry in new DirectoryInfo(Location).GetFileSystemInfos())
        {
            if (keep?.Invoke(entry.Name) == true)
                continue;
            if (entry is DirectoryInfo folder)
                folder.Delete(recursive: true);
            else
                entry.Delete();
        }
    }

    /// <summary>Removes all that no later job can use.</summary>
    public void Tidy()
    {
        if (!Exists || File.Exists(MovingList))
            return;
        Clear(keep: name => Path.GetExtension(name) == JournalExtension);
        if (!Journals.Any())
            Directory.Delete(Location);
    }

    private void Move(IReadOnlyList<string> names)
    {
        if (names is [_, .., var last])
            File.Delete(Path.Join(results, last));
        foreach (string name in names)
            File.Move(PathOf(name), WithFolder(Path.Join(results, name)), overwrite: true);
        FlushFolders(results, names);
        File.Delete(MovingList);
    }

    private static void FlushFolders(string root, IEnumerable<string> names)
    {
        foreach (string? folder in names.Select(Path.GetDirectoryName).Distinct())
            Disk.FlushFolder(Path.Join(root, folder));
    }

    private static string WithFolder(string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        return path;
    }
}
