using Apache.Arrow;
using CorpusPipeline.Files;
using CorpusPipeline.Tables;
using CorpusPipeline.Wording;
using Parquet.Schema;

namespace CorpusPipeline;

/// <summary>A finished folder of tables, real or generated. It holds no file open.</summary>
public sealed class CorpusTables
{
    // Tables count documents in 64 bits, but measuring numbers them in 32.
    private const long MostDocumentsMeasured = 2_000_000_000;

    internal CorpusTables(string folder, Manifest manifest)
    {
        Folder = folder;
        Manifest = manifest;
    }

    /// <summary>Where the tables are.</summary>
    public string Folder { get; }

    /// <summary>Documents with at least one term.</summary>
    public long Documents => Manifest.Counts.Documents;

    /// <summary>Documents without a term. They have a row in the documents table too.</summary>
    public long EmptyDocuments => Manifest.Counts.EmptyDocuments;

    /// <summary>Distinct terms.</summary>
    public int VocabularySize => Manifest.Counts.VocabularySize;

    /// <summary>Occurrences of terms.</summary>
    public long Tokens => Manifest.Counts.Tokens;

    /// <summary>The columns of text that the documents table has after its usual ones.</summary>
    public IReadOnlyList<string> ExtraColumns => Manifest.ExtraColumns ?? [];

    /// <summary>Whether the tables hold each document's terms in order, for <see cref="ReadTokens"/>.</summary>
    public bool KeepsOrder => Has(TableFiles.Tokens);

    /// <summary>Whether the tables hold each document's plain text, for <see cref="ReadTexts"/>.</summary>
    public bool KeepsText => Has(TableFiles.Texts);

    /// <summary>What ingest left out, by reason.</summary>
    public IReadOnlyDictionary<string, long> Skipped => Manifest.Skipped;

    /// <summary>What each step that cleans the text has taken, in their order.</summary>
    public IReadOnlyList<CleaningStep> Cleaning => Manifest.Cleaning ?? [];

    internal Manifest Manifest { get; }

    internal bool IsGenerated => Manifest.Kind == TableKind.Generated;

    /// <summary>The order of n-grams that overlap says nothing about phrases.</summary>
    internal bool KeepsOrderOfWords => KeepsOrder && Manifest.Terms?.Ngrams is null;

    /// <summary>If not, each term stands in for its word.</summary>
    internal bool KnowsWords => Has(TableFiles.Spellings);

    /// <summary>The shards of earlier releases have hashes too, but those are of a text with other spaces.</summary>
    internal bool KeepsHashes => Has(TableFiles.TextHashes) && !EarlierManifests.IsEarlier(Manifest);

    internal TermRules? TermRules => Manifest.Terms;

    /// <summary>Opens tables and verifies their checksums.</summary>
    /// <exception cref="CorpusException">They are missing, unfinished, altered, or of a newer format.</exception>
    public static CorpusTables Open(string folder) => OpenUnverified(folder).Verified(TableFiles.Everything);

    /// <summary>For a step that reads few of the files, and verifies those itself.</summary>
    internal static CorpusTables OpenUnverified(string folder)
    {
        string manifestPath = Path.Join(folder, Manifest.FileName);
        if (File.Exists(folder))
            throw new CorpusException($"{folder}: is a file. Name a folder that ingest or generate wrote.");
        if (!Directory.Exists(folder))
            throw new CorpusException($"{folder}: no such folder. Name a folder that ingest or generate wrote.");
        if (!File.Exists(manifestPath))
        {
            string ofRun = Path.Join(folder, "corpus");
            string advice = File.Exists(Path.Join(ofRun, Manifest.FileName))
                ? $"The tables of this run are in {ofRun}."
                : "Make them, or finish them, with ingest.";
            throw new CorpusException(
                $"{folder}: has no {Manifest.FileName}, so it holds no tables or they are unfinished.\n{advice}"
            );
        }

        return new CorpusTables(folder, Manifest.Read(manifestPath));
    }

    /// <summary>
    /// Batches of <c>doc_id</c>, <c>source</c>, <c>title</c>, <c>label</c>, <c>length</c>, <c>distinct_terms</c> and any
    /// <see cref="ExtraColumns"/>. The caller disposes each.
    /// </summary>
    public IEnumerable<RecordBatch> ReadDocuments() =>
        Batches(TableFiles.Documents, TableFiles.DocumentColumns(Manifest.ExtraColumns));

    /// <summary>
    /// Batches of <c>term_id</c>, <c>term</c>, <c>frequency</c>, <c>document_frequency</c> and <c>word</c>. The
    /// caller disposes each.
    /// </summary>
    public IEnumerable<RecordBatch> ReadVocabulary() => Batches(TableFiles.Vocabulary, TableFiles.VocabularyColumns());

    /// <summary>Batches of <c>doc_id</c>, <c>term_id</c> and <c>count</c>. The caller disposes each.</summary>
    public IEnumerable<RecordBatch> ReadTermFrequencies() =>
        Batches(TableFiles.TermFrequencies, TableFiles.TermFrequencyColumns());

    /// <summary>Batches of <c>doc_id</c> and <c>term_ids</c>, a list in the order of the text. The caller disposes each.</summary>
    /// <exception cref="CorpusException">The tables were made without <see cref="IngestOptions.KeepOrder"/>.</exception>
    public IEnumerable<RecordBatch> ReadTokens() =>
        KeepsOrder
            ? Batches(TableFiles.Tokens, TableFiles.TokenColumns())
            : throw new CorpusException(
                $"{Folder}: has no {TableFiles.Tokens}. Ingest the corpus again with ⟦KeepOrder⟧."
            );

    /// <summary>Batches of <c>doc_id</c> and <c>text</c>. The caller disposes each.</summary>
    /// <exception cref="CorpusException">The tables were made without <see cref="IngestOptions.KeepText"/>.</exception>
    public IEnumerable<RecordBatch> ReadTexts()
    {
        RequireText();
        return Batches(TableFiles.Texts, TableFiles.TextColumns());
    }

    /// <summary>
    /// Batches of <c>source</c>, <c>title</c>, <c>step</c>, <c>reason</c> and <c>repeats</c>, for the documents that a
    /// step dropped or that were copies. The caller disposes each.
    /// </summary>
    public IEnumerable<RecordBatch> ReadDropped() => Batches(TableFiles.Dropped, TableFiles.DroppedColumns());

    /// <summary>
    /// Batches of <c>site</c>, <c>line</c> and <c>documents</c>, for the lines that
    /// <see cref="IngestOptions.DropRepeatedLines"/> removed. The caller disposes each.
    /// </summary>
    public IEnumerable<RecordBatch> ReadRepeatedLines() =>
        Batches(TableFiles.RepeatedLines, TableFiles.RepeatedLineColumns());

    internal void RequireText()
    {
        if (!KeepsText)
            throw new CorpusException(
                $"{Folder}: has no {TableFiles.Texts}. Ingest the corpus again with ⟦KeepText⟧, or name its files."
            );
    }

    /// <summary>Equal terms of two corpora mean the same only if they were made by the same rules.</summary>
    internal void RequireRulesOf(CorpusTables other)
    {
        string[] own = TermRules.Differences(TermRules, other.TermRules);
        if (own.Length == 0)
            return;
        string[] others = TermRules.Differences(other.TermRules, TermRules);
        throw new CorpusException(
            $"{Folder}: has {Show.List(own)}, but {other.Folder} has {Show.List(others)}.\n"
                + "Their terms must be made by the same rules. Ingest one of them again."
        );
    }

    /// <summary>The tables, or null if they do not open.</summary>
    internal static CorpusTables? TryOpen(string folder, bool verifies = true)
    {
        try
        {
            if (!File.Exists(Path.Join(folder, Manifest.FileName)))
                return null;
            return verifies ? Open(folder) : OpenUnverified(folder);
        }
        catch (CorpusException)
        {
            return null;
        }
    }

    /// <summary>What every figure of these tables must carry, if anything.</summary>
    internal string? WarningOnTrimming(string name) => SelectionRecord.WarningOn(Manifest.Selections ?? [], name);

    internal bool Has(string table) => Manifest.Has(table);

    internal string PathOf(string file) => Path.Join(Folder, file);

    /// <summary>None if there is no such table.</summary>
    internal IEnumerable<string> PathsOf(string table) => Has(table) ? Manifest.FilesOf(table).Select(PathOf) : [];

    internal IEnumerable<ParquetTable> RowGroups(string table) => PathsOf(table).SelectMany(ParquetTable.RowGroups);

    /// <summary>Only a shard can have no documents.</summary>
    internal void RequireMeasurable()
    {
        if (Manifest.IsFrequencyList)
            throw new CorpusException(
                $"{Folder}: holds a frequency list, and this needs documents.\nThe commands stats and compare take a list."
            );
        if (Documents + EmptyDocuments > MostDocumentsMeasured)
            throw new CorpusException(
                $"{Folder}: holds more than the {Show.Count(MostDocumentsMeasured)} documents that can be measured.\n"
                    + "Take a random part with ⟦Sample⟧ in a new ingest."
            );
        if (Documents == 0)
            throw new CorpusException($"{Folder}: holds no document with a term, so there is nothing to measure.");
    }

    /// <summary>Fails unless the manifest and those of the named tables that it lists are as they were written.</summary>
    internal CorpusTables Verified(IEnumerable<string> tables)
    {
        var expected = tables.Where(table => Has(table) || TableFiles.All.Contains(table));
        foreach (string name in expected.SelectMany(Manifest.FilesOf))
        {
            if (FaultOf(name) is { } fault)
                throw Unsound(PathOf(name), fault);
        }

        if (Manifest.Parts < 1 || Manifest.Checksum != Manifest.ComputeChecksum())
            throw Unsound(PathOf(Manifest.FileName), "was altered: its counts do not match its checksum");
        return this;
    }

    private IEnumerable<RecordBatch> Batches(string table, ParquetSchema columns) =>
        PathsOf(table).SelectMany(path => ArrowTables.Read(path, columns));

    private string? FaultOf(string name)
    {
        var file = new FileInfo(PathOf(name));
        if (Manifest.Files.GetValueOrDefault(name) is not { } stored)
            return "is not listed in the manifest";
        if (!file.Exists)
            return "is missing";
        if (file.Length < stored.Bytes)
            return $"is truncated: {file.Length} of {stored.Bytes} bytes";
        if (Fingerprint.OfFile(file.FullName) != stored.Xxh3)
            return "was altered: its checksum is not the manifest's";
        return null;
    }

    private static CorpusException Unsound(string path, string fault) =>
        new($"{path}: {fault}.\nCopy the tables again, or remake them.");
}
