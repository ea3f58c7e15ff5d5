namespace CorpusPipeline.Files;

/// <summary>One spelling for each file: absolute, and through no symbolic link.</summary>
internal static class RealPath
{
    // The kernel gives up on a loop of links after as many.
    private const int MostLinks = 40;

    /// <summary>The path need not exist.</summary>
    public static string Of(string path)
    {
        int linksLeft = MostLinks;
        return Resolve(Path.GetFullPath(path), ref linksLeft);
    }

    public static bool AreSame(string first, string second) => Path.GetRelativePath(Of(first), Of(second)) == ".";

    private static string Resolve(string absolute, ref int linksLeft)
    {
        absolute = Path.TrimEndingDirectorySeparator(absolute);
        if (Path.GetDirectoryName(absolute) is not { } parent)
            return absolute;

        string folder = Resolve(parent, ref linksLeft);
        string placed = Path.GetFullPath(Path.Join(folder, Path.GetFileName(absolute)));
        if (linksLeft == 0 || new FileInfo(placed).LinkTarget is not { } target)
            return placed;

        linksLeft--;
        return Resolve(Path.Combine(folder, target), ref linksLeft);
    }
}
