namespace CorpusPipeline.Files;

/// <summary>The steps from which safe replacing is built. To flush is to wait until a power cut would lose nothing.</summary>
internal static class Disk
{
    public static void FlushFile(string path)
    {
        using var file = File.OpenHandle(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        RandomAccess.FlushToDisk(file);
    }

    /// <summary>A file's name is part of its folder, so a new or moved file is safe only after this.</summary>
    public static void FlushFoldersOf(string root, IEnumerable<string> names)
    {
        if (OperatingSystem.IsWindows())
            return;

        foreach (string? below in names.Select(Path.GetDirectoryName).Append("").Distinct())
        {
            // The framework refuses to open a folder.
            using var folder = UnlockedFile.TryOpenOnUnix(Path.Join(root, below));
            if (folder is not null)
                RandomAccess.FlushToDisk(folder);
        }
    }

    /// <summary>Replaces a file in one step. A symbolic link stays, and what it leads to is replaced.</summary>
    public static void MoveInto(string folder, string name, string from)
    {
        string place = Path.GetFullPath(Path.Join(RealPath.Of(folder), name));
        if (RealPath.Of(place) == place)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(place)!);
            Replace(place, from);
            return;
        }

        // The link may lead to another disk, where a move would be a copy that can be cut short.
        using (var content = File.OpenRead(from))
            OutputFile.Write(place, new(Overwrite: true), content.CopyTo);
        File.Delete(from);
    }

    /// <summary>On Windows, the framework's own error names no file.</summary>
    public static void Replace(string path, string from)
    {
        try
        {
            File.Move(from, path, overwrite: true);
        }
        catch (UnauthorizedAccessException exception)
        {
            throw new CorpusException($"{path}: cannot be replaced. {exception.Message}", exception);
        }
    }

    /// <summary>Windows can neither replace nor delete a file that another program holds open.</summary>
    public static void RefuseIfInUse(params IEnumerable<string> paths)
    {
        if (!OperatingSystem.IsWindows())
            return;

        foreach (string path in paths.Where(File.Exists))
        {
            try
            {
                File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None).Dispose();
            }
            catch (IOException exception) when (FileFailure.IsLocked(exception))
            {
                throw new CorpusException(
                    $"{path}: is open in another program, so it cannot be replaced. Close it, and run the same command.",
                    exception
                );
            }
        }
    }

    public static void DeleteIfThere(string path)
    {
        if (File.Exists(path))
            File.Delete(path);
    }

    /// <summary>Null where the system does not say, as for a network path on Windows.</summary>
    public static long? FreeBytes(string folder)
    {
        try
        {
            return new DriveInfo(Path.GetFullPath(folder)).AvailableFreeSpace;
        }
        catch (Exception exception) when (exception is ArgumentException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>Also true of a folder that is not there.</summary>
    public static bool IsEmpty(string folder) =>
        !Directory.Exists(folder) || !Directory.EnumerateFileSystemEntries(folder).Any();

    public static void DeleteIfEmpty(string folder)
    {
        if (Directory.Exists(folder) && IsEmpty(folder))
            Directory.Delete(folder);
    }
}
