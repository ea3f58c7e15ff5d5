using CorpusPipeline.Files;
using Parquet.Schema;

namespace CorpusPipeline.Tables;

/// <summary>The names and columns of the tables.</summary>
internal static class TableFiles
{
    public const string Documents = "documents.parquet";
    public const string Vocabulary = "vocabulary.parquet";
    public const string TermFrequencies = "term_frequencies.parquet";

    /// <summary>Only with --keep-order.</summary>
    public const string Tokens = "tokens.parquet";

    /// <summary>Only with --keep-text.</summary>
    public const string Texts = "texts.parquet";

    /// <summary>Only with --chunk.</summary>
    public const string Pieces = "pieces.parquet";

    /// <summary>Only where a step could have dropped documents.</summary>
    public const string Dropped = "dropped.parquet";

    /// <summary>Only with --drop-repeated-lines.</summary>
    public const string RepeatedLines = "repeated_lines.parquet";

    /// <summary>Only with --near-duplicates: each document's signature, or zeros, by which a merge finds near-copies.</summary>
    public const string Signatures = "signatures.bin";

    /// <summary>Only in shards; see <see cref="ShardNotesFile"/>.</summary>
    public const string ShardNotes = "shard_notes.bin";

    /// <summary>Only in shards; see <see cref="FirstPositionsFile"/>.</summary>
    public const string FirstPositions = "first_positions.bin";

    /// <summary>Only with --dedupe: 16 bytes for each document, by which a merge finds copies.</summary>
    public const string TextHashes = "text_hashes.bin";

    /// <summary>Only where some word is not written like its term.</summary>
    public const string Spellings = "spellings.bin";

    /// <summary>The files that all tables have.</summary>
    public static readonly string[] All = [Documents, Vocabulary, TermFrequencies];

    public static readonly string[] Optional =
    [
        Tokens,
        Texts,
        Pieces,
        Dropped,
        RepeatedLines,
        Spellings,
        TextHashes,
        Signatures,
        ShardNotes,
        FirstPositions,
    ];

    /// <summary>Every name that a folder of tables can have.</summary>
    public static readonly string[] Everything = [.. All, .. Optional, Manifest.FileName];

    /// <summary>Whether tables in parts have a folder of this name, with a file for each part, instead of one file.</summary>
    public static bool IsCutIntoParts(string name) =>
        name is not (Vocabulary or Dropped or RepeatedLines or Manifest.FileName);

    public static string PartOf(string table, int part) => $"{table}/part-{part:D5}{Path.GetExtension(table)}";

    /// <summary>The name in a folder of tables that a file has, or that its folder of parts has.</summary>
    public static string TableOf(string file) => file.Split('/')[0];

    /// <summary>The files of tables that a folder holds, as paths from it, with the manifest last.</summary>
    public static IEnumerable<string> NamesIn(string folder) =>
        Everything
            .SelectMany(name => PartsIn(folder, name).DefaultIfEmpty(name))
            .Where(name => File.Exists(Path.Join(folder, name)));

    /// <summary>What a job must leave alone if it reads the tables in a folder.</summary>
    public static IEnumerable<string> In(string folder) =>
        Everything.Union(NamesIn(folder)).Append(FileKinds.Ledger).Select(name => Path.Join(folder, name));

    public static ParquetSchema DocumentColumns(string[]? extra) =>
        new([
            new DataField<long>("doc_id"),
            new DataField<string>("source"),
            new DataField<string>("title"),
            new DataField<string>("label"),
            new DataField<long>("length"),
            new DataField<int>("distinct_terms"),
            .. (extra ?? []).Select(name => new DataField<string>(name)),
        ]);

    /// <summary>The extra columns, with further ones. Null if there are none.</summary>
    public static string[]? WithExtraColumns(string[]? extra, IEnumerable<string> further)
    {
        var taken = DocumentColumns(extra).Fields.Select(field => field.Name);
        string[] all = [.. extra ?? [], .. FreeNames(further, taken)];
        return all.Length == 0 ? null : all;
    }

    /// <summary>A name that is taken gets a prefix, also if only its letter case differs, since SQL takes no notice of that.</summary>
    public static string[] FreeNames(IEnumerable<string> wanted, IEnumerable<string> taken)
    {
        var used = taken.ToHashSet(StringComparer.OrdinalIgnoreCase);
        return [.. wanted.Select(name => FreeName(name.Trim()))];

        string FreeName(string name) => used.Add(name) ? name : FreeName("meta_" + name);
    }

    public static ParquetSchema VocabularyColumns() =>
        new(
            new DataField<int>("term_id"),
            new DataField<string>("term"),
            new DataField<long>("frequency"),
            new DataField<long>("document_frequency"),
            new DataField<string>("word")
        );

    public static ParquetSchema TermFrequencyColumns() =>
        new(new DataField<long>("doc_id"), new DataField<int>("term_id"), new DataField<int>("count"));

    public static ParquetSchema TextColumns() => new(new DataField<long>("doc_id"), new DataField<string>("text"));

    public static ParquetSchema PieceColumns() =>
        new(
            new DataField<long>("doc_id"),
            new DataField<long>("text_id"),
            new DataField<long>("first_term"),
            new DataField<long>("last_term")
        );

    public static ParquetSchema DroppedColumns() =>
        new(
            new DataField<string>("source"),
            new DataField<string>("title"),
            new DataField<string>("step"),
            new DataField<string>("reason"),
            new DataField<string>("repeats")
        );

    public static ParquetSchema RepeatedLineColumns() =>
        new(new DataField<string>("site"), new DataField<string>("line"), new DataField<long>("documents"));

    public static ParquetSchema TokenColumns() =>
        new(new DataField<long>("doc_id"), new ListField("term_ids", new DataField<int>("element")));

    private static IEnumerable<string> PartsIn(string folder, string table)
    {
        string parts = Path.Join(folder, table);
        string[] files = Directory.Exists(parts) ? Directory.GetFiles(parts, "part-*") : [];
        return files.Select(file => $"{table}/{Path.GetFileName(file)}").Order(StringComparer.Ordinal);
    }
}
