using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;

namespace CorpusPipeline.Tables;

/// <summary>
/// Counted documents on disk, until the vocabulary is complete and they can be renumbered. Each record holds a batch and
/// its writer's note under one checksum, so after a crash the log is simply the records that are whole.
/// </summary>
internal sealed class DocumentLog(string path) : IDisposable
{
    private const int HeaderSize = 16;
    private readonly FileStream file = new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.Read, bufferSize: 0);
    private readonly MemoryStream buffer = new();

    public void Append(ReadOnlySpan<CountedDocument> documents, ReadOnlySpan<byte> note = default)
    {
        buffer.SetLength(HeaderSize);
        buffer.Position = HeaderSize;
        using (var writer = new BinaryWriter(buffer, Encoding.UTF8, leaveOpen: true))
        {
            writer.Write(note.Length);
            writer.Write(note);
            writer.Write(documents.Length);
            foreach (var document in documents)
                WriteInfo(writer, document);
        }

        buffer.Write(new byte[-buffer.Length & 3]);
        int numbersStart = (int)buffer.Length - HeaderSize;
        foreach (var document in documents)
        {
            buffer.Write(MemoryMarshal.AsBytes(document.Terms.Span));
            buffer.Write(MemoryMarshal.AsBytes(document.Counts.Span));
        }

        var record = buffer.GetBuffer().AsSpan(0, (int)buffer.Length);
        MemoryMarshal.Write(record, new Header(record.Length - HeaderSize, numbersStart, XxHash3.HashToUInt64(record[HeaderSize..], numbersStart)));
        file.Write(record);
    }

    /// <summary>The notes of the whole records, each with the position after it.</summary>
    public IEnumerable<(byte[] Note, long End)> ReadNotes() => Records().Select(record =>
        (MemoryMarshal.AsBytes(record.Words.AsSpan(1))[..record.Words[0]].ToArray(), record.End));

    /// <summary>Drops everything after a record; appending goes on from there.</summary>
    public void Truncate(long end)
    {
        file.SetLength(end);
        file.Position = end;
    }

    public IEnumerable<CountedDocument> Read()
    {
        long end = 0;
        foreach (var record in Records())
        {
            byte[] head = MemoryMarshal.AsBytes(record.Words.AsSpan())[(4 + record.Words[0])..record.NumbersStart].ToArray();
            using var reader = new BinaryReader(new MemoryStream(head));
            var numbers = record.Words.AsMemory(record.NumbersStart / 4);
            for (int left = reader.ReadInt32(); left > 0; left--)
            {
                var (info, size) = ReadInfo(reader);
                yield return new CountedDocument(info, numbers[..size], numbers.Slice(size, size));
                numbers = numbers[(2 * size)..];
            }

            end = record.End;
        }

        if (end != file.Length)
            throw new CorpusException($"{path}: the work file was damaged while in use. Run the command again.");
    }

    public void Dispose()
    {
        file.Dispose();
        buffer.Dispose();
    }

    private IEnumerable<(int[] Words, int NumbersStart, long End)> Records()
    {
        var headerBytes = new byte[HeaderSize];
        for (long position = 0, length = file.Length; position + HeaderSize <= length;)
        {
            ReadExactly(headerBytes, position);
            var header = MemoryMarshal.Read<Header>(headerBytes);
            if (header.Size <= 0 || header.Size > length - position - HeaderSize)
                yield break;
            int[] words = GC.AllocateUninitializedArray<int>(header.Size / 4);
            ReadExactly(MemoryMarshal.AsBytes(words.AsSpan()), position + HeaderSize);
            if (XxHash3.HashToUInt64(MemoryMarshal.AsBytes(words.AsSpan()), header.NumbersStart) != header.Checksum)
                yield break;
            position += HeaderSize + header.Size;
            yield return (words, header.NumbersStart, position);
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

    private static void WriteInfo(BinaryWriter writer, CountedDocument document)
    {
        var info = document.Info;
        writer.Write(document.Terms.Length);
        writer.Write(info.Ordinal);
        writer.Write(info.Source);
        writer.Write(info.Title ?? "");
        writer.Write(info.Label ?? "");
        writer.Write((ulong)(info.TextHash >> 64));
        writer.Write((ulong)info.TextHash);
    }

    private static (DocumentInfo Info, int Size) ReadInfo(BinaryReader reader)
    {
        int size = reader.ReadInt32();
        return (new(reader.ReadInt64(), reader.ReadString(), Optional(), Optional(), new UInt128(reader.ReadUInt64(), reader.ReadUInt64())), size);

        string? Optional() => reader.ReadString() is { Length: > 0 } text ? text : null;
    }

    private readonly record struct Header(int Size, int NumbersStart, ulong Checksum);
}
