namespace CorpusPipeline.Wording;

/// <summary>Names as users type them.</summary>
internal static class Names
{
    public static string Of<T>(T value)
        where T : struct, Enum => value.ToString().ToLowerInvariant();

    /// <summary>" Did you mean …?" for the nearest candidate, or nothing if none is near.</summary>
    public static string Suggest(string typed, IEnumerable<string> candidates)
    {
        var (name, distance) = candidates.Select(name => (name, distance: EditDistance(typed.ToLowerInvariant(), name)))
            .DefaultIfEmpty((name: "", distance: int.MaxValue)).MinBy(candidate => candidate.distance);
        return distance <= Math.Max(2, typed.Length / 3) ? $" Did you mean '{name}'?" : "";
    }

    private static int EditDistance(string from, string to)
    {
        int[] row = [.. Enumerable.Range(0, to.Length + 1)];
        foreach (char character in from)
        {
            int diagonal = row[0]++;
            for (int j = 1; j <= to.Length; j++)
                (diagonal, row[j]) = (row[j], Math.Min(Math.Min(row[j], row[j - 1]) + 1, diagonal + (character == to[j - 1] ? 0 : 1)));
        }

        return row[^1];
    }
}
