namespace CorpusPipeline.Files;

/// <summary>Waits until what was written would survive a power cut.</summary>
internal static class Disk
{
    public static void FlushFile(string path)
    {
        using var file = File.OpenHandle(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        RandomAccess.FlushToDisk(file);
    }

    /// <summary>A file's name is part of its folder, so a new or moved file is safe only after this.</summary>
    public static void FlushFolder(string path)
    {
        if (OperatingSystem.IsWindows())
            return;

        // The framework refuses to open a folder.
        using var folder = UnlockedFile.TryOpenOnUnix(path);
        if (folder is not null)
            RandomAccess.FlushToDisk(folder);
    }
}
