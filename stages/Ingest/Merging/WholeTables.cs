using System.Text.Json;
using CorpusPipeline.Files;
using CorpusPipeline.Reading;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Ingest;

/// <summary>Finished tables of different ingests, which can be joined if their terms were made by the same rules.</summary>
internal static class WholeTables
{
    /// <summary>The manifest of the joined tables, before they are written.</summary>
    public static Manifest Describe(IReadOnlyList<CorpusTables> folders, CorpusStepOptions steps)
    {
        Manifest[] all = [.. folders.Select(tables => tables.Manifest)];
        var withRules = folders.FirstOrDefault(tables => tables.TermRules?.StopList is not null) ?? folders[0];
        foreach (var tables in folders)
            tables.RequireRulesOf(withRules);

        var (columns, hasFoundSites) = ColumnsOf(all);
        return new Manifest
        {
            Code = Release.Code,
            Kind = TableKind.Ingested,
            Options = SharedOptions(all),
            Terms = withRules.TermRules,
            StopList = all.Select(each => each.StopList).FirstOrDefault(list => list is not null),
            Steps = NullIfNone(all.SelectMany(each => each.Steps ?? []).Distinct()),
            PieceLength = all.Max(each => each.PieceLength),
            ReadAs = NullIfNone(all.SelectMany(each => each.ReadAs ?? []).Distinct()),
            ExtraColumns = NullIfNone(columns),
            HasFoundSites = hasFoundSites,
            Selections = NullIfNone(all.SelectMany(each => each.Selections ?? [])),
            Cleaning = Takings.Planned([
                .. all.SelectMany(each => each.Cleaning ?? []).Select(each => each.Step),
                steps.Dedupe ? Takings.Copies : null,
            ]),
            NearThreshold = steps.NearThreshold,
            Merged = [.. folders.Select(RecordOf)],
            Seed = all[0].Seed,
            Inputs = [.. all.SelectMany(each => each.Inputs)],
            Fingerprint = Fingerprint.OfJob([
                "merge",
                steps.Dedupe,
                .. all.SelectMany(each => each.Content().Prepend(each.Fingerprint)),
            ]),
        };
    }

    /// <summary>Near-copies are dropped if all the tables have dropped their own, and by the most cautious threshold.</summary>
    public static double? NearThresholdOf(IReadOnlyList<CorpusTables> folders) =>
        folders.All(tables => tables.Has(TableFiles.Signatures))
            ? folders.Max(tables => tables.Manifest.NearThreshold)
            : null;

    /// <summary>Says which tables some of the folders have, and the joined ones therefore cannot.</summary>
    public static IEnumerable<string> WarningsOnLeftOut(IReadOnlyList<CorpusTables> folders)
    {
        foreach (string table in (string[])[TableFiles.Tokens, TableFiles.Texts])
        {
            var without = folders.Where(tables => !tables.Has(table)).ToList();
            if (without.Count > 0 && without.Count < folders.Count)
                yield return $"The merged tables have no {table}, since {without[0].Folder} has none.";
        }

        if (folders.Any(tables => tables.Has(TableFiles.Signatures)) && NearThresholdOf(folders) is null)
            yield return "Near-copies across the tables were kept, since not all were made with ⟦NearDuplicates⟧.";
    }

    /// <summary>The sites that we found stay last. If the user has a column of that name anywhere, they join it.</summary>
    private static (string[] Columns, bool HasFoundSites) ColumnsOf(Manifest[] all)
    {
        string[] users =
        [
            .. all.SelectMany(each => (each.ExtraColumns ?? []).SkipLast(each.HasFoundSites ? 1 : 0))
                .Distinct(StringComparer.OrdinalIgnoreCase),
        ];
        bool addsSites =
            all.Any(each => each.HasFoundSites) && !users.Contains(Sites.Column, StringComparer.OrdinalIgnoreCase);
        return (addsSites ? [.. users, Sites.Column] : users, addsSites);
    }

    private static JsonElement SharedOptions(Manifest[] all)
    {
        var shared = all[0]
            .Options.EnumerateObject()
            .Where(option =>
                all.All(each =>
                    each.Options.TryGetProperty(option.Name, out var value)
                    && JsonElement.DeepEquals(value, option.Value)
                )
            );
        return JsonElement.Parse($"{{{string.Join(',', shared)}}}");
    }

    private static MergedTables RecordOf(CorpusTables tables) =>
        new(tables.Folder, tables.Documents + tables.EmptyDocuments, tables.Manifest.Options);

    private static T[]? NullIfNone<T>(IEnumerable<T> items) => items.ToArray() is { Length: > 0 } some ? some : null;
}
