using CorpusPipeline.Ingest.Sources;
using CorpusPipeline.Running;
using Parquet;
using Parquet.Schema;

namespace CorpusPipeline.Ingest.Formats;

/// <summary>A Parquet table with a text column, read one row group at a time.</summary>
internal static class ParquetInput
{
    private const string Format = "Parquet";

    public static bool Is(ReadOnlySpan<byte> head) => head is [(byte)'P', (byte)'A', (byte)'R', (byte)'1', 0x15 or 0x19, ..];

    public static void Read(InputFile file, Stream seekable, DocumentSink sink)
    {
        var reader = LibraryFailure.Guard(Format, () => ParquetReader.CreateAsync(seekable, new ParquetOptions { TreatByteArrayAsString = false }).Await());
        try
        {
            var fields = FieldsOf(reader).Where(field => field.MaxRepetitionLevel == 0).ToList();
            string[] names = [.. fields.Select(field => string.Join('.', field.Path.ToList()))];
            var columns = Columns.Choose(names, [.. names.Where((_, i) => ParquetColumn.IsText(fields[i]))], file, sink.Options);
            if (!ParquetColumn.IsText(fields[columns.Text]))
                throw new CorpusException($"{file.Name}: column '{names[columns.Text]}' does not hold text. Name another with ⟦TextColumn⟧.");

            long rowsBefore = 0;
            for (int index = 0; index < reader.RowGroupCount; index++)
            {
                using var group = reader.OpenRowGroupReader(index);
                ReadGroup(group, fields, columns, rowsBefore, file, sink);
                rowsBefore += group.RowCount;
            }
        }
        finally
        {
            reader.DisposeAsync().Await();
        }
    }

    /// <summary>The library makes strings of annotated text, and leaves bytes without an annotation as they are.</summary>
    private static DataField[] FieldsOf(ParquetReader reader)
    {
        foreach (var element in reader.Metadata!.Schema)
        {
            bool isText = element is { Type: Parquet.Meta.Type.BYTE_ARRAY, Precision: null };
            if (isText)
                (element.LogicalType, element.ConvertedType) = (null, null);
        }

        return LibraryFailure.Guard(Format, () => reader.Schema.DataFields);
    }

    private static void ReadGroup(ParquetRowGroupReader group, List<DataField> fields, Columns columns, long rowsBefore, InputFile file, DocumentSink sink)
    {
        var values = new Dictionary<int, ParquetColumn>();
        try
        {
            foreach (int column in new[] { columns.Text, columns.Label, columns.Id, columns.Title }.Where(column => column >= 0).Distinct())
                values[column] = new ParquetColumn(group, fields[column]);
            for (int row = 0; row < group.RowCount; row++)
            {
                var document = columns.Describe(column => values[column].Text(row), rowsBefore + row + 1, file, sink.Options);
                sink.Add(document, values[columns.Text].Bytes(row));
            }
        }
        finally
        {
            foreach (var column in values.Values)
                column.Dispose();
        }
    }
}
