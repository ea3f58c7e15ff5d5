using CorpusPipeline.Reading;
using CorpusPipeline.Running;

namespace CorpusPipeline.Tables;

/// <summary>Tables as the later stages want them. All but the vocabulary stream.</summary>
internal static class TableReading
{
    public static string[] ReadTerms(this CorpusTables tables) => [.. tables.StreamTerms()];

    public static IEnumerable<string> StreamTerms(this CorpusTables tables) =>
        tables.RowGroups(TableFiles.Vocabulary).SelectMany(group => group.Texts("term")).OfType<string>();

    /// <summary>A word that is written like its term shares its string.</summary>
    public static IEnumerable<(string Term, string Word)> StreamTermsAndWords(this CorpusTables tables)
    {
        foreach (var group in tables.RowGroups(TableFiles.Vocabulary))
        {
            string?[] terms = group.Texts("term");
            string?[] words = tables.KnowsWords ? group.Texts("word") : terms;
            foreach (var (term, word) in terms.Zip(words))
                yield return (term!, word == term ? term! : word!);
        }
    }

    public static TermTotals ReadTotals(this CorpusTables tables)
    {
        List<long> frequencies = new(tables.VocabularySize);
        List<long> spread = new(tables.VocabularySize);
        foreach (var group in tables.RowGroups(TableFiles.Vocabulary))
        {
            frequencies.AddRange(group.Numbers<long>("frequency"));
            spread.AddRange(group.Numbers<long>("document_frequency"));
        }

        return new([.. frequencies], [.. spread], tables.Manifest.Counts);
    }

    public static IEnumerable<DocumentKey> ReadInfo(this CorpusTables tables, bool withFields = false)
    {
        foreach (var group in tables.RowGroups(TableFiles.Documents))
        {
            long[] ids = group.Numbers<long>("doc_id");
            long[] lengths = group.Numbers<long>("length");
            string?[] sources = group.Texts("source");
            string?[] titles = group.Texts("title");
            string?[] labels = group.Texts("label");
            string?[][] extra = withFields ? [.. tables.ExtraColumns.Select(group.Texts)] : [];
            for (int row = 0; row < group.Rows; row++)
            {
                var info = new DocumentInfo(ids[row], sources[row] ?? "", titles[row], labels[row]);
                yield return new(extra.Length == 0 ? info : info with { Fields = RowOf(extra, row) }, lengths[row]);
            }
        }
    }

    /// <summary>The columns of the documents table that hold text. Any tables are taken to have sites.</summary>
    public static string[] TextColumns(this CorpusTables tables)
    {
        string[] stored = ["source", "title", "label", .. tables.ExtraColumns];
        return tables.Manifest.ColumnOf(Sites.Column) < 0 ? [.. stored, Sites.Column] : stored;
    }

    /// <summary>
    /// Each document's value in one of the <see cref="TextColumns"/>, empty documents included. Where tables have no
    /// column of sites, as those of earlier releases do not, the sites are found in the sources.
    /// </summary>
    public static IEnumerable<(string? Value, long Length)> ReadColumn(this CorpusTables tables, string column)
    {
        bool findsSites = column == Sites.Column && !tables.ExtraColumns.Contains(column);
        foreach (var group in tables.RowGroups(TableFiles.Documents))
        {
            string?[] values = findsSites ? Array.ConvertAll(group.Texts("source"), Sites.In) : group.Texts(column);
            foreach (var row in values.Zip(group.Numbers<long>("length")))
                yield return row;
        }
    }

    /// <summary>
    /// The documents that have terms, known only by their ids. Each one's terms are valid until the next is read.
    /// </summary>
    /// <param name="tables">The corpus.</param>
    /// <param name="preview">Sees each document first, in order, on a thread of its own.</param>
    public static IEnumerable<CountedDocument> ReadCounts(
        this CorpusTables tables,
        Action<CountedDocument>? preview = null
    )
    {
        var groups = tables.RowGroups(TableFiles.TermFrequencies).Select(StoredRows.Read);

        // The next groups are decoded on another thread. The caller cancels by leaving the loop.
        foreach (var rows in OrderedStage.Map<StoredRows, StoredRows>(groups, () => Preview, new Job { Threads = 1 }))
        {
            foreach (var document in rows.Documents())
                yield return document;
            rows.Release();
        }

        StoredRows Preview(StoredRows rows)
        {
            if (preview is null)
                return rows;
            foreach (var document in rows.Documents())
                preview(document);
            return rows;
        }
    }

    /// <summary>Each document's term ids in the order of its text, empty documents included.</summary>
    public static IEnumerable<ReadOnlyMemory<int>> ReadTokenLists(this CorpusTables tables)
    {
        foreach (var group in tables.RowGroups(TableFiles.Tokens))
        {
            var lists = group.Lists();
            for (int row = 0; row < lists.Rows; row++)
                yield return lists[row];
        }
    }

    /// <summary>Each document's plain text, empty documents included.</summary>
    public static IEnumerable<string> ReadPlainTexts(this CorpusTables tables) =>
        tables.RowGroups(TableFiles.Texts).SelectMany(group => group.Texts("text")).Select(text => text ?? "");

    public static IEnumerable<DroppedDocument> ReadDroppedDocuments(this CorpusTables tables)
    {
        foreach (var group in tables.RowGroups(TableFiles.Dropped))
        {
            string?[] sources = group.Texts("source");
            string?[] titles = group.Texts("title");
            string?[] steps = group.Texts("step");
            string?[] reasons = group.Texts("reason");
            string?[] repeats = group.Texts("repeats");
            for (int row = 0; row < group.Rows; row++)
                yield return new DroppedDocument(
                    sources[row] ?? "",
                    titles[row],
                    steps[row]!,
                    reasons[row]!,
                    repeats[row]
                );
        }
    }

    /// <summary>For a binary file with a record for each document. There are none if the tables lack it.</summary>
    public static IEnumerable<T> ReadRecords<T>(this CorpusTables tables, string name, Func<BinaryReader, T> read)
    {
        foreach (string path in tables.PathsOf(name))
        {
            var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete, 1 << 16);
            using var reader = new BinaryReader(file);
            long size = file.Length;
            while (file.Position < size)
                yield return read(reader);
        }
    }

    public static IEnumerable<RemovedLine> ReadRemovedLines(this CorpusTables tables) =>
        tables
            .RowGroups(TableFiles.RepeatedLines)
            .SelectMany(group => group.Texts("site").Zip(group.Texts("line"), group.Numbers<long>("documents")))
            .Select(row => new RemovedLine(row.First, row.Second ?? "", row.Third));

    /// <summary>Every document, empty or not, with its description and its terms.</summary>
    public static IEnumerable<CountedDocument> ReadAll(this CorpusTables tables, bool withFields = false) =>
        tables.ReadContents().Zip(tables.ReadInfo(withFields), (document, key) => document with { Info = key.Info });

    /// <summary>The same without the descriptions, which take longer to read.</summary>
    public static IEnumerable<CountedDocument> ReadContents(this CorpusTables tables)
    {
        using var counts = tables.ReadCounts().GetEnumerator();
        var groups = tables.RowGroups(TableFiles.Documents);
        foreach (long length in groups.SelectMany(group => group.Numbers<long>("length")))
            yield return length > 0 && counts.MoveNext() ? counts.Current : default;
    }

    private static string?[] RowOf(string?[][] columns, int row) => Array.ConvertAll(columns, column => column[row]);
}
