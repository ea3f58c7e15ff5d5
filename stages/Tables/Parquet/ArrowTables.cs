using Apache.Arrow;
using Apache.Arrow.Types;
using Parquet.Schema;
using Field = Apache.Arrow.Field;

namespace CorpusPipeline.Tables;

/// <summary>Our tables as Arrow batches, with the same columns.</summary>
internal static class ArrowTables
{
    public static Schema SchemaOf(ParquetSchema columns) => new(columns.Fields.Select(FieldOf), null);

    public static IEnumerable<RecordBatch> Read(string path, ParquetSchema columns)
    {
        var schema = SchemaOf(columns);
        foreach (var group in ParquetTable.RowGroups(path))
            yield return new RecordBatch(schema, schema.FieldsList.Select(field => Column(group, field)), group.Rows);
    }

    private static Field FieldOf(Parquet.Schema.Field column) =>
        column is DataField plain
            ? new(plain.Name, TypeOf(plain.ClrType), plain.IsNullable)
            : new(column.Name, new ListType(Int32Type.Default), nullable: false);

    private static IArrowType TypeOf(Type type)
    {
        if (type == typeof(long))
            return Int64Type.Default;
        return type == typeof(int) ? Int32Type.Default : StringType.Default;
    }

    private static IArrowArray Column(ParquetTable group, Field field)
    {
        if (field.DataType is ListType)
            return ListsOf(group.Lists(), field.DataType);
        if (field.DataType is StringType)
            return new StringArray.Builder().AppendRange(group.Texts(field.Name)).Build();
        return field.DataType is Int64Type
            ? new Int64Array(Buffer(group.Numbers<long>(field.Name)), ArrowBuffer.Empty, group.Rows, 0, 0)
            : new Int32Array(Buffer(group.Numbers<int>(field.Name)), ArrowBuffer.Empty, group.Rows, 0, 0);
    }

    private static ListArray ListsOf(NumberLists lists, IArrowType type)
    {
        var values = new Int32Array(Buffer(lists.Values), ArrowBuffer.Empty, length: lists.Starts[^1], 0, 0);
        return new ListArray(type, lists.Rows, Buffer(lists.Starts), values, ArrowBuffer.Empty);
    }

    private static ArrowBuffer Buffer<T>(T[] values)
        where T : struct => new ArrowBuffer.Builder<T>(values.Length).Append(values.AsSpan()).Build();
}
