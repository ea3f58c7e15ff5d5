using System.Collections.Concurrent;
using CorpusPipeline.Running;
using Parquet.Schema;

namespace CorpusPipeline.Tables;

/// <summary>Writes one Parquet file. All threads make and encode its row groups, and the caller appends them.</summary>
internal static class ParquetOutput
{
    /// <param name="path">The file.</param>
    /// <param name="newSchema">Called on each thread.</param>
    /// <param name="groups">What each row group is made from.</param>
    /// <param name="newColumnMaker">Called once on each thread. A maker may use its arrays again for the next group.</param>
    /// <param name="job">Threads and cancellation.</param>
    public static void Write<T>(
        string path,
        Func<ParquetSchema> newSchema,
        IEnumerable<T> groups,
        Func<Func<T, object[]>> newColumnMaker,
        Job job
    )
    {
        var spareBuffers = new ConcurrentStack<MemoryStream>();
        using var file = new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.None, bufferSize: 0);

        // Given the file, the library would wake the thread pool for the few bytes at either end.
        using var ends = new MemoryStream();
        var writer = EncodedRowGroup.NewWriter(newSchema(), ends);
        ends.WriteTo(file);
        ends.SetLength(0);
        foreach (var encoded in OrderedStage.Map(groups, NewEncoder, job))
            spareBuffers.Push(encoded.AppendTo(writer, file));
        writer.DisposeAsync().Await();
        ends.WriteTo(file);

        Func<T, EncodedRowGroup> NewEncoder()
        {
            var schema = newSchema();
            var columnsOf = newColumnMaker();
            return group => new(schema, columnsOf(group), spareBuffers.TryPop(out var spare) ? spare : new());
        }
    }
}
