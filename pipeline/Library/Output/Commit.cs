using CorpusPipeline.Files;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Output;

/// <summary>A change to a results folder. Carrying it out again after a crash does what was left, and no more.</summary>
/// <param name="Moves">The files that go from the draft to their places, in this order.</param>
/// <param name="Deletions">The files that go after that.</param>
internal sealed record Commit(string[] Moves, string[] Deletions)
{
    public void CarryOut(string folder, Draft draft)
    {
        string[] moves = [.. Moves.Where(name => File.Exists(draft.PathOf(name)))];

        // A manifest says that the tables beside it are whole, so it must not stand beside a mixed set.
        foreach (string name in moves.Where(name => Path.GetFileName(name) == Manifest.FileName))
            Disk.DeleteIfThere(RealPath.Of(Path.Join(folder, name)));
        Delete(folder, Obstacles());
        foreach (string name in moves)
            Disk.MoveInto(folder, name, from: draft.PathOf(name));
        Delete(folder, Deletions);
        Disk.FlushFoldersOf(folder, [.. Moves, .. Deletions]);
    }

    private static void Delete(string folder, string[] names)
    {
        foreach (string name in names)
            Disk.DeleteIfThere(Path.Join(folder, name));

        var inners = names.Select(FolderOf).Distinct().Except([""]);
        foreach (string inner in inners.OrderByDescending(inner => inner.Length))
        {
            // Closing a ledger removes it, once all that it lists has gone.
            if (Ledger.IsIn(Path.Join(folder, inner)))
                new Ledger(Path.Join(folder, inner)).Close();
            Disk.DeleteIfEmpty(Path.Join(folder, inner));
        }
    }

    private static string FolderOf(string name) => name[..Math.Max(0, name.LastIndexOf('/'))];

    /// <summary>A table that was a file may become a folder of parts of the same name, or the other way round.</summary>
    private string[] Obstacles()
    {
        var files = Moves.ToHashSet();
        var folders = Moves.Select(FolderOf).ToHashSet();
        return [.. Deletions.Where(name => folders.Contains(name) || files.Contains(FolderOf(name)))];
    }
}
