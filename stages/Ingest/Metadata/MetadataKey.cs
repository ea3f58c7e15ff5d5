using CorpusPipeline.Tables;

namespace CorpusPipeline.Ingest;

/// <summary>A column of a metadata table that could say which document each row is about.</summary>
internal sealed class MetadataKey
{
    private static readonly string[] UsualNames =
    [
        "file",
        "filename",
        "file_name",
        "path",
        "id",
        "doc_id",
        "docid",
        "_id",
        "url",
        "source",
        "name",
    ];

    private readonly Dictionary<string, int> rowsByPath = new(StringComparer.Ordinal);
    private readonly Dictionary<string, int> rowsByValue = new(StringComparer.Ordinal);
    private readonly string? repeated;

    private MetadataKey(MetadataTable table, int column)
    {
        Column = column;
        foreach (var (index, row) in table.Rows.Index())
        {
            if (row.ElementAtOrDefault(column) is not { } key)
                continue;
            rowsByValue[LabelSpellings.Composed(key)!] = index;
            if (!rowsByPath.TryAdd(Plain(key), index))
                repeated ??= key;
        }
    }

    public int Column { get; }

    /// <summary>The column that the user named; or else those with the usual names; or else the first.</summary>
    public static MetadataKey[] CandidatesOf(MetadataTable table, string? named)
    {
        int chosen = named is null ? -1 : table.IndexOf(named);
        int[] usual = [.. UsualNames.Select(table.IndexOf).Where(column => column >= 0).DefaultIfEmpty(0)];
        var all = Array.ConvertAll(chosen >= 0 ? [chosen] : usual, column => new MetadataKey(table, column));
        if (Array.FindAll(all, key => key.repeated is null) is { Length: > 0 } unique)
            return unique;
        throw new CorpusException(
            $"{table.Path}: '{all[0].repeated}' is in column '{table.Names[all[0].Column]}' more than once.\n"
                + "Keep one row for each document, or name the column that identifies them with ⟦IdColumn⟧."
        );
    }

    /// <summary>What stands before a source in its file's path. Only the sources below a single input lack its name.</summary>
    public static string FolderOf(IReadOnlyList<string> inputs) =>
        inputs is [var only] ? only.TrimEnd('/', '\\') + "/" : "";

    /// <summary>
    /// A document's row, and the id or path that it was found by. An id must be equal, while a path may lack folders
    /// and its extension. A record without a row of its own gets that of its file.
    /// </summary>
    /// <param name="document">Shards from before release 1.3 do not know its file, and so its source must stand in.</param>
    /// <param name="folder">What stands before the source in the file's path.</param>
    public (int Row, string FoundBy)? RowOf(DocumentInfo document, string folder)
    {
        string source = document.Source;
        string file = document.File ?? source.Split('#')[0];
        bool isPath =
            source.StartsWith(file, StringComparison.Ordinal) && source[file.Length..] is [] or ['#' or '/', ..];
        if (!isPath && rowsByValue.TryGetValue(LabelSpellings.Composed(source)!, out int own))
            return (own, source);

        // A record lies in its file, or in a sheet of it.
        int mark = source.LastIndexOf('#');
        string[] paths = isPath ? [source, mark < file.Length ? source : source[..mark], file] : [file];
        foreach (string path in paths.Distinct())
        {
            if (RowOfPath(path, folder) is { } row)
                return (row, path);
        }

        return null;
    }

    private int? RowOfPath(string path, string folder)
    {
        if (rowsByPath.TryGetValue(Plain(path), out int row))
            return row;
        return path.Contains("://", StringComparison.Ordinal) ? null : RowOfFile(Plain(folder) + Plain(path));
    }

    private int? RowOfFile(string path)
    {
        string extension = Path.GetExtension(path);
        string bare = extension is ['.', >= 'A', ..] && !extension.Contains('#') ? path[..^extension.Length] : path;
        int start = 0;
        do
        {
            if (rowsByPath.TryGetValue(path[start..], out int row) || rowsByPath.TryGetValue(bare[start..], out row))
                return row;
            start = path.IndexOf('/', start) + 1;
        } while (start > 0);
        return null;
    }

    private static string Plain(string key)
    {
        string plain = LabelSpellings.Composed(key)!.Replace('\\', '/');
        return plain.StartsWith("./", StringComparison.Ordinal) ? plain[2..] : plain;
    }
}
