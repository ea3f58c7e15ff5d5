using System.Buffers;
using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CorpusPipeline.Tables;

/// <summary>
/// Counted documents on disk, until the vocabulary is complete and they can be renumbered. Each record holds a batch and
/// its writer's note under one checksum, so after a crash the log is simply the records that are whole.
/// </summary>
internal sealed class DocumentLog(string path) : IDisposable
{
    // A record is a header, the documents (an entry, terms and counts for each), their descriptions, and the note.
    private static readonly int HeaderSize = Unsafe.SizeOf<Header>(), EntryWords = Unsafe.SizeOf<Entry>() / 4;
    private readonly FileStream file = new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.Read, bufferSize: 0);
    private readonly ArrayBufferWriter<byte> buffer = new();

    public void Append(ReadOnlySpan<CountedDocument> documents, ReadOnlySpan<byte> note = default)
    {
        buffer.ResetWrittenCount();
        Write(default(Header));
        foreach (var (info, terms, counts) in documents)
        {
            Write(new Entry(info.TextHash, info.Ordinal, terms.Length, info.Source.Length, info.Title?.Length ?? 0, info.Label?.Length ?? 0));
            buffer.Write(MemoryMarshal.AsBytes(terms.Span));
            buffer.Write(MemoryMarshal.AsBytes(counts.Span));
        }

        int numbersEnd = buffer.WrittenCount - HeaderSize;
        foreach (var (info, _, _) in documents)
        {
            buffer.Write(MemoryMarshal.AsBytes(info.Source.AsSpan()));
            buffer.Write(MemoryMarshal.AsBytes(info.Title.AsSpan()));
            buffer.Write(MemoryMarshal.AsBytes(info.Label.AsSpan()));
        }

        buffer.Write(note);
        var record = MemoryMarshal.AsMemory(buffer.WrittenMemory).Span;
        var header = new Header(record.Length - HeaderSize, numbersEnd / 4, note.Length, 0);
        MemoryMarshal.Write(record, header with { Checksum = header.ChecksumOf(record[HeaderSize..]) });
        file.Write(record);
    }

    /// <summary>The notes of the records that are whole, each with the position after it.</summary>
    public IEnumerable<(byte[] Note, long End)> ReadNotes() => Records()
        .TakeWhile(record => record.Header.Checksum == record.Header.ChecksumOf(record.Body))
        .Select(record => (record.Body[^record.Header.NoteSize..].ToArray(), record.End));

    /// <summary>Drops everything after a record; appending goes on from there.</summary>
    public void Truncate(long end)
    {
        file.SetLength(end);
        file.Position = end;
    }

    /// <summary>A <see cref="DocumentSource"/>. Each document's terms are valid until the next is read.</summary>
    public IEnumerable<CountedDocument> Read(bool described)
    {
        foreach (var record in Records())
        {
            int textAt = 2 * record.Header.NumberWords;
            for (int at = 0; at < record.Header.NumberWords;)
            {
                var entry = MemoryMarshal.Read<Entry>(record.Body[(4 * at)..]);
                var info = described
                    ? new DocumentInfo(entry.Ordinal, Text(entry.SourceLength) ?? "", Text(entry.TitleLength), Text(entry.LabelLength), entry.TextHash)
                    : new DocumentInfo(entry.Ordinal, TextHash: entry.TextHash);
                at += EntryWords;
                yield return new CountedDocument(info, record.Words.AsMemory(at, entry.Terms), record.Words.AsMemory(at + entry.Terms, entry.Terms));
                at += 2 * entry.Terms;
            }

            string? Text(int length) => length == 0 ? null : new string(MemoryMarshal.Cast<int, char>(record.Words.AsSpan())[textAt..(textAt += length)]);
        }
    }

    public void Dispose() => file.Dispose();

    private void Write<T>(T value)
        where T : struct => buffer.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in value)));

    private IEnumerable<Record> Records()
    {
        var headerBytes = new byte[HeaderSize];
        int[] words = [];
        for (long position = 0, length = file.Length; position + HeaderSize <= length;)
        {
            ReadExactly(headerBytes, position);
            var header = MemoryMarshal.Read<Header>(headerBytes);
            if (header.Size < 0 || header.Size > length - position - HeaderSize)
                yield break;
            if (words.Length <= header.Size / 4)
                words = GC.AllocateUninitializedArray<int>(header.Size / 3 + 1);
            var record = new Record(header, words, position + HeaderSize + header.Size);
            ReadExactly(record.Body, position + HeaderSize);
            position = record.End;
            yield return record;
        }
    }

    private void ReadExactly(Span<byte> into, long position)
    {
        for (int read; !into.IsEmpty; into = into[read..], position += read)
        {
            if ((read = RandomAccess.Read(file.SafeFileHandle, into, position)) == 0)
                throw new EndOfStreamException($"{path} shrank while in use.");
        }
    }

    private readonly record struct Header(int Size, int NumberWords, int NoteSize, uint Checksum)
    {
        public uint ChecksumOf(ReadOnlySpan<byte> body) => (uint)XxHash3.HashToUInt64(body, (long)NumberWords << 32 | (uint)NoteSize);
    }

    private readonly record struct Entry(UInt128 TextHash, long Ordinal, int Terms, int SourceLength, int TitleLength, int LabelLength);

    private sealed record Record(Header Header, int[] Words, long End)
    {
        public Span<byte> Body => MemoryMarshal.AsBytes(Words.AsSpan())[..Header.Size];
    }
}
