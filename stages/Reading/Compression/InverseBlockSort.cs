using System.Runtime.CompilerServices;

namespace CorpusPipeline.Reading.Compression;

/// <summary>
/// Undoes the Burrows–Wheeler transform. Each row links to the next of the text, and following that one chain would wait
/// for memory at every step. So it is cut into segments, which several lanes follow side by side.
/// </summary>
internal sealed class InverseBlockSort
{
    private const int LargestBlock = Bzip2BlockDecoder.LargestBlock;
    private const int Lanes = 8;
    private const int Idle = -1;

    // A segment starts at rows this far apart, the origin among them, and ends where the chain meets another such row.
    private const int Spacing = 1024;

    private readonly uint[] links = GC.AllocateUninitializedArray<uint>(LargestBlock);
    private readonly byte[] text = GC.AllocateUninitializedArray<byte>(LargestBlock);
    private readonly Segment[] segments = new Segment[LargestBlock / Spacing + 1];

    // Each lane has room for a whole block, but usually touches an eighth of it.
    private readonly byte[] followed = GC.AllocateUninitializedArray<byte>(Lanes * LargestBlock);

    public ReadOnlySpan<byte> Undo(ReadOnlySpan<byte> lastColumn, ReadOnlySpan<int> byteCounts, int origin)
    {
        Link(lastColumn, byteCounts);
        FollowSegments(lastColumn.Length, firstStart: origin % Spacing);

        // The chain of a text that repeats itself is a short circle, and is gone round again.
        var result = text.AsSpan(0, lastColumn.Length);
        var segment = segments[origin / Spacing];
        for (int filled = 0; filled < result.Length; segment = segments[segment.Next])
        {
            int count = Math.Min(segment.End - segment.Start, result.Length - filled);
            followed.AsSpan(segment.Start, count).CopyTo(result[filled..]);
            filled += count;
        }

        return result;
    }

    /// <summary>A link is the next row, with this row's first byte in its lowest bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Link(ReadOnlySpan<byte> lastColumn, ReadOnlySpan<int> byteCounts)
    {
        Span<int> next = stackalloc int[256];
        for (int value = 1; value < 256; value++)
            next[value] = next[value - 1] + byteCounts[value - 1];

        uint[] rows = links;
        for (int row = 0; row < lastColumn.Length; row++)
        {
            byte value = lastColumn[row];
            rows[next[value]] = (uint)row << 8 | value;
            next[value]++;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FollowSegments(int rowCount, int firstStart)
    {
        var (rows, bytes) = (links, followed);
        Span<int> rowOfLane = stackalloc int[Lanes];
        Span<int> segmentOfLane = stackalloc int[Lanes];
        int count = (rowCount - firstStart + Spacing - 1) / Spacing;
        int begun = 0;
        int ended = 0;
        for (int lane = 0; lane < Lanes; lane++)
            (segmentOfLane[lane], rowOfLane[lane]) = Begin(begun++, count, firstStart, lane * LargestBlock);

        for (int step = 0; ended < count; step++)
        {
            for (int lane = 0; lane < Lanes; lane++)
            {
                if (rowOfLane[lane] == Idle)
                    continue;
                uint link = rows[rowOfLane[lane]];
                int place = lane * LargestBlock + step;
                bytes[place] = (byte)link;
                rowOfLane[lane] = (int)(link >> 8);
                if ((link >> 8) % Spacing != firstStart)
                    continue;

                ref var segment = ref segments[segmentOfLane[lane]];
                segment = segment with { End = place + 1, Next = rowOfLane[lane] / Spacing };
                ended++;
                (segmentOfLane[lane], rowOfLane[lane]) = Begin(begun++, count, firstStart, place + 1);
            }
        }
    }

    private (int Segment, int Row) Begin(int segment, int count, int firstStart, int place)
    {
        if (segment >= count)
            return (Idle, Idle);
        segments[segment] = new(Start: place, End: place, Next: 0);
        return (segment, firstStart + segment * Spacing);
    }

    /// <summary>Where its bytes are among those followed, and the number of the segment after it.</summary>
    private readonly record struct Segment(int Start, int End, int Next);
}
