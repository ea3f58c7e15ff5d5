using CorpusPipeline.Common;

namespace CorpusPipeline.Ingest.Sources;

/// <summary>Lists the files below the inputs, in the arguments' order and then in ordinal path order.</summary>
internal sealed class InputWalker(IngestOptions options, string? outputFolder)
{
    private static readonly EnumerationOptions Everything = new() { AttributesToSkip = 0, IgnoreInaccessible = false };
    private readonly string? output = outputFolder is null ? null : Path.TrimEndingDirectorySeparator(Path.GetFullPath(outputFolder));

    public List<InputFile> List(IReadOnlyList<string> inputs)
    {
        SettingException.Require(inputs.Count > 0, $"No input was given. Name a file or folder, or - for standard input.");
        SettingException.Require(!inputs.Contains(""), $"An input path is empty.");
        return [.. inputs.SelectMany(input => List(input, isOnlyInput: inputs.Count == 1))];
    }

    private List<InputFile> List(string input, bool isOnlyInput)
    {
        string typed = Path.TrimEndingDirectorySeparator(input).Replace(Path.DirectorySeparatorChar, '/');
        if (input == InputFile.StandardInput)
            return [new(input, "stdin", []) { IsNamed = true, IsStream = true }];
        if (File.Exists(input))
        {
            var file = new InputFile(input, isOnlyInput ? Path.GetFileName(input) : typed, []) { IsNamed = true };
            return [FileKinds.IsSpecial(input) ? file with { IsStream = true } : Describe(file, Resolve(new FileInfo(input)))];
        }

        if (!Directory.Exists(input))
            throw new CorpusException($"{input}: no such file or folder.");
        var files = new List<InputFile>();
        Walk(input, isOnlyInput ? "" : typed + "/", [], [RealPath(new DirectoryInfo(input))], files);
        files.Sort((left, right) => string.CompareOrdinal(left.Source, right.Source));
        return files;
    }

    private void Walk(string folder, string prefix, string[] folders, string[] realAncestors, List<InputFile> files)
    {
        string below = string.Concat(folders.Select(name => name + "/"));
        foreach (var entry in new DirectoryInfo(folder).GetFileSystemInfos("*", Everything))
        {
            var file = new InputFile(Path.Join(folder, entry.Name), prefix + below + entry.Name, folders);
            try
            {
                if (entry.FullName == output || (entry.Name == FileKinds.Ledger && folders.Length == 0))
                    continue;
                if (InputFile.ReasonToSkip(entry.Name, below + entry.Name, options) is { } reason)
                    files.Add(file with { SkipReason = reason });
                else if (entry is FileInfo info)
                    files.Add(DescribeFound(file, info));
                else if (Enter(entry, file, realAncestors) is { } real)
                    Walk(file.Path, prefix, [.. folders, entry.Name], [.. realAncestors, real], files);
                else
                    files.Add(file with { SkipReason = IsResults(file) ? Reasons.ResultsFolder : Reasons.SymlinkLoop });
            }
            catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
            {
                files.Add(file with { SkipReason = Reasons.UnreadableFile });
            }
        }
    }

    /// <summary>The folder's real path, or null if it must not be entered.</summary>
    private static string? Enter(FileSystemInfo folder, InputFile file, string[] realAncestors)
    {
        string real = folder.LinkTarget is null ? Path.Join(realAncestors[^1], folder.Name) : RealPath(new DirectoryInfo(Path.Join(realAncestors[^1], folder.Name)));
        string inside = Path.EndsInDirectorySeparator(real) ? real : real + Path.DirectorySeparatorChar;
        return IsResults(file) || realAncestors.Any(ancestor => ancestor == real || ancestor.StartsWith(inside, StringComparison.Ordinal)) ? null : real;
    }

    private static bool IsResults(InputFile folder) => File.Exists(Path.Join(folder.Path, FileKinds.Ledger));

    private static InputFile DescribeFound(InputFile file, FileInfo info)
    {
        try
        {
            info = Resolve(info);
        }
        catch (IOException)
        {
            return file with { SkipReason = Reasons.SymlinkLoop };
        }

        return info.Length == 0 && FileKinds.IsSpecial(file.Path) ? file with { SkipReason = Reasons.SpecialFile } : Describe(file, info);
    }

    private static InputFile Describe(InputFile file, FileInfo info) => file with { Size = info.Length, ModifiedTicks = info.LastWriteTimeUtc.Ticks };

    private static FileInfo Resolve(FileInfo file) =>
        file.Attributes.HasFlag(FileAttributes.ReparsePoint) ? (FileInfo?)file.ResolveLinkTarget(returnFinalTarget: true) ?? file : file;

    private static string RealPath(DirectoryInfo folder)
    {
        if (folder.Parent is null)
            return folder.FullName;
        var placed = new DirectoryInfo(Path.Join(RealPath(folder.Parent), folder.Name));
        return placed.ResolveLinkTarget(returnFinalTarget: true) is DirectoryInfo target ? RealPath(target) : placed.FullName;
    }
}
