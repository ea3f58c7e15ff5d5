using System.Runtime.CompilerServices;
using CorpusPipeline.Running;
using Parquet;
using Parquet.Meta;
using Parquet.Schema;

namespace CorpusPipeline.Tables;

/// <summary>
/// A Parquet row group in memory. Parquet.Net encodes a file on one thread, and has no dictionaries for numbers. So any
/// thread encodes a group's pages here, and the library only lists them in the footer.
/// </summary>
internal sealed class EncodedRowGroup
{
    private readonly MemoryStream bytes;
    private readonly List<ColumnChunk> chunks = [];
    private readonly int rows;

    /// <param name="schema">The table's.</param>
    /// <param name="columns">Each is an array or <see cref="Memory{T}"/> of int or long, an array of strings or of their UTF-8, or <see cref="NumberLists"/>.</param>
    /// <param name="bytes">Holds the group until it is appended, and can then serve another.</param>
    public EncodedRowGroup(ParquetSchema schema, object[] columns, MemoryStream bytes)
    {
        this.bytes = bytes;
        bytes.SetLength(0);
        using var pages = new PageWriter(bytes);
        foreach (var (field, column) in schema.DataFields.Zip(columns))
        {
            pages.StartColumn(field);
            rows = Write(pages, field, column);
            chunks.Add(new ColumnChunk { FileOffset = pages.ColumnStart, MetaData = pages.Column });
        }
    }

    public static ParquetWriter NewWriter(ParquetSchema schema, Stream file) =>
        ParquetWriter.CreateAsync(schema, file).Await();

    /// <summary>Copies the bytes to the end of the writer's file, which is at a position, and lists them in its footer. Returns their buffer.</summary>
    public MemoryStream AppendTo(ParquetWriter writer, Stream file, ref long position)
    {
        foreach (var chunk in chunks)
        {
            chunk.FileOffset += position;
            chunk.MetaData!.DataPageOffset += position;
            chunk.MetaData.DictionaryPageOffset += position;
        }

        using var group = writer.CreateRowGroup();
        MetadataOf(group).Columns = chunks;
        SetRowCount(group, rows);
        bytes.WriteTo(file);
        position += bytes.Length;
        return bytes;
    }

    /// <summary>Returns the number of rows.</summary>
    private static int Write(PageWriter pages, DataField field, object column) =>
        column switch
        {
            int[] values => NumberPages.Write<int>(pages, values),
            long[] values => NumberPages.Write<long>(pages, values),
            Memory<int> values => NumberPages.Write<int>(pages, values.Span),
            Memory<long> values => NumberPages.Write<long>(pages, values.Span),
            NumberLists lists => lists.Write(pages, field),
            byte[][] texts => TextPages.Write(pages, texts),
            _ => TextPages.Write(pages, (string?[])column),
        };

    // Parquet.Net has no public way to these two, so its version is pinned.
    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_owGroup")]
    private static extern ref RowGroup MetadataOf(ParquetRowGroupWriter writer);

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "set_RowCount")]
    private static extern void SetRowCount(ParquetRowGroupWriter writer, long? rows);
}
