using System.Text.Json;
using System.Text.Json.Serialization;
using CorpusPipeline.Files;
using CorpusPipeline.Reading;
using CorpusPipeline.Reading.Formats;

namespace CorpusPipeline.Tables;

internal enum TableKind
{
    Ingested,
    Generated,
}

internal sealed record StoredFile(long Bytes, string Xxh3)
{
    public static StoredFile Of(string path) => new(new FileInfo(path).Length, Fingerprint.OfFile(path));
}

/// <summary>
/// Shard <c>Index</c> of <c>Count</c>. <c>Job</c> is the fingerprint of the whole ingest, which all its shards share.
/// </summary>
internal sealed record ShardInfo(int Index, int Count, string Job);

/// <summary>A table that was joined to the documents. A shard has only its <c>File</c> and the hash of its <c>Content</c>.</summary>
internal sealed record JoinedTable(string File, string Content)
{
    /// <summary>The column by which it was joined.</summary>
    public string? Key { get; init; }
    public long Rows { get; init; }
    public long UnmatchedRows { get; init; }
    public long UnmatchedDocuments { get; init; }
}

/// <summary>A user's document step.</summary>
internal sealed record StepRecord(string Name, string Version);

/// <summary>One of the folders of tables that a merge has joined, with its documents as it had them.</summary>
internal sealed record MergedTables(string From, long Documents, JsonElement Options);

/// <summary><c>manifest.json</c>. It is written last: tables without it are unfinished.</summary>
internal sealed record Manifest
{
    public const string FileName = "manifest.json";
    private const int UsualVersion = 2;
    private const int NewestVersion = 3;
    private const int MostTemplatesNamed = 100;

    [JsonRequired]
    public int FormatVersion { get; init; } = UsualVersion;
    public string ProductVersion { get; init; } = Release.Version;

    /// <summary>The <see cref="Release.Code"/> that decided the content; null from release 1.0.</summary>
    public string? Code { get; init; }

    public required TableKind Kind { get; init; }

    /// <summary>The ingest options, for people to read and for the fingerprint; or the generating model.</summary>
    public required JsonElement Options { get; init; }

    /// <summary>How the terms were made: for generated tables, those of the corpus that they imitate, if any.</summary>
    public TermRules? Terms { get; init; }

    /// <summary>The words of the stop list, where text is kept. Searching it, or counting it again, needs them.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? StopList { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public StepRecord[]? Steps { get; init; }

    /// <summary>The terms after which a text was cut, if any was to be.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? PieceLength { get; init; }

    /// <summary>The formats in which files were read, each with the fields that were chosen.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string[]? ReadAs { get; init; }

    /// <summary>The columns of the documents table that follow the usual ones.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string[]? ExtraColumns { get; init; }

    /// <summary>Whether the column of sites among those is ours, rather than one that the user asked for.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool HasFoundSites { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public JoinedTable? Metadata { get; init; }

    /// <summary>The selections that led to these tables, the earliest first.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public SelectionRecord[]? Selections { get; init; }

    /// <summary>Null unless whole tables were joined to make these.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public MergedTables[]? Merged { get; init; }

    /// <summary>The number of files in which each large table lies. Null if each is one file.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Parts { get; init; }

    public required long Seed { get; init; }
    public IReadOnlyList<string> Inputs { get; init; } = [];

    /// <summary>
    /// Stands for the inputs and options, so that a later job can tell whether these tables are still current.
    /// </summary>
    public required string Fingerprint { get; init; }
    public ShardInfo? Shard { get; init; }

    /// <summary>Only in shards.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public CorpusStepOptions? LeftToMerge { get; init; }

    /// <summary>Only in shards: the documents as they were read, before any was dropped or cut.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public long? TextsRead { get; init; }

    [JsonRequired]
    public TableCounts Counts { get; init; } = new(0, 0, 0, 0, 0);

    /// <summary>The steps that clean the text, in their order. Null if there are none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public CleaningStep[]? Cleaning { get; init; }

    /// <summary>The similarity from which near-copies were dropped, if they were.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? NearThreshold { get; init; }

    public SortedDictionary<string, long> Skipped { get; init; } = [];
    public SortedDictionary<string, long> Repaired { get; init; } = [];
    public List<string> Damaged { get; init; } = [];
    public List<string> Warnings { get; init; } = [];

    /// <summary>The templates most often dropped from sentences. A shard names all, as its merge must add them up.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public TemplateCount[]? DroppedTemplates { get; init; }

    /// <summary>Whether a frequency list was read. The rows of the documents table are then no documents.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsFrequencyList { get; init; }

    /// <summary>Only in shards, whose merge makes the checks that need them.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Clues? Clues { get; init; }

    [JsonRequired]
    public Dictionary<string, StoredFile> Files { get; init; } = [];

    /// <summary>Guards the counts, which readers take on trust.</summary>
    public string Checksum { get; init; } = "";

    /// <summary>
    /// Pairs of tokens read and distinct terms so far, along the running text. Null where the order of tokens is not
    /// known: in selected and generated tables, and those of release 1.0.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public long[][]? VocabularyGrowth { get; init; }

    [JsonIgnore]
    public Tally Tally
    {
        get =>
            new()
            {
                Skipped = Skipped,
                Repaired = Repaired,
                Damaged = Damaged,
                Warnings = Warnings,
                DroppedTemplates = TemplateCounts.Of(DroppedTemplates ?? []),
                Takings = Takings.Of(Cleaning ?? []),
            };
        init
        {
            Skipped = value.Skipped;
            Repaired = value.Repaired;
            Damaged = value.Damaged;
            Warnings = value.Warnings;
            Cleaning = value.Takings.For(Cleaning);
            var ranked = value.DroppedTemplates.Ranked();
            var named = Shard is null ? [.. ranked.Take(MostTemplatesNamed)] : ranked;
            DroppedTemplates = named.Length == 0 ? null : named;
        }
    }

    /// <summary>Equal for tables with equal content, however they were made.</summary>
    [JsonIgnore]
    public string ContentIdentity =>
        CorpusPipeline.Files.Fingerprint.Of(
            TableFiles.All.Append(TableFiles.Tokens).Where(Has).SelectMany(FilesOf).Select(name => Files[name].Xxh3)
        );

    /// <summary>They would miss the parts, not know which joined documents are pieces, or merge shards uncleaned.</summary>
    private bool MayMisleadEarlierReaders =>
        Parts is not null || Merged is not null || LeftToMerge is { NearThreshold: not null } or { Lines: not null };

    /// <summary>The manifest as it is stored. It has the newest version only where that is needed.</summary>
    public Manifest Sealed() =>
        this with
        {
            FormatVersion = MayMisleadEarlierReaders ? NewestVersion : UsualVersion,
            Checksum = ComputeChecksum(),
        };

    /// <summary>The files in which a table lies, in order, if there is such a table.</summary>
    public IEnumerable<string> FilesOf(string table) =>
        Parts is { } parts && TableFiles.IsCutIntoParts(table)
            ? Enumerable.Range(0, parts).Select(part => TableFiles.PartOf(table, part))
            : [table];

    /// <summary>Stands for these tables in the fingerprint of a job that reads them.</summary>
    public IEnumerable<string> Content() =>
        Files.OrderBy(file => file.Key, StringComparer.Ordinal).Select(file => file.Value.Xxh3);

    public bool Has(string table) => FilesOf(table).Take(1).Any(Files.ContainsKey);

    /// <summary>What was skipped and repaired, with the clues that only unfinished work keeps.</summary>
    public Tally TallyWithClues()
    {
        var tally = new Tally();
        tally.Add(Tally);
        tally.Clues.Add(Clues ?? new Clues());
        tally.Clues.HasFrequencyList |= IsFrequencyList;
        return tally;
    }

    public Manifest WithTally(Tally tally, bool keepsClues) =>
        this with
        {
            Tally = tally,
            ReadAs = tally.Clues.Files.Readings.Kinds is { Count: > 0 } kinds ? [.. kinds] : ReadAs,
            Clues = keepsClues ? tally.Clues : null,
            IsFrequencyList = tally.Clues.HasFrequencyList,
        };

    /// <summary>Describes tables that this release makes of these. They are no shard, but their text was read alike.</summary>
    public Manifest ForNewTables() =>
        this with
        {
            Parts = null,
            ProductVersion = Release.Version,
            Code = Release.Code,
            Shard = null,
            LeftToMerge = null,
            TextsRead = null,
            Metadata = Shard is null ? Metadata : null,
        };

    /// <summary>Its place among the extra columns, in any letter case; -1 if there is none.</summary>
    public int ColumnOf(string name) => Columns.IndexOf(ExtraColumns ?? [], name);

    public bool IsSameWorkAs(Manifest other) =>
        Fingerprint == other.Fingerprint && Code == other.Code && Parts == other.Parts;

    public static Manifest Read(string path) =>
        EarlierManifests.Complete(Json.ParseStored<Manifest>(TextDecoder.ReadFile(path), path, NewestVersion));

    public static Manifest? TryRead(string path)
    {
        try
        {
            return Read(path);
        }
        catch (CorpusException)
        {
            return null;
        }
    }

    public string ComputeChecksum() =>
        CorpusPipeline.Files.Fingerprint.Of(
            ContentIdentity,
            Counts.Documents,
            Counts.EmptyDocuments,
            Counts.VocabularySize,
            Counts.Tokens,
            Counts.Rows
        );
}
