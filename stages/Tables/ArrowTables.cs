using Apache.Arrow;
using Apache.Arrow.Types;
using Parquet.Schema;
using Field = Apache.Arrow.Field;

namespace CorpusPipeline.Tables;

/// <summary>Our tables as Arrow batches, with the same columns.</summary>
internal static class ArrowTables
{
    public static Schema SchemaOf(ParquetSchema columns) => new(columns.DataFields.Select(column => new Field(
        column.Name, column.ClrType == typeof(long) ? Int64Type.Default : column.ClrType == typeof(int) ? Int32Type.Default : StringType.Default, column.IsNullable)), null);

    public static IEnumerable<RecordBatch> Read(string path, ParquetSchema columns)
    {
        var schema = SchemaOf(columns);
        return ParquetTable.RowGroups(path).Select(group => new RecordBatch(schema, schema.FieldsList.Select(field => Column(group, field)), group.Rows));
    }

    private static IArrowArray Column(ParquetTable group, Field field) => field.DataType.TypeId switch
    {
        ArrowTypeId.Int64 => new Int64Array(Buffer(group.Numbers<long>(field.Name)), ArrowBuffer.Empty, group.Rows, 0, 0),
        ArrowTypeId.Int32 => new Int32Array(Buffer(group.Numbers<int>(field.Name)), ArrowBuffer.Empty, group.Rows, 0, 0),
        _ => new StringArray.Builder().AppendRange(group.Texts(field.Name)).Build(),
    };

    private static ArrowBuffer Buffer<T>(T[] values)
        where T : struct => new ArrowBuffer.Builder<T>(values.Length).Append(values.AsSpan()).Build();
}
