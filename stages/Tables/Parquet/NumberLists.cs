using System.Runtime.InteropServices;
using CorpusPipeline.Running;
using Parquet;
using Parquet.Schema;

namespace CorpusPipeline.Tables;

/// <summary>
/// A column with a list of numbers in each row. Parquet has an <i>entry</i> for each number and for each empty list. An
/// entry's repetition level is 0 where a row starts, and its definition level is the greatest where it is a number.
/// </summary>
/// <param name="Values">The numbers of all rows.</param>
/// <param name="Starts">Where each row's numbers start, and where the last row's end.</param>
internal sealed record NumberLists(int[] Values, int[] Starts)
{
    public int Rows => Starts.Length - 1;

    public ReadOnlyMemory<int> this[int row] => Values.AsMemory(Starts[row]..Starts[row + 1]);

    public static NumberLists Read(ParquetRowGroupReader group, DataField field)
    {
        int entries = (int)group.GetMetadata(field)!.MetaData!.NumValues;
        var values = new int[entries];
        var definitions = new int[entries];
        var repetitions = new int[entries];
        group.ReadRawAsync(field, values.AsMemory(), definitions.AsMemory(), repetitions.AsMemory()).Await();

        var starts = new int[group.RowCount + 1];
        int row = 0;
        int numbers = 0;
        int definedLevel = field.MaxDefinitionLevel;
        for (int entry = 0; entry < entries; entry++)
        {
            row += repetitions[entry] == 0 ? 1 : 0;
            numbers += definitions[entry] == definedLevel ? 1 : 0;
            starts[row] = numbers;
        }

        return new(values, starts);
    }

    /// <summary>Returns the number of rows.</summary>
    public int Write(PageWriter pages, DataField field)
    {
        int entries = Enumerable.Range(0, Rows).Sum(row => Math.Max(1, this[row].Length));
        var definitions = new byte[entries];
        var repetitions = new byte[entries];
        definitions.AsSpan().Fill((byte)field.MaxDefinitionLevel);
        repetitions.AsSpan().Fill(1);
        int entry = 0;
        for (int row = 0; row < Rows; row++)
        {
            repetitions[entry] = 0;
            if (this[row].IsEmpty)
                definitions[entry]--;
            entry += Math.Max(1, this[row].Length);
        }

        pages.WriteLevels(repetitions);
        pages.WriteLevels(definitions);
        pages.Write(MemoryMarshal.AsBytes(Values.AsSpan(0, Starts[^1])));
        pages.EndDataPage(entries);
        return Rows;
    }
}
