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
            var times = reader.Metadata.Schema.ToDictionary(element => element, ParquetTimes.FormatOf);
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
                var values = columns
                    .Texts.Concat([columns.Label, columns.Id, columns.Title, columns.Site, columns.Address])
                    .Concat([columns.Language, .. columns.Kept])
                    .Where(column => column >= 0)
                    .Distinct()
                    .ToDictionary(column => column, column => ReadColumn(group, fields[column]));
                foreach (var document in ReadRows(values, group.RowCount, columns, rowsBefore, input))
                    yield return WithClassName(document, classes);
                rowsBefore += group.RowCount;
                foreach (var field in measured)
                    sizes.Add(NameOf(field), group.GetMetadata(field)?.MetaData?.TotalUncompressedSize ?? 0);
            }

            foreach (var doubt in sizes.Doubts(NameOf(fields[columns.Texts[0]]), input))
                yield return doubt;

            ParquetColumn ReadColumn(ParquetRowGroupReader group, DataField field) =>
                group.GetMetadata(field)?.CryptoMetadata is null
                    ? new(seekable, group, field, times[field.SchemaElement!])
                    : throw Encrypted();
        }
        finally
        {
            reader.DisposeAsync().Await();
        }
    }

    private static UnreadableException Encrypted() =>
        UnreadableException.Unsupported("encrypted Parquet", "Write the file again without encryption.");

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
    /// Without their annotations, the library leaves values as bytes. It would make strings of text, refuse a whole
    /// file for one column of half-precision numbers, and round times.
    /// </summary>
    private static DataField[] FieldsOf(ParquetReader reader)
    {
        foreach (var element in reader.Metadata!.Schema)
        {
            bool isText = element is { Type: Parquet.Meta.Type.BYTE_ARRAY, Precision: null };
            bool isHalf = element is { Type: Parquet.Meta.Type.FIXED_LEN_BYTE_ARRAY, TypeLength: 2, Precision: null };
            if (!isText && !isHalf && ParquetTimes.FormatOf(element) is null)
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

    private static IEnumerable<RawDocument> ReadRows(
        Dictionary<int, ParquetColumn> values,
        long rows,
        Columns columns,
        long rowsBefore,
        OpenInput input
    )
    {
        for (int row = 0; row < rows; row++)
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
