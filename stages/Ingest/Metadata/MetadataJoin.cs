using CorpusPipeline.Reading;
using CorpusPipeline.Tables;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Ingest;

/// <summary>Gives each document the values of its row in a metadata table, by the key that matches the most documents.</summary>
internal sealed class MetadataJoin
{
    private readonly MetadataTable table;
    private readonly Manifest planned;
    private readonly string folder;
    private readonly Matches matches;
    private readonly int labelColumn;
    private readonly int titleColumn;
    private readonly int[] extraColumns;

    public MetadataJoin(MetadataTable table, IEnumerable<DocumentBlock> blocks, Manifest planned)
    {
        this.table = table;
        this.planned = planned;

        // Only the sources below a single input lack its name.
        folder = planned.Inputs is [var only] ? only.TrimEnd('/', '\\') + "/" : "";
        matches = table.Keys.Select(key => Match(key, blocks)).MinBy(each => each.DocumentsWithoutRow)!;
        labelColumn = table.LabelColumn;
        titleColumn = table.IndexOf("title");
        extraColumns =
        [
            .. Enumerable
                .Range(0, table.Names.Count)
                .Where(column => column != titleColumn && column != table.IndexOf("label")),
        ];
    }

    /// <summary>The manifest, with the table's columns and the counts of what did not match.</summary>
    public Manifest Manifest =>
        planned with
        {
            ExtraColumns = TableFiles.WithExtraColumns(
                planned.ExtraColumns,
                extraColumns.Select(column => table.Names[column])
            ),
            Metadata = new(table.OptionsForInput.Metadata!, table.Content)
            {
                Key = table.Names[matches.Key.Column],
                Rows = table.Rows.Count,
                UnmatchedRows = matches.UnmatchedRows,
                UnmatchedDocuments = matches.DocumentsWithoutRow,
            },
        };

    public DocumentInfo Apply(DocumentInfo info)
    {
        if (matches.Key.RowOf(info.Source, folder) is not (>= 0 and var index))
            return info;
        var row = table.Rows[index];
        var kept = Enumerable.Range(0, planned.ExtraColumns?.Length ?? 0).Select(info.Field);
        return info with
        {
            Label = LabelSpellings.Composed(row.ElementAtOrDefault(labelColumn)) ?? info.Label,
            Title = row.ElementAtOrDefault(titleColumn) ?? info.Title,
            Fields = [.. kept, .. extraColumns.Select(column => row.ElementAtOrDefault(column))],
        };
    }

    public void AddWarningsTo(Tally tally)
    {
        string joined = $"{Manifest.Metadata!.File}, joined by its column '{Manifest.Metadata.Key}',";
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

    private Matches Match(MetadataKey key, IEnumerable<DocumentBlock> blocks)
    {
        var found = new Matches(key, new string?[table.Rows.Count]);
        foreach (var document in blocks.SelectMany(block => block.Read(described: true)))
            found.Add(document.Info.Source, key.RowOf(document.Info.Source, folder));
        return found;
    }

    private sealed record Matches(MetadataKey Key, string?[] FileOfRow)
    {
        public long DocumentsWithoutRow { get; private set; }
        public string? FirstWithoutRow { get; private set; }

        /// <summary>The first two files that got the same row.</summary>
        public (string, string)? SharingRow { get; private set; }

        public int UnmatchedRows => FileOfRow.Count(file => file is null);

        public void Add(string source, int row)
        {
            if (row < 0)
            {
                DocumentsWithoutRow++;
                FirstWithoutRow ??= source;
                return;
            }

            string file = source.Split('#')[0];
            string earlier = FileOfRow[row] ??= file;
            if (earlier != file)
                SharingRow ??= (earlier, file);
        }
    }
}
