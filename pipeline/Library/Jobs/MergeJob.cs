using System.Text.Json;
using CorpusPipeline.Files;
using CorpusPipeline.Ingest;
using CorpusPipeline.Output;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;
using CorpusPipeline.Terms;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Jobs;

/// <summary>Joins shards into the tables that one ingest would have written. Only vocabularies are held in memory.</summary>
internal static class MergeJob
{
    public static CorpusTables Run(IReadOnlyList<string> folders, Target target, Job job)
    {
        var shards = Open(folders);
        job = job.Reading(folders.SelectMany(TableFiles.In));
        var first = shards[0].Manifest;
        var manifest = new Manifest
        {
            // Shards of another release do not become this release's work by being merged.
            Code = first.Code == Release.Code ? Release.Code : Fingerprint.Of(first.Code, Release.Code),
            Kind = first.Kind,
            Options = first.Options,
            Terms = first.Terms,
            Seed = first.Seed,
            Inputs = first.Inputs,
            Fingerprint = first.Shard!.Job,
        };
        using var folder = new TablesFolder(target, manifest, job);
        if (folder.Reuse() is { } current)
            return current;

        var terms = new TermList();
        var tally = new Tally();
        foreach (var (index, shard) in shards.Index())
        {
            job.Report("Joining vocabularies", index, shards.Count, "shards");
            Renumbering(shard, terms);
            tally.Add(shard.Manifest.Tally);
        }

        return folder.Publish(folder.WriteSelected(_ => Concatenate(shards, terms), terms, Json.FromElement<IngestOptions>(first.Options), tally));
    }

    private static int[] Renumbering(CorpusTables shard, TermList terms) => Array.ConvertAll(shard.ReadWords(), word => terms.Add(word));

    private static IEnumerable<CountedDocument> Concatenate(List<CorpusTables> shards, TermList terms)
    {
        long ordinal = 0;
        foreach (var shard in shards)
        {
            int[] numbers = Renumbering(shard, terms);
            foreach (var document in shard.ReadAll())
            {
                int[] renumbered = document.Terms.ToArray();
                foreach (ref int term in renumbered.AsSpan())
                    term = numbers[term];
                yield return document with { Info = document.Info with { Ordinal = ordinal++ }, Terms = renumbered };
            }
        }
    }

    /// <summary>The shards in order, if they are exactly those of one ingest.</summary>
    private static List<CorpusTables> Open(IReadOnlyList<string> folders)
    {
        var byIndex = new SortedDictionary<int, CorpusTables>();
        CorpusTables? first = null;
        foreach (var tables in folders.Select(CorpusTables.Open))
        {
            var shard = tables.Manifest.Shard ?? throw new CorpusException($"{tables.Folder}: is not a shard. Only the output of ingest --shard can be merged.");
            if (Mismatch(first ??= tables, tables) is { } difference)
                throw new CorpusException($"{tables.Folder}: does not match {first.Folder}: {difference}.\nMake all shards with the same command.");
            if (!byIndex.TryAdd(shard.Index, tables))
                throw new CorpusException($"{tables.Folder}: repeats shard {shard.Index}/{shard.Count}, which is {byIndex[shard.Index].Folder}.");
        }

        int count = first!.Manifest.Shard!.Count;
        string[] missing = [.. Enumerable.Range(0, count).Where(index => !byIndex.ContainsKey(index)).Select(index => $"{index}/{count}").Take(20)];
        return missing.Length == 0 ? [.. byIndex.Values]
            : throw new CorpusException($"Missing shard {string.Join(", ", missing)}. Make it with ingest --shard, and name all {count} folders.");
    }

    private static string? Mismatch(CorpusTables first, CorpusTables other)
    {
        var (expected, found) = (first.Manifest, other.Manifest);
        if (found.Shard!.Count != expected.Shard!.Count)
            return $"it is one of {Show.Count(found.Shard.Count, "shard")}, not of {expected.Shard.Count}";
        if (found.Code != expected.Code)
            return "different releases made them";
        if (found.Shard.Job == expected.Shard.Job)
            return null;

        var options = DifferingKeys(expected.Options, found.Options).Union(DifferingKeys(found.Options, expected.Options)).ToList();
        if (options.Count > 0)
            return $"they differ in {string.Join(", ", options)}";
        return found.Seed != expected.Seed ? "their seeds differ" : "their inputs or stop lists differ, or changed in between";
    }

    private static IEnumerable<string> DifferingKeys(JsonElement first, JsonElement second) => first.EnumerateObject()
        .Where(entry => !second.TryGetProperty(entry.Name, out var value) || !JsonElement.DeepEquals(value, entry.Value))
        .Select(entry => entry.Name);
}
