using System.Runtime.InteropServices;
using System.Text;
using CorpusPipeline.Reading;
using CorpusPipeline.Tables;
using CorpusPipeline.Terms;

namespace CorpusPipeline.Ingest;

/// <summary>
/// An ingest's finished work. Each batch is logged with the terms that are new and what was skipped; a batch that
/// carries a checkpoint commits its unit. Opening the journal drops whatever follows the last commit.
/// </summary>
internal sealed class IngestJournal : IDisposable
{
    private readonly string path;
    private readonly DocumentLog log;
    private readonly TermList terms;
    private readonly MemoryStream noteBuffer = new();
    private readonly List<LogPlace> places = [];
    private int termsLogged;

    /// <summary>
    /// Restores the committed terms into <paramref name="terms"/>, which must be empty, under their old numbers.
    /// </summary>
    public IngestJournal(string path, TermList terms)
    {
        this.path = path;
        this.terms = terms;
        log = new DocumentLog(path);
        var uncommitted = new List<byte[]>();
        long committedEnd = 0;
        foreach (var (note, place) in log.ReadNotes())
        {
            places.Add(place);
            uncommitted.Add(note);
            bool hasCheckpoint = note[0] != 0;
            if (!hasCheckpoint)
                continue;
            uncommitted.ForEach(Restore);
            uncommitted.Clear();
            committedEnd = place.End;
        }

        places.RemoveAll(place => place.End > committedEnd);
        log.Truncate(committedEnd);
        termsLogged = terms.Count;
    }

    public Checkpoint? Committed { get; private set; }

    public Tally Tally { get; } = new();

    public IEnumerable<DocumentBlock> Blocks => places.Select(place => log.BlockAt(place));

    public void Append(CountedBatch batch)
    {
        noteBuffer.SetLength(0);
        using var writer = new BinaryWriter(noteBuffer, Encoding.UTF8, leaveOpen: true);
        writer.Write(batch.Checkpoint is not null);
        if (batch.Checkpoint is var (next, documentsRead))
        {
            writer.Write(next.File);
            writer.Write(next.Offset);
            writer.Write(documentsRead);
        }
        batch.Tally.Write(writer);
        for (int count = terms.Count; termsLogged < count; termsLogged++)
        {
            var term = terms[termsLogged];
            writer.Write(term.Length);
            writer.Write(MemoryMarshal.AsBytes(term));
        }

        var place = log.Append(
            CollectionsMarshal.AsSpan(batch.Documents),
            noteBuffer.GetBuffer().AsSpan(0, (int)noteBuffer.Length)
        );
        places.Add(place);
        Tally.Add(batch.Tally);
        Committed = batch.Checkpoint ?? Committed;
    }

    public void Dispose()
    {
        log.Dispose();
        noteBuffer.Dispose();
        if (Committed is null)
            File.Delete(path);
    }

    private void Restore(byte[] note)
    {
        using var reader = new BinaryReader(new MemoryStream(note));
        if (reader.ReadBoolean())
        {
            var next = new InputPosition(File: reader.ReadInt32(), Offset: reader.ReadInt64());
            Committed = new Checkpoint(next, DocumentsRead: reader.ReadInt64());
        }
        Tally.Add(Tally.Read(reader));
        while (reader.BaseStream.Position < note.Length)
        {
            int length = reader.ReadInt32();
            ReadOnlySpan<byte> term = reader.ReadBytes(length * sizeof(char));
            terms.Add(MemoryMarshal.Cast<byte, char>(term));
        }
    }
}
