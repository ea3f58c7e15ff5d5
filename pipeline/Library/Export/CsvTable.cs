using System.Globalization;
using Apache.Arrow;
using CorpusPipeline.Reporting;

namespace CorpusPipeline.Export;

/// <summary>One of our tables as CSV. A null is an empty field, and a list has spaces between its numbers.</summary>
internal static class CsvTable
{
    public static void Write(Schema schema, IEnumerable<RecordBatch> batches, TextWriter output)
    {
        output.WriteLine(string.Join(',', schema.FieldsList.Select(field => Csv.Field(field.Name))));
        foreach (var batch in batches)
        {
            IArrowArray[] columns = [.. batch.Arrays];
            for (int row = 0; row < batch.Length; row++)
            {
                for (int column = 0; column < columns.Length; column++)
                {
                    output.Write(FieldOf(columns[column], row));
                    output.Write(column + 1 < columns.Length ? ',' : '\n');
                }
            }
        }
    }

    private static string FieldOf(IArrowArray column, int row) =>
        column switch
        {
            Int32Array numbers => numbers.Values[row].ToString(CultureInfo.InvariantCulture),
            Int64Array numbers => numbers.Values[row].ToString(CultureInfo.InvariantCulture),
            ListArray lists => string.Join(
                ' ',
                ((Int32Array)lists.Values).Values[lists.ValueOffsets[row]..lists.ValueOffsets[row + 1]].ToArray()
            ),
            _ => Csv.Field(((StringArray)column).GetString(row)),
        };
}
