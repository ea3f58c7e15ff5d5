using System.Globalization;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Reading;

/// <summary>What was skipped, repaired or found damaged. Tallies of batches and of shards add up.</summary>
internal sealed class Tally
{
    private const int MostListed = 1000;

    public SortedDictionary<string, long> Skipped { get; init; } = new(StringComparer.Ordinal);
    public SortedDictionary<string, long> Repaired { get; init; } = new(StringComparer.Ordinal);
    public List<string> Damaged { get; init; } = [];
    public List<string> Warnings { get; init; } = [];

    /// <summary>The names behind <see cref="Reasons.DroppedTemplates"/>.</summary>
    public TemplateCounts DroppedTemplates { get; init; } = new();

    public Takings Takings { get; init; } = new();

    public Clues Clues { get; } = new();

    public static string Describe(IEnumerable<KeyValuePair<string, long>> counts) =>
        string.Join(
            ", ",
            counts.Select(pair => string.Create(CultureInfo.InvariantCulture, $"{pair.Key} {pair.Value:N0}"))
        );

    public void Skip(string reason, long count = 1) => Count(Skipped, reason, count);

    public void Repair(string reason, long count = 1) => Count(Repaired, reason, count);

    public void DropTemplate(string name)
    {
        Repair(Reasons.DroppedTemplates);
        DroppedTemplates.Add(name, 1);
    }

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
        DroppedTemplates.Add(other.DroppedTemplates);
        Takings.Add(other.Takings);
        Clues.Add(other.Clues);
    }

    /// <summary>For the journal, which writes one for each batch.</summary>
    public void Write(BinaryWriter writer)
    {
        foreach (var counts in new[] { Skipped, Repaired })
        {
            writer.Write(counts.Count);
            foreach (var (reason, count) in counts)
            {
                writer.Write(reason);
                writer.Write(count);
            }
        }

        foreach (var messages in new[] { Damaged, Warnings })
        {
            writer.Write(messages.Count);
            messages.ForEach(writer.Write);
        }

        DroppedTemplates.Write(writer);
        Takings.Write(writer);
        Clues.Write(writer);
    }

    public static Tally Read(BinaryReader reader)
    {
        var tally = new Tally();
        foreach (var counts in new[] { tally.Skipped, tally.Repaired })
        {
            for (int left = reader.ReadInt32(); left > 0; left--)
                counts.Add(reader.ReadString(), reader.ReadInt64());
        }

        foreach (var messages in new[] { tally.Damaged, tally.Warnings })
        {
            for (int left = reader.ReadInt32(); left > 0; left--)
                messages.Add(reader.ReadString());
        }

        tally.DroppedTemplates.AddFrom(reader);
        tally.Takings.AddFrom(reader);
        tally.Clues.Add(Clues.Read(reader));
        return tally;
    }

    public byte[] ToBytes()
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        Write(writer);
        return bytes.ToArray();
    }

    public static Tally FromBytes(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        return Read(reader);
    }

    private static void Count(SortedDictionary<string, long> counts, string reason, long count)
    {
        if (count > 0)
            counts[reason] = counts.GetValueOrDefault(reason) + count;
    }
}
