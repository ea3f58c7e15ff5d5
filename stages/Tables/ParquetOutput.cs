using CorpusPipeline.Running;
using Parquet;
using Parquet.Schema;

namespace CorpusPipeline.Tables;

/// <summary>
/// Writes one Parquet file, a row group at a time, with plain encoding and Snappy, which every reader accepts.
/// </summary>
internal sealed class ParquetOutput : IDisposable
{
    private readonly Stream file;
    private readonly ParquetWriter writer;
    private readonly DataField[] fields;

    public ParquetOutput(string path, ParquetSchema schema)
        : this(new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.None, bufferSize: 0), schema) { }

    public ParquetOutput(Stream file, ParquetSchema schema)
    {
        this.file = file;
        fields = schema.DataFields;
        try
        {
            writer = ParquetWriter
                .CreateAsync(schema, file, new ParquetOptions { CompressionMethod = CompressionMethod.Snappy })
                .Await();
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>Each column is an array or <see cref="Memory{T}"/> of int or long, or an array of strings.</summary>
    public void WriteRowGroup(params object[] columns)
    {
        using var group = writer.CreateRowGroup();
        foreach (var (field, column) in fields.Zip(columns))
        {
            var written = column switch
            {
                int[] values => group.WriteAsync<int>(field, values.AsMemory()),
                long[] values => group.WriteAsync<long>(field, values.AsMemory()),
                Memory<int> values => group.WriteAsync<int>(field, values),
                Memory<long> values => group.WriteAsync<long>(field, values),
                _ => group.WriteAsync(field, (string[])column),
            };
            written.Await();
        }
    }

    public void Finish() => writer.DisposeAsync().Await();

    public void Dispose() => file.Dispose();
}
