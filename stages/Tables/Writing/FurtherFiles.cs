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

    public void WriteRemovedLines(IEnumerable<RemovedLine> lines)
    {
        using var file = ParquetOutput.Create(Add(TableFiles.RepeatedLines));
        ParquetOutput.WriteRows(
            file,
            TableFiles.RepeatedLineColumns,
            lines,
            columnsOf: rows =>
                [rows.Column(row => row.Site), rows.Column(row => row.Line), rows.Column(row => row.Documents)],
            bytesOf: row => row.Line.Length,
            job
        );
    }

    public void WriteSignatures()
    {
        var none = new byte[DocumentInfo.SignatureSize];
        WriteRecords(TableFiles.Signatures, described: true, (document, file) =>
            file.Write(document.Info.Signature ?? none)
        );
    }

    public void WriteTextHashes() => WriteRecords(TableFiles.TextHashes, described: false, (document, file) =>
        {
            file.Write((ulong)document.Info.TextHash);
            file.Write((ulong)(document.Info.TextHash >> 64));
        });

    public void WriteFilesOfShard(int[] termIds)
    {
        WriteRecords(TableFiles.ShardNotes, described: true, (document, file) =>
            ShardNotesFile.Write(document.Info, file)
        );
        WriteRecords(TableFiles.FirstPositions, described: false, (document, file) =>
            FirstPositionsFile.Write(document, termIds, file)
        );
    }

    /// <summary>For a binary file with a record for each document.</summary>
    private void WriteRecords(string name, bool described, Action<CountedDocument, BinaryWriter> write)
    {
        using var file = new BinaryWriter(File.Create(Add(name), bufferSize: 1 << 16));
        foreach (var document in Documents(described))
            write(document, file);
    }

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
