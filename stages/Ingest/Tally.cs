using System.Globalization;
using System.Text.Json.Serialization;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Ingest;

/// <summary>What was skipped, repaired or found damaged. Tallies of batches and of shards add up.</summary>
internal sealed class Tally
{
    private const int MostListed = 1000;

    public SortedDictionary<string, long> Skipped { get; init; } = new(StringComparer.Ordinal);
    public SortedDictionary<string, long> Repaired { get; init; } = new(StringComparer.Ordinal);
    public List<string> Damaged { get; init; } = [];
    public List<string> Warnings { get; init; } = [];

    [JsonIgnore]
    public Clues Clues { get; } = new();

    /// <summary>Whether there is nothing to tell the user.</summary>
    [JsonIgnore]
    public bool IsEmpty => Skipped.Count + Repaired.Count + Damaged.Count + Warnings.Count == 0;

    public static string Describe(IEnumerable<KeyValuePair<string, long>> counts) =>
        string.Join(
            ", ",
            counts.Select(pair => string.Create(CultureInfo.InvariantCulture, $"{pair.Key} {pair.Value:N0}"))
        );

    public void Skip(string reason, long count = 1) => Count(Skipped, reason, count);

    public void Repair(string reason, long count = 1) => Count(Repaired, reason, count);

    /// <summary>The same warning is listed once.</summary>
    public void Warn(string message)
    {
        message = OptionNames.AsFlags(message);
        if (Warnings.Count < MostListed && !Warnings.Contains(message))
            Warnings.Add(message);
    }

    public void Add(Tally other)
    {
        foreach (var (reason, count) in other.Skipped)
            Skip(reason, count);
        foreach (var (reason, count) in other.Repaired)
            Repair(reason, count);
        Damaged.AddRange(other.Damaged.Take(MostListed - Damaged.Count));
        foreach (string warning in other.Warnings)
            Warn(warning);
        Clues.Add(other.Clues);
    }

    private static void Count(SortedDictionary<string, long> counts, string reason, long count)
    {
        if (count > 0)
            counts[reason] = counts.GetValueOrDefault(reason) + count;
    }
}
