namespace CorpusPipeline.Wording;

/// <summary>Names as users type them.</summary>
internal static class Names
{
    public static string Of<T>(T value)
        where T : struct, Enum => value.ToString().ToLowerInvariant();

    /// <summary>" Did you mean …?" for the nearest candidate, or nothing if none is near.</summary>
    public static string Suggest(string typed, IEnumerable<string> candidates)
    {
        string wanted = typed.ToLowerInvariant();
        string? nearest = candidates.MinBy(name => EditDistance(wanted, name));
        bool isNear = nearest is not null && EditDistance(wanted, nearest) <= Math.Max(2, typed.Length / 3);
        return isNear ? $" Did you mean '{nearest}'?" : "";
    }

    private static int EditDistance(string from, string to)
    {
        int[] previous = [.. Enumerable.Range(0, to.Length + 1)];
        foreach (char character in from)
        {
            var row = new int[previous.Length];
            row[0] = previous[0] + 1;
            for (int j = 1; j < row.Length; j++)
            {
                int byReplacing = previous[j - 1] + (character == to[j - 1] ? 0 : 1);
                int byAddingOrDropping = Math.Min(previous[j], row[j - 1]) + 1;
                row[j] = Math.Min(byReplacing, byAddingOrDropping);
            }

            previous = row;
        }

        return previous[^1];
    }
}
