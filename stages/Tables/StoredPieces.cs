using System.Globalization;

namespace CorpusPipeline.Tables;

/// <summary><c>pieces.parquet</c>: which documents are pieces, and of which text.</summary>
internal static class StoredPieces
{
    /// <summary>The rows for some documents. A text's id is the <c>doc_id</c> of its first piece among them.</summary>
    public static IEnumerable<Row> RowsOf(IEnumerable<DocumentInfo> documents, long firstId)
    {
        long id = firstId;
        long textId = 0;
        long? previousOrdinal = null;
        foreach (var info in documents)
        {
            if (info.Ordinal != previousOrdinal)
                (textId, previousOrdinal) = (id, info.Ordinal);
            if (info.Piece is { } piece)
                yield return new Row(id, textId, piece);
            id++;
        }
    }

    /// <summary>The documents as they were before they were written: a piece has its text's source and ordinal.</summary>
    public static IEnumerable<DocumentKey> ReadKeys(this CorpusTables tables, bool withFields)
    {
        using var rows = Read(tables).GetEnumerator();
        bool hasRow = rows.MoveNext();
        foreach (var key in tables.ReadInfo(withFields))
        {
            if (!hasRow || rows.Current.DocumentId != key.Info.Ordinal)
            {
                yield return key;
                continue;
            }

            var (_, textId, piece) = rows.Current;
            string source = key.Info.Source[..^piece.Suffix.Length];
            yield return key with
            {
                Info = key.Info with { Ordinal = textId, Source = source, Piece = piece },
            };
            hasRow = rows.MoveNext();
        }
    }

    private static IEnumerable<Row> Read(CorpusTables tables)
    {
        if (tables.Has(TableFiles.Pieces))
            return tables.RowGroups(TableFiles.Pieces).SelectMany(RowsIn);
        return tables.Manifest.PieceLength is null ? [] : FromSources(tables);
    }

    private static IEnumerable<Row> RowsIn(ParquetTable group)
    {
        long[] ids = group.Numbers<long>("doc_id");
        long[] textIds = group.Numbers<long>("text_id");
        long[] firsts = group.Numbers<long>("first_term");
        long[] lasts = group.Numbers<long>("last_term");
        return ids.Select((id, row) => new Row(id, textIds[row], new Piece(firsts[row], lasts[row])));
    }

    /// <summary>Up to release 1.2, only a document's source said that it was a piece.</summary>
    private static IEnumerable<Row> FromSources(CorpusTables tables)
    {
        long textId = 0;
        string? previousText = null;
        foreach (var (info, _) in tables.ReadInfo())
        {
            var piece = PieceAtEndOf(info.Source);
            string? text = piece is null ? null : info.Source[..^piece.Value.Suffix.Length];
            if (text != previousText || piece?.FirstTerm == 1)
                (textId, previousText) = (info.Ordinal, text);
            if (piece is not null)
                yield return new Row(info.Ordinal, textId, piece.Value);
        }
    }

    private static Piece? PieceAtEndOf(string source)
    {
        if (source.Split(Piece.Mark) is not [_, .., var range] || range.Split('-') is not [var from, var to])
            return null;
        if (!long.TryParse(from, CultureInfo.InvariantCulture, out long first))
            return null;
        return long.TryParse(to, CultureInfo.InvariantCulture, out long last) ? new Piece(first, last) : null;
    }

    public readonly record struct Row(long DocumentId, long TextId, Piece Piece);
}
