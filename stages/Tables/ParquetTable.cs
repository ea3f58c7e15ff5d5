using CorpusPipeline.Running;
using Parquet;
using Parquet.Schema;

namespace CorpusPipeline.Tables;

/// <summary>One row group of a table that we wrote.</summary>
internal sealed class ParquetTable(ParquetRowGroupReader group, ParquetSchema schema)
{
    public int Rows { get; } = (int)group.RowCount;

    /// <summary>Each is valid until the next is asked for.</summary>
    public static IEnumerable<ParquetTable> RowGroups(string path)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete);
        var reader = ParquetReader.CreateAsync(file).Await();
        for (int index = 0; index < reader.RowGroupCount; index++)
        {
            using var rows = reader.OpenRowGroupReader(index);
            yield return new ParquetTable(rows, reader.Schema);
        }

        reader.DisposeAsync().Await();
    }

    public T[] Numbers<T>(string column)
        where T : struct
    {
        T[] values = [];
        Read(column, ref values);
        return values;
    }

    /// <summary>Reads into the start of an array, which is replaced if it is too small.</summary>
    public void Read<T>(string column, ref T[] values)
        where T : struct
    {
        if (values.Length < Rows)
            values = GC.AllocateUninitializedArray<T>(Rows);
        group.ReadAsync(schema.FindDataField(column), values.AsMemory(0, Rows)).Await();
    }

    public string?[] Texts(string column)
    {
        var values = new string?[Rows];
        group.ReadAsync(schema.FindDataField(column), values.AsMemory()).Await();
        return values;
    }
}
