using Apache.Arrow;
using CorpusPipeline.Files;
using CorpusPipeline.Tables;

namespace CorpusPipeline;

/// <summary>A finished folder of tables, real or generated. It holds no file open.</summary>
public sealed class CorpusTables
{
    internal CorpusTables(string folder, Manifest manifest) => (Folder, Manifest) = (folder, manifest);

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

    /// <summary>What ingest left out, by reason.</summary>
    public IReadOnlyDictionary<string, long> Skipped => Manifest.Skipped;

    internal Manifest Manifest { get; }

    /// <summary>Release 1.0 stored only the options.</summary>
    internal TermRules? TermRules => Manifest.Terms
        ?? (Manifest.Kind == TableKind.Ingested ? TermRules.Of(Json.FromElement<IngestOptions>(Manifest.Options), stopList: null) : null);

    /// <summary>Opens tables and verifies their checksums.</summary>
    /// <exception cref="CorpusException">They are missing, unfinished, altered, or of a newer format.</exception>
    public static CorpusTables Open(string folder)
    {
        string manifestPath = Path.Join(folder, Manifest.FileName);
        if (File.Exists(folder))
            throw new CorpusException($"{folder}: is a file. Name a folder that ingest or generate wrote.");
        if (!Directory.Exists(folder))
            throw new CorpusException($"{folder}: no such folder. Name a folder that ingest or generate wrote.");
        if (!File.Exists(manifestPath))
        {
            throw new CorpusException($"{folder}: has no {Manifest.FileName}, so it holds no tables or they are unfinished.\n" + (
                File.Exists(Path.Join(folder, "corpus", Manifest.FileName)) ? $"The tables of this run are in {Path.Join(folder, "corpus")}." : "Make them, or finish them, with ingest."));
        }

        var tables = new CorpusTables(folder, Manifest.Read(manifestPath));
        tables.Verify(manifestPath);
        return tables;
    }

    /// <summary>Batches of <c>doc_id</c>, <c>source</c>, <c>title</c>, <c>label</c>, <c>length</c> and <c>distinct_terms</c>. The caller disposes each.</summary>
    public IEnumerable<RecordBatch> ReadDocuments() => ArrowTables.Read(PathOf(TableFiles.Documents), TableFiles.DocumentColumns());

    /// <summary>Batches of <c>term_id</c>, <c>term</c>, <c>frequency</c> and <c>document_frequency</c>. The caller disposes each.</summary>
    public IEnumerable<RecordBatch> ReadVocabulary() => ArrowTables.Read(PathOf(TableFiles.Vocabulary), TableFiles.VocabularyColumns());

    /// <summary>Batches of <c>doc_id</c>, <c>term_id</c> and <c>count</c>. The caller disposes each.</summary>
    public IEnumerable<RecordBatch> ReadTermFrequencies() => ArrowTables.Read(PathOf(TableFiles.TermFrequencies), TableFiles.TermFrequencyColumns());

    /// <summary>The tables, or null if they do not open.</summary>
    internal static CorpusTables? TryOpen(string folder)
    {
        try
        {
            return File.Exists(Path.Join(folder, Manifest.FileName)) ? Open(folder) : null;
        }
        catch (CorpusException)
        {
            return null;
        }
    }

    internal string PathOf(string file) => Path.Join(Folder, file);

    /// <summary>Only a shard can have none.</summary>
    internal void RequireDocuments()
    {
        if (Documents == 0)
            throw new CorpusException($"{Folder}: holds no document with a term, so there is nothing to measure.");
    }

    private void Verify(string manifestPath)
    {
        foreach (string name in TableFiles.All.Union(Manifest.Files.Keys.Intersect([TableFiles.TextHashes])))
        {
            var file = new FileInfo(PathOf(name));
            string? fault = Manifest.Files.GetValueOrDefault(name) is not { } stored ? "is not listed in the manifest"
                : !file.Exists ? "is missing"
                : file.Length < stored.Bytes ? $"is truncated: {file.Length} of {stored.Bytes} bytes"
                : Fingerprint.OfFile(file.FullName) != stored.Xxh3 ? "was altered: its checksum is not the manifest's"
                : null;
            if (fault is not null)
                throw new CorpusException($"{PathOf(name)}: {fault}.\nCopy the tables again, or remake them.");
        }

        if (Manifest.Checksum != Manifest.ComputeChecksum())
            throw new CorpusException($"{manifestPath}: was altered: its counts do not match its checksum.\nCopy the tables again, or remake them.");
    }
}
