using Apache.Arrow;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Export;

/// <summary>A corpus's document–term matrix. Its columns are the terms of the corpus itself, or of other tables.</summary>
internal sealed class Matrix
{
    private const int Unknown = -1;
    private const int RowsPerBatch = 1 << 17;

    private readonly CorpusTables tables;

    // By the corpus's own ids. Null if those are the columns.
    private readonly int[]? columns;

    public Matrix(CorpusTables tables)
    {
        this.tables = tables;
        Vocabulary = tables;
        Entries = tables.Manifest.Counts.Rows;
        Coverage = new VocabularyCoverage { Terms = tables.VocabularySize, Tokens = tables.Tokens };
    }

    /// <summary>Terms that the other tables lack are left out.</summary>
    public Matrix(CorpusTables tables, CorpusTables vocabulary)
        : this(tables)
    {
        tables.RequireRulesOf(vocabulary);
        Vocabulary = vocabulary;
        columns = ColumnsOf(tables, vocabulary);

        var totals = tables.ReadTotals();
        int[] unknown = [.. Enumerable.Range(0, columns.Length).Where(term => columns[term] == Unknown)];
        Entries -= unknown.Sum(term => totals.DocumentFrequencies[term]);
        Coverage = Coverage with
        {
            UnknownTerms = unknown.Length,
            UnknownTokens = unknown.Sum(term => totals.Frequencies[term]),
        };
    }

    /// <summary>The tables whose terms are the columns.</summary>
    public CorpusTables Vocabulary { get; }

    /// <summary>The cells that are not zero.</summary>
    public long Entries { get; }

    public VocabularyCoverage Coverage { get; }

    /// <inheritdoc cref="TableReading.ReadCounts" path="/summary"/>
    public IEnumerable<CountedDocument> Rows() =>
        columns is null ? tables.ReadCounts() : tables.ReadCounts().Select(InOtherColumns);

    /// <summary>As the table of term frequencies. The caller disposes each.</summary>
    public IEnumerable<RecordBatch> Batches() =>
        columns is null ? tables.ReadTermFrequencies() : Cells().Chunk(RowsPerBatch).Select(BatchOf);

    private static int[] ColumnsOf(CorpusTables tables, CorpusTables vocabulary)
    {
        var ownIds = tables.StreamTerms().Index().ToDictionary(each => each.Item, each => each.Index);
        var columns = new int[ownIds.Count];
        System.Array.Fill(columns, Unknown);
        foreach (var (column, term) in vocabulary.StreamTerms().Index())
        {
            if (ownIds.TryGetValue(term, out int own))
                columns[own] = column;
        }
        return columns;
    }

    private static RecordBatch BatchOf(Cell[] cells)
    {
        IArrowArray[] arrays =
        [
            new Int64Array.Builder().AppendRange(cells.Select(cell => cell.Document)).Build(),
            new Int32Array.Builder().AppendRange(cells.Select(cell => cell.Term)).Build(),
            new Int32Array.Builder().AppendRange(cells.Select(cell => cell.Count)).Build(),
        ];
        return new RecordBatch(ArrowTables.SchemaOf(TableFiles.TermFrequencyColumns()), arrays, cells.Length);
    }

    private CountedDocument InOtherColumns(CountedDocument document)
    {
        int[] terms = System.Array.ConvertAll(document.Terms.ToArray(), term => columns![term]);
        int[] counts = document.Counts.ToArray();
        System.Array.Sort(terms, counts);
        int unknown = terms.AsSpan().Count(Unknown);
        return document with { Terms = terms.AsMemory(unknown), Counts = counts.AsMemory(unknown) };
    }

    private IEnumerable<Cell> Cells()
    {
        foreach (var (info, terms, counts) in Rows())
        {
            for (int i = 0; i < terms.Length; i++)
                yield return new Cell(info.Ordinal, terms.Span[i], counts.Span[i]);
        }
    }

    private readonly record struct Cell(long Document, int Term, int Count);
}
