using System.Globalization;
using CorpusPipeline.Running;
using CorpusPipeline.Wording;
using Parquet;
using Parquet.Data;
using Parquet.Schema;
using ZstdSharp;

namespace CorpusPipeline.Ingest.Formats;

/// <summary>
/// One column of one row group, whatever its type. Text stays in its bytes, which takes a third of the memory of
/// strings.
/// </summary>
internal sealed class ParquetColumn : IDisposable
{
    private const int Null = -1;

    private readonly RawColumnData data;

    // Nulls have no value, so each row has the place of its own.
    private readonly int[] places;

    public ParquetColumn(ParquetRowGroupReader group, DataField field)
    {
        data = Read(group, field);
        places = new int[group.RowCount];
        for (int row = 0, next = 0; row < places.Length; row++)
        {
            bool isNull = field.MaxDefinitionLevel > 0 && data.DefinitionLevels[row] < field.MaxDefinitionLevel;
            places[row] = isNull ? Null : next++;
        }
    }

    public static bool IsText(DataField field) => field.ClrType == typeof(ReadOnlyMemory<byte>);

    public ReadOnlyMemory<byte> Bytes(int row) =>
        places[row] == Null ? default : ((RawColumnData<ReadOnlyMemory<byte>>)data).Values[places[row]];

    public string? Text(int row) =>
        data switch
        {
            _ when places[row] == Null => null,
            RawColumnData<ReadOnlyMemory<byte>> => TextDecoder.Decode(Bytes(row).Span),
            RawColumnData<bool> values => Show(values, row),
            RawColumnData<byte> values => Show(values, row),
            RawColumnData<sbyte> values => Show(values, row),
            RawColumnData<short> values => Show(values, row),
            RawColumnData<ushort> values => Show(values, row),
            RawColumnData<int> values => Show(values, row),
            RawColumnData<uint> values => Show(values, row),
            RawColumnData<long> values => Show(values, row),
            RawColumnData<ulong> values => Show(values, row),
            RawColumnData<float> values => Show(values, row),
            RawColumnData<double> values => Show(values, row),
            RawColumnData<decimal> values => Show(values, row),
            RawColumnData<Guid> values => Show(values, row),
            RawColumnData<DateTime> values => Show(values, row),
            RawColumnData<DateOnly> values => Show(values, row),
            RawColumnData<TimeSpan> values => Show(values, row),
            RawColumnData<TimeOnly> values => Show(values, row),
            _ => throw UnreadableException.Unsupported(
                "the type of the id, label or title column",
                "Name another with ⟦IdColumn⟧ or ⟦LabelColumn⟧."
            ),
        };

    public void Dispose() => data.Dispose();

    private string? Show<T>(RawColumnData<T> values, int row)
        where T : struct => Convert.ToString(values.Values[places[row]], CultureInfo.InvariantCulture);

    private static RawColumnData Read(ParquetRowGroupReader group, DataField field)
    {
        var chunk = group.GetMetadata(field)?.MetaData ?? throw LibraryFailure.Damage("Parquet");
        try
        {
            return group.ReadRawColumnDataBaseAsync(field).Await();
        }
        catch (Exception exception) when (exception is OutOfMemoryException or OverflowException)
        {
            string size = FormattableString.Invariant($"{chunk.TotalUncompressedSize / 1e6:N0} MB");
            throw new UnreadableException(
                $"out of memory: column '{field.Name}' has {size} in one row group, which is read whole.\n"
                    + "Write the file again with smaller row groups.",
                exception
            );
        }
        catch (Exception exception) when (exception is InvalidDataException or EndOfStreamException or ZstdException)
        {
            throw LibraryFailure.Damage("Parquet");
        }
        catch (Exception exception) when (LibraryFailure.IsUnexplained(exception))
        {
            // The library fails like this on sound files too, so nothing here proves damage.
            string encodings = string.Join(", ", chunk.Encodings.Distinct());
            throw UnreadableException.Unsupported(
                $"the way column '{field.Name}' is stored (codec {chunk.Codec}; encodings {encodings})",
                "Write the file again with DuckDB or pyarrow, which will also tell whether it is whole."
            );
        }
    }
}
