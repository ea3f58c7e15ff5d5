using System.IO.Enumeration;

namespace CorpusPipeline.Reading.Sources;

/// <summary>
/// What a folder's listing says of a file or folder, at a fraction of the cost of a <see cref="FileInfo"/>. The size is
/// 0 where it could not be found.
/// </summary>
internal readonly record struct FolderEntry(
    string Name,
    bool IsFolder,
    bool IsLink,
    bool IsHidden,
    long Size,
    long ModifiedTicks
)
{
    private static readonly EnumerationOptions Everything = new() { AttributesToSkip = 0, IgnoreInaccessible = false };

    public static List<FolderEntry> AllIn(string folder) =>
        [.. new FileSystemEnumerable<FolderEntry>(folder, Of, Everything)];

    private static FolderEntry Of(ref FileSystemEntry entry) =>
        new(
            entry.FileName.ToString(),
            entry.IsDirectory,
            IsLink: entry.Attributes.HasFlag(FileAttributes.ReparsePoint),
            entry.IsHidden,
            entry.Length,
            entry.LastWriteTimeUtc.UtcTicks
        );
}
