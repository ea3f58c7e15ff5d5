using System.Text.Json;
using CorpusPipeline.Terms;

namespace CorpusPipeline.Tables;

/// <summary>Up to release 1.2, some facts about tables stood only among the options of their ingest.</summary>
internal static class EarlierManifests
{
    private static readonly Version FirstComplete = new(1, 3);

    public static bool IsEarlier(Manifest manifest) =>
        Version.TryParse(manifest.ProductVersion, out var release) && release < FirstComplete;

    /// <summary>Gives those facts their keys, so that nothing else need look into the options.</summary>
    public static Manifest Complete(Manifest manifest)
    {
        if (
            !IsEarlier(manifest)
            || manifest is not { Kind: TableKind.Ingested, Options.ValueKind: JsonValueKind.Object }
        )
            return manifest;

        var options = manifest.Options;
        return manifest with
        {
            Terms = manifest.Terms ?? RulesOfFirstRelease(options),
            PieceLength = Number(options, "chunk"),
            LeftToMerge = manifest.Shard is null ? null : CorpusStepsIn(options),
        };
    }

    private static TermRules RulesOfFirstRelease(JsonElement options) =>
        new(
            Text(options, "stemmer") ?? "porter2",
            Text(options, "stop_words") ?? Language.English,
            IsOn(options, "keep_numbers"),
            Number(options, "max_word_length") ?? TermOptions.UsualMaxWordLength,
            StopList: null
        );

    private static CorpusStepOptions CorpusStepsIn(JsonElement options)
    {
        MetadataOptions? metadata = Text(options, "metadata") is { } file
            ? new(file, Text(options, "encoding"), Text(options, "id_column"), Text(options, "label_column"))
            : null;
        return new CorpusStepOptions(IsOn(options, "dedupe"), Number(options, "sample"), metadata);
    }

    private static string? Text(JsonElement options, string key) =>
        Find(options, key, JsonValueKind.String)?.GetString();

    private static int? Number(JsonElement options, string key) => Find(options, key, JsonValueKind.Number)?.GetInt32();

    private static bool IsOn(JsonElement options, string key) => Find(options, key, JsonValueKind.True) is not null;

    private static JsonElement? Find(JsonElement options, string key, JsonValueKind kind) =>
        options.TryGetProperty(key, out var value) && value.ValueKind == kind ? value : null;
}
