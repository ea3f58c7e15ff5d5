using System.Text.Json;
using CorpusPipeline.Files;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Ingest;

/// <summary>The shards of one ingest. Their merge gives the tables that the ingest would have written.</summary>
internal static class ShardSet
{
    /// <summary>The shards in order, if they are exactly those of one ingest.</summary>
    public static List<CorpusTables> InOrder(IReadOnlyList<CorpusTables> folders)
    {
        var first = folders.First(tables => tables.Manifest.Shard is not null);
        var byIndex = new SortedDictionary<int, CorpusTables>();
        foreach (var tables in folders)
        {
            if (tables.Manifest.Shard is not { } shard)
                throw Refusal(
                    tables,
                    $"is not a shard, but {first.Folder} is.\nMerge the shards first, and then their tables with these."
                );
            if (Mismatch(first.Manifest, tables.Manifest) is { } difference)
                throw Refusal(
                    tables,
                    $"does not match {first.Folder}: {difference}.\nMake all shards with the same command."
                );
            if (byIndex.TryGetValue(shard.Index, out var earlier))
                throw Refusal(tables, $"repeats shard {shard.Index}/{shard.Count}, which is {earlier.Folder}.");
            byIndex.Add(shard.Index, tables);
        }

        int count = first.Manifest.Shard!.Count;
        if (byIndex.Count == count)
            return [.. byIndex.Values];
        var missing = Enumerable.Range(0, count).Where(index => !byIndex.ContainsKey(index));
        string list = string.Join(", ", missing.Take(20).Select(index => $"{index}/{count}"));
        throw new CorpusException($"Missing shard {list}. Make it with ingest --shard, and name all {count} folders.");
    }

    /// <summary>The manifest of the merged tables, before they are written.</summary>
    public static Manifest Describe(Manifest shard) =>
        shard.ForNewTables() with
        {
            // Shards of another release do not become this release's work by being merged.
            Code = shard.Code == Release.Code ? Release.Code : Fingerprint.Of(shard.Code, Release.Code),
            Fingerprint = shard.Shard!.Job,
        };

    /// <summary>The table to join is looked for where the shard found it, and then by the path that the user typed.</summary>
    public static MetadataTable? MetadataOf(Manifest shard, Job job)
    {
        if (shard is not { Shard: not null, Metadata: { } wanted })
            return null;
        var options = shard.LeftToMerge!.Metadata!;
        string path = File.Exists(wanted.File) ? wanted.File : options.File;
        if (!File.Exists(path))
            throw new CorpusException($"{wanted.File}: no such file. The merge needs the shards' ⟦Metadata⟧.");
        var table = new MetadataTable(path, options, job);
        return table.Content == wanted.Content
            ? table
            : throw new CorpusException(
                $"{path}: has changed since the shards were made. Restore it, or make them again."
            );
    }

    private static CorpusException Refusal(CorpusTables shard, string fault) => new($"{shard.Folder}: {fault}");

    private static string? Mismatch(Manifest expected, Manifest found)
    {
        if (found.Shard!.Count != expected.Shard!.Count)
            return $"it is one of {Show.Count(found.Shard.Count, "shard")}, not of {expected.Shard.Count}";
        if (found.Code != expected.Code)
            return "different releases made them";
        if (found.Shard.Job == expected.Shard.Job)
            return found.Terms?.Segmenter == expected.Terms?.Segmenter ? null : "different versions of ICU made them";

        if (!(found.Steps ?? []).SequenceEqual(expected.Steps ?? []))
            return "they differ in their steps, or in the versions of those";

        var options = DifferingKeys(expected.Options, found.Options)
            .Union(DifferingKeys(found.Options, expected.Options))
            .ToList();
        if (options.Count > 0)
            return $"they differ in {string.Join(", ", options)}";
        return found.Seed != expected.Seed
            ? "their seeds differ"
            : "their inputs or stop lists differ, or changed in between";
    }

    private static IEnumerable<string> DifferingKeys(JsonElement first, JsonElement second) =>
        first
            .EnumerateObject()
            .Where(entry =>
                !second.TryGetProperty(entry.Name, out var value) || !JsonElement.DeepEquals(value, entry.Value)
            )
            .Select(entry => entry.Name);
}
