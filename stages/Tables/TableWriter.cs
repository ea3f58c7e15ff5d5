using System.Buffers.Binary;
using CorpusPipeline.Common;

namespace CorpusPipeline.Tables;

/// <summary>
/// Writes the three tables from documents with provisional term numbers, in two passes: totals, then rows.
/// Row groups are cut by content alone, so the bytes do not depend on threads, batches, shards or interruptions.
/// </summary>
internal sealed class TableWriter(string folder, Job job)
{
    private const int RowsPerGroup = 1 << 18, DocumentsPerGroup = 1 << 15;

    /// <summary>Returns the manifest, completed with counts and checksums. <paramref name="documents"/> is read twice.</summary>
    public Manifest Write(IEnumerable<CountedDocument> documents, int termCount, Func<int, string> wordOf, Manifest manifest)
    {
        var totals = TermTotals.Of(WriteDocuments(documents), termCount);
        var vocabulary = VocabularyOrder.Sort(totals.Frequencies, wordOf);
        var finalIds = new int[termCount];
        for (int id = 0; id < vocabulary.Length; id++)
            finalIds[vocabulary[id].ProvisionalId] = id;

        WriteVocabulary(vocabulary, totals);
        WriteTermFrequencies(documents, finalIds, totals.Counts.Rows);
        string[] names = [.. TableFiles.All, .. WriteTextHashes(documents, manifest)];
        manifest = manifest with { Counts = totals.Counts, Files = names.ToDictionary(name => name, Describe) };
        return manifest with { Checksum = manifest.ComputeChecksum() };
    }

    /// <summary>Passes the documents on as it writes them.</summary>
    private IEnumerable<CountedDocument> WriteDocuments(IEnumerable<CountedDocument> documents)
    {
        using var output = new ParquetOutput(Path.Join(folder, TableFiles.Documents), TableFiles.DocumentColumns());
        var rows = new List<(long Id, DocumentInfo Info, long Length, int Distinct)>();
        long next = 0;
        foreach (var document in documents)
        {
            rows.Add((next++, document.Info, document.Length, document.Terms.Length));
            if (rows.Count == DocumentsPerGroup)
                Flush();
            yield return document;
        }

        if (rows.Count > 0)
            Flush();
        output.Finish();

        void Flush()
        {
            job.Report("Listing documents", next, null, "documents");
            output.WriteRowGroup(
                Column(rows, row => row.Id), rows.Select(row => row.Info.Source).ToArray(), rows.Select(row => row.Info.Title).ToArray(),
                rows.Select(row => row.Info.Label).ToArray(), Column(rows, row => row.Length), Column(rows, row => row.Distinct));
            rows.Clear();
        }
    }

    private void WriteVocabulary(VocabularyOrder.Entry[] vocabulary, TermTotals totals)
    {
        using var output = new ParquetOutput(Path.Join(folder, TableFiles.Vocabulary), TableFiles.VocabularyColumns());
        int next = 0;
        foreach (var rows in vocabulary.Chunk(RowsPerGroup))
        {
            output.WriteRowGroup(
                Column(rows, _ => next++), Array.ConvertAll(rows, row => row.Word),
                Column(rows, row => row.Frequency), Column(rows, row => totals.DocumentFrequencies[row.ProvisionalId]));
        }

        output.Finish();
    }

    private void WriteTermFrequencies(IEnumerable<CountedDocument> documents, int[] finalIds, long totalRows)
    {
        using var output = new ParquetOutput(Path.Join(folder, TableFiles.TermFrequencies), TableFiles.TermFrequencyColumns());
        long written = 0;
        foreach (var rows in OrderedStage.Map<List<CountedDocument>, SortedRows>(Groups(documents), () => new RowSorter(finalIds).Sort, job))
        {
            using (rows)
                output.WriteRowGroup(rows.Documents, rows.Terms, rows.Counts);
            job.Report("Writing tables", written += rows.Size, totalRows, "rows");
        }

        output.Finish();
    }

    /// <summary>A document's rows never span two groups; readers rely on it.</summary>
    private static IEnumerable<List<CountedDocument>> Groups(IEnumerable<CountedDocument> documents)
    {
        var group = new List<CountedDocument>();
        long id = -1, rows = 0;
        foreach (var document in documents)
        {
            id++;
            if (document.Terms.IsEmpty)
                continue;
            // A sampled document would keep its whole batch in memory.
            bool isSparse = document.Info.Ordinal > 2 * id;
            group.Add(new(new(id), isSparse ? document.Terms.ToArray() : document.Terms, isSparse ? document.Counts.ToArray() : document.Counts));
            if ((rows += document.Terms.Length) < RowsPerGroup)
                continue;
            yield return group;
            (group, rows) = ([], 0);
        }

        if (rows > 0)
            yield return group;
    }

    private string[] WriteTextHashes(IEnumerable<CountedDocument> documents, Manifest manifest)
    {
        if (manifest.Shard is null || !Json.FromElement<IngestOptions>(manifest.Options).Dedupe)
            return [];
        using var file = File.Create(Path.Join(folder, TableFiles.TextHashes));
        Span<byte> bytes = stackalloc byte[16];
        foreach (var document in documents)
        {
            BinaryPrimitives.WriteUInt128LittleEndian(bytes, document.Info.TextHash);
            file.Write(bytes);
        }

        return [TableFiles.TextHashes];
    }

    private StoredFile Describe(string name) => new(new FileInfo(Path.Join(folder, name)).Length, Fingerprint.OfFile(Path.Join(folder, name)));

    private static ReadOnlyMemory<T> Column<TRow, T>(IEnumerable<TRow> rows, Func<TRow, T> value) => rows.Select(value).ToArray();
}
