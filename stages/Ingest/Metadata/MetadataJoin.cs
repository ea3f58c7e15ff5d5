using CorpusPipeline.Reading;
using CorpusPipeline.Tables;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Ingest;

/// <summary>Gives each document the values of its row in a metadata table, by the key that matches the most documents.</summary>
internal sealed class MetadataJoin(MetadataTable table) : ICorpusStep
{
    private readonly int labelColumn = table.LabelColumn;
    private readonly int titleColumn = table.IndexOf("title");
    private readonly int[] extraColumns =
    [
        .. Enumerable.Range(0, table.Names.Count).Except([table.IndexOf("title"), table.IndexOf("label")]),
    ];

    /// <summary>The column to join by, where these are only some of the documents by which that was chosen.</summary>
    public string? SettledKey { get; init; }

    /// <summary>
    /// Gives a document's value in one of the user's columns, before the join is made. Null if there is no such column.
    /// </summary>
    public static Func<DocumentInfo, string?>? Reader(string column, Segment segment, MetadataJoin? join)
    {
        if (segment.Manifest.ColumnOf(column) is >= 0 and var kept)
            return info => info.Field(kept);
        return join?.Reader(column, segment);
    }

    /// <summary>The name of the column by which the table would be joined to these documents.</summary>
    public string KeyFor(Segment segment) => table.Names[BestMatches(segment).Key.Column];

    public Segment Apply(Segment segment, CorpusChain chain)
    {
        var planned = segment.Manifest;
        string folder = MetadataKey.FolderOf(planned.Inputs);
        var matches = BestMatches(segment);
        AddWarnings(matches, segment.Tally);

        int keptColumns = planned.ExtraColumns?.Length ?? 0;
        return segment.Redescribed(key =>
            WithRow(key.Info, matches.Key.RowOf(key.Info, folder)?.Row ?? -1, keptColumns)
        ) with
        {
            Manifest = Described(planned, matches),
        };
    }

    private Matches BestMatches(Segment segment) =>
        table
            .Keys.Where(key => SettledKey is null || table.Names[key.Column] == SettledKey)
            .Select(key => Match(key, segment.Keys, MetadataKey.FolderOf(segment.Manifest.Inputs)))
            .MinBy(each => each.DocumentsWithoutRow)!;

    private Func<DocumentInfo, string?>? Reader(string name, Segment segment)
    {
        int column = table.IndexOf(name);
        if (column < 0)
            return null;
        var key = BestMatches(segment).Key;
        string folder = MetadataKey.FolderOf(segment.Manifest.Inputs);
        return info => key.RowOf(info, folder) is var (row, _) ? table.Rows[row].ElementAtOrDefault(column) : null;
    }

    /// <summary>The manifest, with the table's columns and the counts of what did not match.</summary>
    private Manifest Described(Manifest planned, Matches matches) =>
        planned with
        {
            ExtraColumns = TableFiles.WithExtraColumns(
                planned.ExtraColumns,
                extraColumns.Select(column => table.Names[column])
            ),
            Metadata = new(table.Options.File, table.Content)
            {
                Key = table.Names[matches.Key.Column],
                Rows = table.Rows.Count,
                UnmatchedRows = matches.UnmatchedRows,
                UnmatchedDocuments = matches.DocumentsWithoutRow,
            },
        };

    private DocumentInfo WithRow(DocumentInfo info, int index, int keptColumns)
    {
        if (index < 0)
            return info;

        var row = table.Rows[index];
        var kept = Enumerable.Range(0, keptColumns).Select(info.Field);
        return info with
        {
            Label = LabelSpellings.Composed(row.ElementAtOrDefault(labelColumn)) ?? info.Label,
            Title = row.ElementAtOrDefault(titleColumn) ?? info.Title,
            Fields = [.. kept, .. extraColumns.Select(column => row.ElementAtOrDefault(column))],
        };
    }

    private void AddWarnings(Matches matches, Tally tally)
    {
        string joined = $"{table.Options.File}, joined by its column '{table.Names[matches.Key.Column]}',";
        if (matches.FirstWithoutRow is { } source)
            tally.Warn(
                $"{joined} has no row for {Show.Count(matches.DocumentsWithoutRow, "document")}, such as '{source}'."
            );
        if (Array.IndexOf(matches.FileOfRow, null) is >= 0 and var row)
            tally.Warn(
                $"{joined} has {Show.Count(matches.UnmatchedRows, "row")} for no document that was kept, such as '{table.Rows[row].ElementAtOrDefault(matches.Key.Column)}'."
            );
        if (matches.SharingRow is var (first, second))
            tally.Warn(
                $"{joined} gives the same row to '{first}' and '{second}'. Write their paths in it to tell them apart."
            );
    }

    private Matches Match(MetadataKey key, IEnumerable<DocumentKey> documents, string folder)
    {
        var found = new Matches(key, new string?[table.Rows.Count]);
        foreach (var (info, _) in documents)
            found.Add(info.Source, key.RowOf(info, folder));
        return found;
    }

    private sealed record Matches(MetadataKey Key, string?[] FileOfRow)
    {
        public long DocumentsWithoutRow { get; private set; }
        public string? FirstWithoutRow { get; private set; }

        /// <summary>The first two files that got the same row.</summary>
        public (string, string)? SharingRow { get; private set; }

        public int UnmatchedRows => FileOfRow.Count(file => file is null);

        public void Add(string source, (int Row, string FoundBy)? match)
        {
            if (match is not var (row, file))
            {
                DocumentsWithoutRow++;
                FirstWithoutRow ??= source;
                return;
            }

            string earlier = FileOfRow[row] ??= file;
            if (earlier != file)
                SharingRow ??= (earlier, file);
        }
    }
}
