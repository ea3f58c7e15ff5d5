using System.Collections.Concurrent;
using System.Text;
using CorpusPipeline.Running;
using Parquet.Schema;

namespace CorpusPipeline.Tables;

/// <summary>Writes one Parquet file. All threads make and encode its row groups, and the caller appends them.</summary>
internal static class ParquetOutput
{
    private const int MostBytesPerGroup = 4 << 20;

    public static FileStream Create(string path) =>
        new(path, FileMode.Create, FileAccess.Write, FileShare.None, bufferSize: 0);

    /// <summary>For rows of text. A row group ends by their number or by their size, whichever is reached first.</summary>
    public static void WriteRows<T>(
        Stream file,
        Func<ParquetSchema> newSchema,
        IEnumerable<T> rows,
        Func<List<T>, object[]> columnsOf,
        Func<T, int> bytesOf,
        Job job
    )
    {
        Write(file, newSchema, Groups(), () => columnsOf, job);

        IEnumerable<List<T>> Groups()
        {
            List<T> group = [];
            long bytes = 0;
            foreach (var row in rows)
            {
                group.Add(row);
                bytes += bytesOf(row);
                if (bytes < MostBytesPerGroup && group.Count < TableWriter.TextRowsPerGroup)
                    continue;
                yield return group;
                group = [];
                bytes = 0;
            }

            if (group.Count > 0)
                yield return group;
        }
    }

    public static TValue[] Column<TRow, TValue>(this List<TRow> rows, Func<TRow, TValue> value)
    {
        // In the native build LINQ would not know the length, and would make the array several times over.
        var column = new TValue[rows.Count];
        for (int row = 0; row < column.Length; row++)
            column[row] = value(rows[row]);
        return column;
    }

    /// <param name="file">It is written from start to end, so it may be a pipe.</param>
    /// <param name="newSchema">Called on each thread.</param>
    /// <param name="groups">What each row group is made from.</param>
    /// <param name="newColumnMaker">Called once on each thread. A maker may use its arrays again for the next group.</param>
    /// <param name="job">Threads and cancellation.</param>
    public static void Write<T>(
        Stream file,
        Func<ParquetSchema> newSchema,
        IEnumerable<T> groups,
        Func<Func<T, object[]>> newColumnMaker,
        Job job
    )
    {
        var spareBuffers = new ConcurrentStack<MemoryStream>();

        // Given the file, the library would wake the thread pool for the few bytes at either end.
        using var ends = new MemoryStream();
        var columns = newSchema();
        var writer = EncodedRowGroup.NewWriter(columns, ends);
        ends.WriteTo(file);
        long position = ends.Length;
        ends.SetLength(0);
        foreach (var encoded in OrderedStage.Map(groups, NewEncoder, job))
            spareBuffers.Push(encoded.AppendTo(writer, file, ref position));
        writer.DisposeAsync().Await();
        AddColumnOrders(ends, columns.DataFields.Length);
        ends.WriteTo(file);

        Func<T, EncodedRowGroup> NewEncoder()
        {
            var schema = newSchema();
            var columnsOf = newColumnMaker();
            return group => new(schema, columnsOf(group), spareBuffers.TryPop(out var spare) ? spare : new());
        }
    }

    /// <summary>
    /// pyarrow and Spark trust the bounds of text only if the footer says that each column has its type's usual order.
    /// Parquet.Net leaves that field out. It is the footer's next, so it is put in front of the footer's last byte.
    /// </summary>
    private static void AddColumnOrders(MemoryStream footer, int columns)
    {
        // These bytes are Thrift's compact protocol.
        const byte NextListField = 0x19;
        const byte ListOfStructures = 0xFC;
        const byte EndOfStructure = 0;
        ReadOnlySpan<byte> usualOrder = [0x1C, EndOfStructure, EndOfStructure];
        var magic = "PAR1"u8;

        footer.SetLength(footer.Length - magic.Length - sizeof(int) - 1);
        using var writer = new BinaryWriter(footer, Encoding.UTF8, leaveOpen: true);
        writer.Write([NextListField, ListOfStructures]);
        writer.Write7BitEncodedInt(columns);
        for (int column = 0; column < columns; column++)
            writer.Write(usualOrder);
        writer.Write(EndOfStructure);
        writer.Write((int)footer.Length);
        writer.Write(magic);
    }
}
