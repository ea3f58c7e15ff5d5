namespace CorpusPipeline.Reading.Sources;

/// <summary>A folder that the walk has reached, and what it holds once it has been read.</summary>
/// <param name="entry">The folder itself.</param>
/// <param name="names">The folders from the input down to it.</param>
/// <param name="realAncestors">Their paths with links resolved, and the input's before them.</param>
internal sealed class ListedFolder(InputFile entry, string[] names, string[] realAncestors)
{
    public InputFile Entry => entry;
    public string[] Names => names;
    public string[] RealAncestors => realAncestors;
    public string PathFromInput { get; } = string.Concat(names.Select(name => name + "/"));
    public string SourcePrefix { get; } = entry.Source.Length == 0 ? "" : entry.Source + "/";

    /// <summary>Among them are the folders that are skipped.</summary>
    public List<InputFile> Files { get; } = [];

    public List<ListedFolder> Subfolders { get; } = [];

    public void Sort()
    {
        Files.Sort((left, right) => string.CompareOrdinal(left.Source, right.Source));
        Subfolders.Sort((left, right) => string.CompareOrdinal(left.SourcePrefix, right.SourcePrefix));
    }

    /// <summary>Adds the files at any depth, in the ordinal order of their sources. Every folder must be sorted.</summary>
    public void AddFilesInOrder(List<InputFile> all)
    {
        int next = 0;
        foreach (var subfolder in Subfolders)
        {
            while (next < Files.Count && string.CompareOrdinal(Files[next].Source, subfolder.SourcePrefix) < 0)
                all.Add(Files[next++]);
            subfolder.AddFilesInOrder(all);
        }

        all.AddRange(Files.Skip(next));
    }
}
