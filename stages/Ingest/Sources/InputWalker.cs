using CorpusPipeline.Files;
using CorpusPipeline.Running;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Ingest.Sources;

/// <summary>Lists the files below the inputs, in the arguments' order and then in ordinal path order.</summary>
internal sealed class InputWalker(IngestOptions options, string? outputFolder, Job job)
{
    private const int FoldersPerBatch = 8;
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
        SettingException.Require(output is null || !RealPath.AreSame(input, output), $"{input} is both an input and the output. Choose another output folder.");
        var files = new List<InputFile>();
        // Asking for each file's size is most of the work, so the folders of one depth are read in parallel.
        for (List<Folder> level = [new(new(input, isOnlyInput ? "" : typed, []), [], [RealPath.Of(input)])]; level.Count > 0;)
        {
            var next = new List<Folder>();
            foreach (var listings in OrderedStage.Map<Folder[], Listing[]>(level.Chunk(FoldersPerBatch), () => folders => Array.ConvertAll(folders, Read), job))
            {
                files.AddRange(listings.SelectMany(listing => listing.Files));
                next.AddRange(listings.SelectMany(listing => listing.Folders));
                job.Report("Listing files", files.Count, null, "files");
            }

            level = next;
        }

        files.Sort((left, right) => string.CompareOrdinal(left.Source, right.Source));
        return files;
    }

    private Listing Read(Folder folder)
    {
        var listing = new Listing([], []);
        string below = string.Concat(folder.Names.Select(name => name + "/")), prefix = folder.Entry.Source.Length == 0 ? "" : folder.Entry.Source + "/";
        try
        {
            foreach (var entry in new DirectoryInfo(folder.Entry.Path).GetFileSystemInfos("*", Everything))
            {
                if (entry.FullName == output)
                    continue;
                var file = new InputFile(Path.Join(folder.Entry.Path, entry.Name), prefix + entry.Name, folder.Names);
                if (InputFile.ReasonToSkip(below, entry.Name, options) is { } reason)
                    listing.Files.Add(file with { SkipReason = reason });
                else if (entry is FileInfo info)
                    listing.Files.Add(DescribeFound(file, info));
                // Results come and go while shards run, so they must not be part of the list that shards divide.
                else if (File.Exists(Path.Join(file.Path, FileKinds.Ledger)))
                    job.Notice($"{file.Path}: left out, as it holds this tool's results.");
                else if (Enter(entry, folder.RealAncestors) is { } real)
                    listing.Folders.Add(new(file, [.. folder.Names, entry.Name], [.. folder.RealAncestors, real]));
                else
                    listing.Files.Add(file with { SkipReason = Reasons.SymlinkLoop });
            }
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException && below.Length > 0)
        {
            listing.Files.Add(folder.Entry with { SkipReason = Reasons.UnreadableFile });
        }

        return listing;
    }

    /// <summary>The folder's real path, or null if it leads back to where the walk came from.</summary>
    private static string? Enter(FileSystemInfo folder, string[] realAncestors)
    {
        string real = folder.LinkTarget is null ? Path.Join(realAncestors[^1], folder.Name) : RealPath.Of(Path.Join(realAncestors[^1], folder.Name));
        string inside = Path.EndsInDirectorySeparator(real) ? real : real + Path.DirectorySeparatorChar;
        return realAncestors.Any(ancestor => ancestor == real || ancestor.StartsWith(inside, StringComparison.Ordinal)) ? null : real;
    }

    private static InputFile DescribeFound(InputFile file, FileInfo info)
    {
        try
        {
            info = Resolve(info);
            return info.Length == 0 && FileKinds.IsSpecial(file.Path) ? file with { SkipReason = Reasons.SpecialFile } : Describe(file, info);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return file with { SkipReason = exception.GetType() == typeof(IOException) ? Reasons.SymlinkLoop : Reasons.UnreadableFile };
        }
    }

    private static InputFile Describe(InputFile file, FileInfo info) => file with { FullPath = info.FullName, Size = info.Length, ModifiedTicks = info.LastWriteTimeUtc.Ticks };

    private static FileInfo Resolve(FileInfo file) =>
        file.Attributes.HasFlag(FileAttributes.ReparsePoint) ? (FileInfo?)file.ResolveLinkTarget(returnFinalTarget: true) ?? file : file;

    private sealed record Folder(InputFile Entry, string[] Names, string[] RealAncestors);

    private sealed record Listing(List<InputFile> Files, List<Folder> Folders);
}
