using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Parquet.Meta;
using ZstdSharp;

namespace CorpusPipeline.Tables;

/// <summary>
/// Reads what <see cref="NumberPages"/> wrote, and nothing else. Parquet.Net can read it too, but copies each page several
/// times and takes twice as long.
/// </summary>
internal static class NumberPageReader
{
    // A page's header has three numbers, and then a structure with two more for a dictionary or four for data.
    private const int NumbersOfEveryPage = 3;
    private const int DictionaryNumbers = 2;
    private const int DataNumbers = 4;
    private const int EndsOfStructures = 2;

    public static void Read<T>(Stream file, ColumnMetaData column, Span<T> into)
        where T : struct
    {
        byte[] room = ArrayPool<byte>.Shared.Rent((int)column.TotalCompressedSize);
        file.Position = column.DictionaryPageOffset ?? column.DataPageOffset;
        file.ReadExactly(room, 0, (int)column.TotalCompressedSize);
        ReadOnlySpan<byte> pages = room;
        using var zstd = new Decompressor();
        if (column.DictionaryPageOffset is null)
        {
            zstd.Unwrap(NextPage(ref pages, DataNumbers), MemoryMarshal.AsBytes(into));
        }
        else
        {
            var entries = MemoryMarshal.Cast<byte, T>(zstd.Unwrap(NextPage(ref pages, DictionaryNumbers)));
            byte[] indexes = ArrayPool<byte>.Shared.Rent((int)column.TotalUncompressedSize);
            zstd.Unwrap(NextPage(ref pages, DataNumbers), indexes);
            LookUp(indexes, entries, into);
            ArrayPool<byte>.Shared.Return(indexes);
        }

        ArrayPool<byte>.Shared.Return(room);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void LookUp<T>(ReadOnlySpan<byte> indexes, ReadOnlySpan<T> entries, Span<T> into)
    {
        int bytesPerIndex = indexes[0] / 8;
        indexes = indexes[1..];
        for (int run = 0; !into.IsEmpty; run++)
        {
            long announced = ReadVarying(ref indexes);
            if (long.IsOddInteger(announced))
            {
                for (int row = 0; row < into.Length; row++)
                    into[row] = entries[indexes[row]];
                return;
            }

            // Each run has the next entry.
            int rows = (int)(announced / 2);
            into[..rows].Fill(entries[run]);
            into = into[rows..];
            indexes = indexes[bytesPerIndex..];
        }
    }

    /// <summary>Returns its compressed bytes, whose number is the last before the header's structure.</summary>
    private static ReadOnlySpan<byte> NextPage(scoped ref ReadOnlySpan<byte> pages, int numbersInStructure)
    {
        int length = ReadNumberFields(ref pages, NumbersOfEveryPage);
        pages = pages[1..];
        ReadNumberFields(ref pages, numbersInStructure);
        var page = pages.Slice(EndsOfStructures, length);
        pages = pages[(EndsOfStructures + length)..];
        return page;
    }

    /// <summary>Returns the last.</summary>
    private static int ReadNumberFields(ref ReadOnlySpan<byte> bytes, int count)
    {
        long number = 0;
        for (int field = 0; field < count; field++)
        {
            bytes = bytes[1..];
            number = ReadVarying(ref bytes) / 2;
        }

        return (int)number;
    }

    private static long ReadVarying(ref ReadOnlySpan<byte> bytes)
    {
        long number = 0;
        for (int shift = 0; ; shift += 7)
        {
            byte next = bytes[0];
            bytes = bytes[1..];
            number |= (next & 0x7FL) << shift;
            if (next < 0x80)
                return number;
        }
    }
}
