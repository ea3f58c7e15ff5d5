using CorpusPipeline.Reading.Sources;
using CorpusPipeline.Running;
using Parquet;
using Parquet.Meta;
using Parquet.Schema;

namespace CorpusPipeline.Reading.Formats;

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
            var strings = reader.Metadata!.Schema.Where(IsString).ToHashSet();
            var fields = FieldsOf(reader);
            var columns = ChooseColumns(fields, input);
            var classes =
                columns.Label < 0
                    ? []
                    : HuggingFaceFeatures.ClassNames(reader.CustomMetadata, NameOf(fields[columns.Label]));
            var measured = fields
                .Where(
                    (field, column) =>
                        columns.Texts.Contains(column)
                        || (strings.Contains(field.SchemaElement!) && !Columns.IsLabelOrId(NameOf(field)))
                )
                .ToList();
            var sizes = new ColumnSizes();
            long rowsBefore = 0;
            for (int index = 0; index < reader.RowGroupCount; index++)
            {
                using var group = reader.OpenRowGroupReader(index);
                foreach (var document in ReadGroup(group, fields, columns, rowsBefore, input))
                    yield return WithClassName(document, classes);
                rowsBefore += group.RowCount;
                foreach (var field in measured)
                    sizes.Add(NameOf(field), group.GetMetadata(field)?.MetaData?.TotalUncompressedSize ?? 0);
            }

            foreach (var doubt in sizes.Doubts(NameOf(fields[columns.Texts[0]]), input))
                yield return doubt;
        }
        finally
        {
            reader.DisposeAsync().Await();
        }
    }

    private static bool IsString(SchemaElement element) =>
        element.LogicalType?.STRING is not null || element.ConvertedType == ConvertedType.UTF8;

    private static RawDocument WithClassName(RawDocument document, Dictionary<string, string?> classes) =>
        document.Label is { } number && classes.TryGetValue(number, out string? name)
            ? document with
            {
                Label = name,
            }
            : document;

    /// <summary>
    /// Without their annotations, the library leaves values as bytes. It would make strings of text, and refuse a whole
    /// file for one column of half-precision numbers.
    /// </summary>
    private static DataField[] FieldsOf(ParquetReader reader)
    {
        foreach (var element in reader.Metadata!.Schema)
        {
            bool isText = element is { Type: Parquet.Meta.Type.BYTE_ARRAY, Precision: null };
            bool isHalf = element is { Type: Parquet.Meta.Type.FIXED_LEN_BYTE_ARRAY, TypeLength: 2, Precision: null };
            if (!isText && !isHalf)
                continue;
            element.LogicalType = null;
            element.ConvertedType = null;
        }

        return LibraryFailure.Guard(Name, () => reader.Schema.DataFields);
    }

    /// <summary>
    /// The path without the levels that only spell a list. What is said in a chat goes by the chat's name.
    /// </summary>
    private static string NameOf(DataField field)
    {
        var path = field.Path.ToList();
        if (field.MaxRepetitionLevel > 0)
            path =
            [
                path[0],
                .. path.Skip(1).Where(level => level is not ("list" or "element" or "item" or "array" or "bag")),
            ];
        if (path is [var chat, "content" or "value" or "text"] && Columns.IsChat(chat))
            return chat;
        return string.Join('.', path);
    }

    private static Columns ChooseColumns(DataField[] fields, OpenInput input)
    {
        string[] names = Array.ConvertAll(fields, NameOf);
        // A list of tags beside the one column of strings does not make the choice unclear.
        var texts = Array.FindAll(fields, ParquetColumn.IsText);
        var flat = Array.FindAll(texts, field => field.MaxRepetitionLevel == 0);
        string[] textual = Array.ConvertAll(flat.Length > 0 ? flat : texts, NameOf);
        var columns = Columns.Choose(names, textual, input);
        foreach (int column in columns.Texts)
        {
            if (!ParquetColumn.IsText(fields[column]) && columns.AllNames is null)
                throw new UnreadableException(
                    $"column '{names[column]}' does not hold text. Name another with ⟦TextColumn⟧."
                );
        }

        return columns;
    }

    private static IEnumerable<RawDocument> ReadGroup(
        ParquetRowGroupReader group,
        DataField[] fields,
        Columns columns,
        long rowsBefore,
        OpenInput input
    )
    {
        int[] wanted = [.. columns.Texts, columns.Label, columns.Id, columns.Title, .. columns.Kept];
        var values = new Dictionary<int, ParquetColumn>();
        foreach (int column in wanted.Where(column => column >= 0).Distinct())
            values[column] = new ParquetColumn(group, fields[column]);
        for (int row = 0; row < group.RowCount; row++)
        {
            yield return columns.Describe(
                column => values[column].Bytes(row),
                column => values[column].Text(row),
                column => values[column].WholeText(row),
                rowsBefore + row + 1,
                input
            );
        }
    }
}
