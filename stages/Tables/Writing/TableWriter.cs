using System.Buffers.Binary;
using CorpusPipeline.Files;
using CorpusPipeline.Running;

namespace CorpusPipeline.Tables;

/// <summary>
/// Writes the three tables from documents with provisional term numbers, in two passes: totals, then rows.
/// Row groups are cut by content alone, so the bytes do not depend on threads, batches, shards or interruptions.
/// </summary>
internal sealed class TableWriter(string folder, Job job)
{
    public const int TextRowsPerGroup = 1 << 14;

    /// <summary>Whether the documents come from running text, and carry what the growth curve needs.</summary>
    public bool KnowsTokenOrder { get; init; } = true;

    /// <summary>The terms that were written, in their order.</summary>
    public VocabularyOrder.Entry[] Vocabulary { get; private set; } = [];

    /// <summary>Those of the terms that were written, by their provisional ids.</summary>
    public TermTotals Totals { get; private set; } = TermTotals.Of([], termCount: 0);

    public LabelSpellings Labels { get; } = new();

    /// <summary>Returns the manifest, completed with counts and checksums.</summary>
    public Manifest Write(IEnumerable<DocumentBlock> blocks, int termCount, Func<int, string> wordOf, Manifest manifest)
    {
        var growth = KnowsTokenOrder ? new VocabularyGrowth(termCount) : null;
        var firstPass = new FirstPass(termCount, wordOf, growth, job);
        WriteDocuments(firstPass.Run(blocks));
        var totals = firstPass.Totals;
        Totals = totals;
        Vocabulary = firstPass.Vocabulary;

        var finalIds = new int[termCount];
        for (int id = 0; id < Vocabulary.Length; id++)
            finalIds[Vocabulary[id].ProvisionalId] = id;
        SideBySide.Both(
            own => WriteTermFrequencies(firstPass.RowGroups.Sources(blocks), finalIds, totals.Counts.Rows, own),
            own => WriteVocabulary(totals, own),
            job
        );

        string[] names = [.. TableFiles.All, .. WriteTextHashes(blocks, manifest)];
        manifest = manifest with
        {
            Counts = totals.Counts,
            Files = names.ToDictionary(name => name, Describe),
            VocabularyGrowth = growth?.Points(),
        };
        return manifest with { Checksum = manifest.ComputeChecksum() };
    }

    private void WriteDocuments(IEnumerable<List<DocumentRow>> groups)
    {
        string path = Path.Join(folder, TableFiles.Documents);
        ParquetOutput.Write<List<DocumentRow>>(
            path,
            TableFiles.DocumentColumns,
            groups.Select(NoteLabels),
            () => ColumnsOf,
            job
        );

        List<DocumentRow> NoteLabels(List<DocumentRow> rows)
        {
            rows.ForEach(row => Labels.Note(row.Label));
            return rows;
        }

        static object[] ColumnsOf(List<DocumentRow> rows) =>
            [
                Column(rows, row => row.Id),
                Column(rows, row => row.Source),
                Column(rows, row => row.Title),
                Column(rows, row => row.Label),
                Column(rows, row => row.Length),
                Column(rows, row => row.DistinctTerms),
            ];
    }

    private void WriteVocabulary(TermTotals totals, Job own)
    {
        string path = Path.Join(folder, TableFiles.Vocabulary);
        var groups = Enumerable.Range(0, Vocabulary.Length).Chunk(TextRowsPerGroup);
        ParquetOutput.Write<int[]>(path, TableFiles.VocabularyColumns, groups, () => ColumnsOf, own);

        object[] ColumnsOf(int[] ids) =>
            [
                ids,
                Array.ConvertAll(ids, id => Vocabulary[id].Word),
                Array.ConvertAll(ids, id => Vocabulary[id].Frequency),
                Array.ConvertAll(ids, id => totals.DocumentFrequencies[Vocabulary[id].ProvisionalId]),
            ];
    }

    private void WriteTermFrequencies(IEnumerable<RowGroupSource> groups, int[] finalIds, long totalRows, Job own)
    {
        string path = Path.Join(folder, TableFiles.TermFrequencies);
        ParquetOutput.Write<RowGroupSource>(
            path,
            TableFiles.TermFrequencyColumns,
            Reported(),
            () => new RowSorter(finalIds).ColumnsOf,
            own
        );

        IEnumerable<RowGroupSource> Reported()
        {
            long begun = 0;
            foreach (var group in groups)
            {
                begun += group.Rows;
                own.Report("Writing tables", begun, totalRows, "rows");
                yield return group;
            }
        }
    }

    private string[] WriteTextHashes(IEnumerable<DocumentBlock> blocks, Manifest manifest)
    {
        if (manifest.Shard is null || !Json.FromElement<IngestOptions>(manifest.Options).Dedupe)
            return [];
        using var file = File.Create(Path.Join(folder, TableFiles.TextHashes));
        Span<byte> bytes = stackalloc byte[16];
        foreach (var document in blocks.SelectMany(block => block.Read(described: false)))
        {
            BinaryPrimitives.WriteUInt128LittleEndian(bytes, document.Info.TextHash);
            file.Write(bytes);
        }

        return [TableFiles.TextHashes];
    }

    private StoredFile Describe(string name) =>
        new(new FileInfo(Path.Join(folder, name)).Length, Fingerprint.OfFile(Path.Join(folder, name)));

    private static T[] Column<T>(List<DocumentRow> rows, Func<DocumentRow, T> value) => [.. rows.Select(value)];
}
