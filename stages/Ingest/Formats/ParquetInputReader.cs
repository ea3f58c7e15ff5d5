using CorpusPipeline.Ingest.Sources;
using CorpusPipeline.Running;
using Parquet;
using Parquet.Schema;

namespace CorpusPipeline.Ingest.Formats;

/// <summary>A Parquet table with a text column, read one row group at a time.</summary>
internal sealed class ParquetInputReader : IFormatReader
{
    private const string Name = "Parquet";

    public InputFormat Format => InputFormat.Parquet;

    public bool IsBinary => true;

    public bool Recognises(OpenInput input) =>
        input.Head is [(byte)'P', (byte)'A', (byte)'R', (byte)'1', 0x15 or 0x19, ..];

    public IEnumerable<InputItem> Read(OpenInput input)
    {
        using var seekable = input.OpenSeekable();
        var settings = new ParquetOptions { TreatByteArrayAsString = false };
        var reader = LibraryFailure.Guard(Name, () => ParquetReader.CreateAsync(seekable, settings).Await());
        try
        {
            var fields = FieldsOf(reader);
            var columns = ChooseColumns(fields, input);
            long rowsBefore = 0;
            for (int index = 0; index < reader.RowGroupCount; index++)
            {
                using var group = reader.OpenRowGroupReader(index);
                foreach (var document in ReadGroup(group, fields, columns, rowsBefore, input))
                    yield return document;
                rowsBefore += group.RowCount;
            }
        }
        finally
        {
            reader.DisposeAsync().Await();
        }
    }

    /// <summary>The library makes strings of annotated text, and leaves other bytes as they are.</summary>
    private static DataField[] FieldsOf(ParquetReader reader)
    {
        foreach (var element in reader.Metadata!.Schema)
        {
            if (element is not { Type: Parquet.Meta.Type.BYTE_ARRAY, Precision: null })
                continue;
            element.LogicalType = null;
            element.ConvertedType = null;
        }

        var fields = LibraryFailure.Guard(Name, () => reader.Schema.DataFields);
        return Array.FindAll(fields, field => field.MaxRepetitionLevel == 0);
    }

    private static string NameOf(DataField field) => string.Join('.', field.Path.ToList());

    private static Columns ChooseColumns(DataField[] fields, OpenInput input)
    {
        string[] names = Array.ConvertAll(fields, NameOf);
        string[] textual = [.. fields.Where(ParquetColumn.IsText).Select(NameOf)];
        var columns = Columns.Choose(names, textual, input.File, input.Options);
        if (ParquetColumn.IsText(fields[columns.Text]))
            return columns;
        throw new UnreadableException(
            $"column '{names[columns.Text]}' does not hold text. Name another with ⟦TextColumn⟧."
        );
    }

    private static IEnumerable<RawDocument> ReadGroup(
        ParquetRowGroupReader group,
        DataField[] fields,
        Columns columns,
        long rowsBefore,
        OpenInput input
    )
    {
        int[] wanted = [columns.Text, columns.Label, columns.Id, columns.Title];
        var values = new Dictionary<int, ParquetColumn>();
        try
        {
            foreach (int column in wanted.Where(column => column >= 0).Distinct())
                values[column] = new ParquetColumn(group, fields[column]);
            for (int row = 0; row < group.RowCount; row++)
            {
                var text = values[columns.Text].Bytes(row);
                yield return columns.Describe(text, column => values[column].Text(row), rowsBefore + row + 1, input);
            }
        }
        finally
        {
            foreach (var column in values.Values)
                column.Dispose();
        }
    }
}
