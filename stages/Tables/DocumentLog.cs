using System.Buffers;
using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CorpusPipeline.Tables;

/// <summary>
/// Counted documents on disk, until the vocabulary is complete and they can be renumbered. Each record holds a batch
/// and its writer's note under one checksum, so after a crash the log is simply the records that are whole.
/// </summary>
internal sealed class DocumentLog(string path) : IDisposable
{
    // A record is a header, the documents (an entry and its numbers for each), their descriptions, and the note.
    private static readonly int HeaderSize = Unsafe.SizeOf<Header>();
    private static readonly int EntryWords = Unsafe.SizeOf<Entry>() / 4;
    private readonly FileStream file = new(
        path,
        FileMode.OpenOrCreate,
        FileAccess.ReadWrite,
        FileShare.Read,
        bufferSize: 0
    );
    private readonly ArrayBufferWriter<byte> buffer = new();

    public void Append(ReadOnlySpan<CountedDocument> documents, ReadOnlySpan<byte> note = default)
    {
        buffer.ResetWrittenCount();
        Write(default(Header));
        foreach (var document in documents)
        {
            var (info, terms, counts) = document;
            Write(
                new Entry(
                    info.TextHash,
                    info.Ordinal,
                    terms.Length,
                    document.FirstPositions.Length,
                    info.Source.Length,
                    info.Title?.Length ?? 0,
                    info.Label?.Length ?? 0
                )
            );
            buffer.Write(MemoryMarshal.AsBytes(terms.Span));
            buffer.Write(MemoryMarshal.AsBytes(counts.Span));
            buffer.Write(MemoryMarshal.AsBytes(document.FirstPositions.Span));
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
    public IEnumerable<(byte[] Note, long End)> ReadNotes() =>
        Records()
            .TakeWhile(record => record.Header.Checksum == record.Header.ChecksumOf(record.Body))
            .Select(record => (record.Body[^record.Header.NoteSize..].ToArray(), record.End));

    /// <summary>Drops everything after a record; appending goes on from there.</summary>
    public void Truncate(long end)
    {
        // On ext4, closing a file that was cut to nothing sends it to the disk, though a log is about to be deleted.
        if (end < file.Length)
            file.SetLength(end);
        file.Position = end;
    }

    /// <summary>A <see cref="DocumentSource"/>. Each document's terms are valid until the next is read.</summary>
    public IEnumerable<CountedDocument> Read(bool described)
    {
        foreach (var record in Records())
        {
            int textAt = 2 * record.Header.NumberWords;
            int at = 0;
            while (at < record.Header.NumberWords)
            {
                var entry = MemoryMarshal.Read<Entry>(record.Body[(4 * at)..]);
                at += EntryWords;
                var terms = record.TakeNumbers(ref at, entry.Terms);
                var counts = record.TakeNumbers(ref at, entry.Terms);
                var positions = record.TakeNumbers(ref at, entry.Positions);
                var info = new DocumentInfo(entry.Ordinal, TextHash: entry.TextHash);
                if (described)
                {
                    string source = record.TakeText(ref textAt, entry.SourceLength) ?? "";
                    string? title = record.TakeText(ref textAt, entry.TitleLength);
                    string? label = record.TakeText(ref textAt, entry.LabelLength);
                    info = info with { Source = source, Title = title, Label = label };
                }

                yield return new CountedDocument(info, terms, counts) { FirstPositions = positions };
            }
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
        while (!into.IsEmpty)
        {
            int read = RandomAccess.Read(file.SafeFileHandle, into, position);
            if (read == 0)
                throw new EndOfStreamException($"{path} shrank while in use.");
            into = into[read..];
            position += read;
        }
    }

    private readonly record struct Header(int Size, int NumberWords, int NoteSize, uint Checksum)
    {
        public uint ChecksumOf(ReadOnlySpan<byte> body) =>
            (uint)XxHash3.HashToUInt64(body, (long)NumberWords << 32 | (uint)NoteSize);
    }

    private readonly record struct Entry(
        UInt128 TextHash,
        long Ordinal,
        int Terms,
        int Positions,
        int SourceLength,
        int TitleLength,
        int LabelLength
    );

    private sealed record Record(Header Header, int[] Words, long End)
    {
        public Span<byte> Body => MemoryMarshal.AsBytes(Words.AsSpan())[..Header.Size];

        public ReadOnlyMemory<int> TakeNumbers(ref int word, int count)
        {
            var numbers = Words.AsMemory(word, count);
            word += count;
            return numbers;
        }

        public string? TakeText(ref int character, int length)
        {
            var text = MemoryMarshal.Cast<int, char>(Words.AsSpan()).Slice(character, length);
            character += length;
            return text.IsEmpty ? null : new string(text);
        }
    }
}
