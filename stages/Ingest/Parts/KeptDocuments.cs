namespace CorpusPipeline.Ingest;

/// <summary>A file that has a byte for each document of a merge up to the last that stays: 1 if it stays.</summary>
internal static class KeptDocuments
{
    /// <param name="path">The file.</param>
    /// <param name="places">Those of the documents that stay, in rising order.</param>
    public static void Write(string path, IEnumerable<long> places)
    {
        using var file = WorkFolder.Create(path);
        long next = 0;
        foreach (long place in places)
        {
            for (; next <= place; next++)
                file.Write(next == place);
        }
    }

    /// <summary>Says by its place whether one of so many documents stays.</summary>
    public static Func<long, bool> Read(string path, long firstPlace, long count)
    {
        using var file = File.OpenRead(path);
        var flags = new byte[count];
        file.Position = firstPlace;
        file.ReadAtLeast(flags, flags.Length, throwOnEndOfStream: false);
        return place => flags[place - firstPlace] != 0;
    }
}
