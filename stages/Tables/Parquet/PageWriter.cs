using System.Buffers;
using System.Buffers.Binary;
using Parquet.Meta;
using Parquet.Schema;
using ZstdSharp;
using Type = Parquet.Meta.Type;

namespace CorpusPipeline.Tables;

/// <summary>
/// Writes the pages of one column after another, and notes what the footer must say of each. A page is first put at the
/// end of the stream as it is. Ending it replaces it with its header and its compressed form.
/// </summary>
internal sealed class PageWriter(MemoryStream bytes) : IDisposable
{
    // Higher levels save little on our numbers, and cost much time.
    private const int ZstdLevel = 1;

    // The bytes of Thrift's compact protocol that start the next field if it is a number, and that end a structure.
    private const byte NextNumberField = 0x15;
    private const byte EndOfStructure = 0;

    // The same for the structures in a page's header that describe a data page and a dictionary page.
    private const byte DataPageField = 0x2C;
    private const byte DictionaryPageField = 0x4C;

    private readonly Compressor zstd = new(ZstdLevel);
    private int pageStart;

    public ColumnMetaData Column { get; private set; } = new();

    public long ColumnStart { get; private set; }

    public void StartColumn(DataField field)
    {
        ColumnStart = bytes.Length;
        var numberType = field.ClrType == typeof(long) ? Type.INT64 : Type.INT32;
        Column = new ColumnMetaData
        {
            Type = field.ClrType == typeof(long) || field.ClrType == typeof(int) ? numberType : Type.BYTE_ARRAY,
            PathInSchema = field.Path.ToList(),
            Codec = CompressionCodec.ZSTD,
            Encodings = [Encoding.PLAIN, Encoding.RLE],
        };
    }

    public void Write(ReadOnlySpan<byte> content) => bytes.Write(content);

    public void WriteByte(byte value) => bytes.WriteByte(value);

    /// <summary>Seven bits to a byte, the lowest first.</summary>
    public void WriteVarying(long number)
    {
        for (; number >= 0x80; number >>= 7)
            bytes.WriteByte((byte)(number | 0x80));
        bytes.WriteByte((byte)number);
    }

    public void WriteLength(int length)
    {
        Span<byte> four = stackalloc byte[sizeof(int)];
        BinaryPrimitives.WriteInt32LittleEndian(four, length);
        bytes.Write(four);
    }

    /// <summary>A number that is repeated, in Parquet's run-length encoding.</summary>
    public void WriteRun(int value, int repeats, int bytesPerValue)
    {
        WriteVarying(2L * repeats);
        for (int place = 0; place < bytesPerValue; place++)
            bytes.WriteByte((byte)(value >> (8 * place)));
    }

    /// <summary>Levels tell a reader where values are null, and where lists start.</summary>
    public void WriteLevels(ReadOnlySpan<byte> levels)
    {
        int lengthPlace = (int)bytes.Length;
        WriteLength(0);
        while (!levels.IsEmpty)
        {
            int repeats = levels.IndexOfAnyExcept(levels[0]) is > 0 and var other ? other : levels.Length;
            WriteRun(levels[0], repeats, bytesPerValue: 1);
            levels = levels[repeats..];
        }

        int length = (int)bytes.Length - lengthPlace - sizeof(int);
        BinaryPrimitives.WriteInt32LittleEndian(bytes.GetBuffer().AsSpan(lengthPlace), length);
    }

    public void EndDictionaryPage(int entries)
    {
        Column.DictionaryPageOffset = pageStart;
        Column.Encodings.Add(Encoding.RLE_DICTIONARY);
        EndPage(PageType.DICTIONARY_PAGE, DictionaryPageField, [entries, (int)Encoding.PLAIN]);
    }

    /// <summary>A column has one data page, which ends it.</summary>
    public void EndDataPage(int entries)
    {
        Column.DataPageOffset = pageStart;
        Column.NumValues = entries;
        var ofValues = Column.DictionaryPageOffset is null ? Encoding.PLAIN : Encoding.RLE_DICTIONARY;
        const int OfLevels = (int)Encoding.RLE;
        EndPage(PageType.DATA_PAGE, DataPageField, [entries, (int)ofValues, OfLevels, OfLevels]);
    }

    public void Dispose() => zstd.Dispose();

    private void EndPage(PageType type, byte detailsField, ReadOnlySpan<int> details)
    {
        var page = bytes.GetBuffer().AsSpan(pageStart..(int)bytes.Length);
        byte[] compressed = ArrayPool<byte>.Shared.Rent(Compressor.GetCompressBound(page.Length));
        int compressedLength = zstd.Wrap(page, compressed);

        bytes.SetLength(pageStart);
        WriteNumberFields([(int)type, page.Length, compressedLength]);
        bytes.WriteByte(detailsField);
        WriteNumberFields(details);
        bytes.Write([EndOfStructure, EndOfStructure]);
        long headerLength = bytes.Length - pageStart;
        bytes.Write(compressed, 0, compressedLength);
        ArrayPool<byte>.Shared.Return(compressed);

        Column.TotalUncompressedSize += headerLength + page.Length;
        Column.TotalCompressedSize += headerLength + compressedLength;
        pageStart = (int)bytes.Length;
    }

    private void WriteNumberFields(ReadOnlySpan<int> numbers)
    {
        foreach (int number in numbers)
        {
            bytes.WriteByte(NextNumberField);

            // Thrift keeps the lowest bit for the sign.
            WriteVarying(2L * number);
        }
    }
}
