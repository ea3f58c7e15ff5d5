using System.Buffers.Binary;
using CorpusPipeline.Running;

namespace CorpusPipeline.Tables;

/// <summary>Writes the files that only some tables have, and that need no plan of their row groups.</summary>
internal sealed class FurtherFiles(string folder, IEnumerable<DocumentBlock> blocks, Job job)
{
    public long FirstId { get; init; }

    /// <summary>Of those written so far.</summary>
    public List<string> Names { get; } = [];

    public void WriteTexts()
    {
        using var file = ParquetOutput.Create(Add(TableFiles.Texts));
        long id = FirstId;
        ParquetOutput.WriteRows(
            file,
            TableFiles.TextColumns,
            Documents(described: true).Select(document => (Id: id++, document.Text)),
            columnsOf: rows => [rows.Column(row => row.Id), rows.Column(row => row.Text ?? [])],
            bytesOf: row => row.Text?.Length ?? 0,
            job
        );
    }

    public void WritePieces()
    {
        using var file = ParquetOutput.Create(Add(TableFiles.Pieces));
        ParquetOutput.WriteRows(
            file,
            TableFiles.PieceColumns,
            StoredPieces.RowsOf(Documents(described: false).Select(document => document.Info), FirstId),
            columnsOf: rows =>
                [
                    rows.Column(row => row.DocumentId),
                    rows.Column(row => row.TextId),
                    rows.Column(row => row.Piece.FirstTerm),
                    rows.Column(row => row.Piece.LastTerm),
                ],
            bytesOf: _ => 0,
            job
        );
    }

    public void WriteDropped(IEnumerable<DroppedDocument> dropped)
    {
        using var file = ParquetOutput.Create(Add(TableFiles.Dropped));
        ParquetOutput.WriteRows(
            file,
            TableFiles.DroppedColumns,
            dropped,
            columnsOf: rows =>
                [
                    rows.Column(row => row.Source),
                    rows.Column(row => row.Title),
                    rows.Column(row => row.Step),
                    rows.Column(row => row.Reason),
                    rows.Column(row => row.Repeats),
                ],
            bytesOf: row => row.Source.Length,
            job
        );
    }

    public void WriteTextHashes()
    {
        using var file = File.Create(Add(TableFiles.TextHashes));
        Span<byte> bytes = stackalloc byte[16];
        foreach (var document in Documents(described: false))
        {
            BinaryPrimitives.WriteUInt128LittleEndian(bytes, document.Info.TextHash);
            file.Write(bytes);
        }
    }

    public void WriteShardNotes(RankedVocabulary ranked) =>
        ShardNotesFile.Write(Add(TableFiles.ShardNotes), Documents(described: true), ranked.RanksOfTerms);

    private IEnumerable<CountedDocument> Documents(bool described) =>
        blocks.SelectMany(block =>
        {
            job.Cancellation.ThrowIfCancellationRequested();
            return block.Read(described);
        });

    private string Add(string name)
    {
        Names.Add(name);
        return Path.Join(folder, name);
    }
}
