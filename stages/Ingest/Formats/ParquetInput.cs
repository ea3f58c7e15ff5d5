using System.Globalization;
using System.Text;
using CorpusPipeline.Common;
using CorpusPipeline.Ingest.Compression;
using CorpusPipeline.Ingest.Sources;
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
        var reader = GuardedStream.Guard(Format, () => ParquetReader.CreateAsync(seekable, new ParquetOptions { TreatByteArrayAsString = true }).Await());
        try
        {
            var fields = reader.Schema.DataFields.Where(field => field.MaxRepetitionLevel == 0).ToList();
            string[] names = [.. fields.Select(field => string.Join('.', field.Path.ToList()))];
            var columns = Columns.Choose(names, [.. names.Where((_, i) => IsText(fields[i]))], file, sink.Options);
            if (!IsText(fields[columns.Text]))
                throw new CorpusException($"{file.Name}: column '{names[columns.Text]}' does not hold text. Name another with --text-column.");

            long row = 0;
            for (int index = 0; index < reader.RowGroupCount; index++)
            {
                using var group = reader.OpenRowGroupReader(index);
                var values = new[] { columns.Text, columns.Label, columns.Id, columns.Title }.Where(column => column >= 0).Distinct()
                    .ToDictionary(column => column, column => GuardedStream.Guard(Format, () => ReadAsText(group, fields[column])));
                for (int i = 0; i < group.RowCount; i++)
                    sink.Add(columns.Describe(column => values[column][i], ++row, file, sink.Options), Encoding.UTF8.GetBytes(values[columns.Text][i] ?? ""));
            }
        }
        finally
        {
            reader.DisposeAsync().Await();
        }
    }

    private static bool IsText(DataField field) => field.ClrType == typeof(string) || field.ClrType == typeof(ReadOnlyMemory<char>);

    private static string?[] ReadAsText(ParquetRowGroupReader group, DataField field)
    {
        if (!IsText(field))
        {
            // Labels and ids come in every type; the reader's method is generic in it.
            var read = (Func<ParquetRowGroupReader, DataField, string?[]>)ReadValues<int>;
            return (string?[])read.Method.GetGenericMethodDefinition().MakeGenericMethod(field.ClrType).Invoke(null, [group, field])!;
        }

        var texts = new string?[group.RowCount];
        group.ReadAsync(field, texts.AsMemory()).Await();
        return texts;
    }

    private static string?[] ReadValues<T>(ParquetRowGroupReader group, DataField field)
        where T : struct
    {
        var present = new T[group.RowCount];
        var levels = new int[group.RowCount];
        group.ReadRawAsync(field, present.AsMemory(), field.MaxDefinitionLevel > 0 ? levels.AsMemory() : (Memory<int>?)null, null, default).Await();
        int next = 0;
        return [.. levels.Select(level => level == field.MaxDefinitionLevel ? Convert.ToString(present[next++], CultureInfo.InvariantCulture) : null)];
    }
}
