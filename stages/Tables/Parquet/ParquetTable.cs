using CorpusPipeline.Running;
using Parquet;
using Parquet.Schema;

namespace CorpusPipeline.Tables;

/// <summary>One row group of a table that we wrote.</summary>
internal sealed class ParquetTable(ParquetRowGroupReader group, ParquetSchema schema, Stream file)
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
            yield return new ParquetTable(rows, reader.Schema, file);
        }

        reader.DisposeAsync().Await();
    }

    /// <summary>Reads into the start of the given array, or into a new one.</summary>
    public T[] Numbers<T>(string column, T[]? into = null)
        where T : struct
    {
        into ??= GC.AllocateUninitializedArray<T>(Rows);
        var field = FieldOf(column);

        // Releases up to 1.2 wrote Snappy.
        if (group.GetMetadata(field)!.MetaData is { Codec: Parquet.Meta.CompressionCodec.ZSTD } pages)
            NumberPageReader.Read(file, pages, into.AsSpan(0, Rows));
        else
            group.ReadAsync(field, into.AsMemory(0, Rows)).Await();
        return into;
    }

    public string?[] Texts(string column)
    {
        var values = new string?[Rows];
        group.ReadAsync(FieldOf(column), values.AsMemory()).Await();
        return values;
    }

    /// <summary>The table's one column of lists.</summary>
    public NumberLists Lists() =>
        NumberLists.Read(group, schema.DataFields.Single(field => field.MaxRepetitionLevel > 0));

    /// <summary>Format version 1 has no words, so its terms stand in for them.</summary>
    private DataField FieldOf(string column) =>
        Array.Find(schema.DataFields, field => field.Name == column)
        ?? (column == "word" ? FieldOf("term") : throw new CorpusException($"A table lacks its column '{column}'."));
}
