using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CorpusPipeline.Tables;

/// <summary>
/// Encodes a column of numbers. It gets a dictionary page in the two cases where that is both smaller and quicker: long
/// runs, as of <c>doc_id</c>, and few values, as of <c>count</c>. Term ids compress best as they are.
/// </summary>
internal static class NumberPages
{
    private const int LeastRowsPerEntry = 4;
    private const int MostEntriesForBytes = 255;
    private const int WidestRangeForBytes = 1 << 16;

    /// <summary>Returns the number of rows.</summary>
    public static int Write<T>(PageWriter pages, ReadOnlySpan<T> values)
        where T : unmanaged, IBinaryInteger<T>
    {
        var (least, greatest) = BoundsOf(values);
        if (!TryWriteRuns(pages, values) && !TryWriteBytes(pages, values, least, greatest))
            pages.Write(MemoryMarshal.AsBytes(values));
        pages.EndDataPage(values.Length);

        byte[] low = MemoryMarshal.AsBytes([least]).ToArray();
        byte[] high = MemoryMarshal.AsBytes([greatest]).ToArray();
        pages.Column.Statistics = new()
        {
            NullCount = 0,
            Min = low,
            Max = high,
            MinValue = low,
            MaxValue = high,
        };
        return values.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (T Least, T Greatest) BoundsOf<T>(ReadOnlySpan<T> values)
        where T : unmanaged, IBinaryInteger<T>
    {
        var least = values.IsEmpty ? T.Zero : values[0];
        var greatest = least;
        var (lows, highs) = (new Vector<T>(least), new Vector<T>(least));
        var vectors = MemoryMarshal.Cast<T, Vector<T>>(values);
        foreach (var vector in vectors)
            (lows, highs) = (Vector.Min(lows, vector), Vector.Max(highs, vector));

        for (int lane = 0; lane < Vector<T>.Count; lane++)
            (least, greatest) = (T.Min(least, lows[lane]), T.Max(greatest, highs[lane]));
        foreach (var value in values[(vectors.Length * Vector<T>.Count)..])
            (least, greatest) = (T.Min(least, value), T.Max(greatest, value));

        return (least, greatest);
    }

    /// <summary>For rising values in long runs. Each run is an entry of the dictionary.</summary>
    private static bool TryWriteRuns<T>(PageWriter pages, ReadOnlySpan<T> values)
        where T : unmanaged, IBinaryInteger<T>
    {
        List<T> entries = [];
        List<int> lengths = [];
        for (var rest = values; !rest.IsEmpty; rest = rest[lengths[^1]..])
        {
            bool falls = entries.Count > 0 && rest[0] < entries[^1];
            if (falls || entries.Count >= values.Length / LeastRowsPerEntry)
                return false;
            entries.Add(rest[0]);
            lengths.Add(rest.IndexOfAnyExcept(rest[0]) is > 0 and var other ? other : rest.Length);
        }

        int bytesPerIndex = 1 + BitOperations.Log2((uint)entries.Count) / 8;
        WriteDictionary(pages, entries, bytesPerIndex);
        for (int index = 0; index < lengths.Count; index++)
            pages.WriteRun(index, lengths[index], bytesPerIndex);
        return true;
    }

    /// <summary>For few values. Each row is one whole byte, since zstd could not shrink indexes that straddle bytes.</summary>
    private static bool TryWriteBytes<T>(PageWriter pages, ReadOnlySpan<T> values, T least, T greatest)
        where T : unmanaged, IBinaryInteger<T>
    {
        ulong range = ulong.CreateTruncating(greatest) - ulong.CreateTruncating(least);
        if (range >= WidestRangeForBytes)
            return false;

        // Parquet packs indexes in groups of eight.
        int groups = (values.Length + 7) / 8;
        byte[] room = ArrayPool<byte>.Shared.Rent(8 * groups);
        var indexes = room.AsSpan(0, 8 * groups);
        indexes[values.Length..].Clear();
        var entries = FindEntries(values, least, (int)range, indexes);
        if (entries is not null)
        {
            WriteDictionary(pages, entries, bytesPerIndex: 1);

            // An odd number announces packed groups, and an even one a run.
            pages.WriteVarying(2L * groups + 1);
            pages.Write(indexes);
        }

        ArrayPool<byte>.Shared.Return(room);
        return entries is not null;
    }

    /// <summary>Lists the distinct values, and gives each row its place in that list. Null if they are too many.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<T>? FindEntries<T>(ReadOnlySpan<T> values, T least, int range, Span<byte> indexes)
        where T : unmanaged, IBinaryInteger<T>
    {
        int mostEntries = Math.Min(MostEntriesForBytes, values.Length / LeastRowsPerEntry);
        List<T> entries = [];

        // For each value, its place counted from 1, or 0 until it is met.
        var places = new byte[range + 1];
        for (int row = 0; row < values.Length; row++)
        {
            ref byte place = ref places[int.CreateTruncating(values[row] - least)];
            if (place == 0)
            {
                if (entries.Count == mostEntries)
                    return null;
                entries.Add(values[row]);
                place = (byte)entries.Count;
            }

            indexes[row] = (byte)(place - 1);
        }

        return entries;
    }

    /// <summary>Also starts the data page, which first says how many bits an index has.</summary>
    private static void WriteDictionary<T>(PageWriter pages, List<T> entries, int bytesPerIndex)
        where T : unmanaged
    {
        pages.Write(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(entries)));
        pages.EndDictionaryPage(entries.Count);
        pages.WriteByte((byte)(8 * bytesPerIndex));
    }
}
