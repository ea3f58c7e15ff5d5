using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace CorpusPipeline.Ingest.Compression;

/// <summary>Reads bits from the most significant down. Past the end it gives zeros, and the caller checks the position.</summary>
internal ref struct BitReader(ReadOnlySpan<byte> bytes, int position)
{
    private readonly ReadOnlySpan<byte> bytes = bytes;

    public int Position { get; set; } = position;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Peek(int count)
    {
        int index = Position >> 3;
        ulong word = index + 8 <= bytes.Length ? BinaryPrimitives.ReadUInt64BigEndian(bytes[index..]) << (Position & 7) : Bzip2Splitter.BitsAt(bytes, Position);
        return (int)(word >> (64 - count));
    }

    public int Read(int count)
    {
        int value = Peek(count);
        Position += count;
        return value;
    }
}

/// <summary>A canonical Huffman code: short codes by one look-up, long ones by their length's range.</summary>
internal sealed class HuffmanTable
{
    public const int LongestCode = 20;
    private const int DirectBits = 10, LengthBits = 5;

    private readonly ushort[] direct = new ushort[1 << DirectBits];
    private readonly ushort[] symbolsByCode = new ushort[258];
    private readonly int[] limits = new int[LongestCode + 1], firstIndices = new int[LongestCode + 1];

    public bool TryBuild(ReadOnlySpan<byte> lengths)
    {
        Array.Clear(direct);
        int code = 0, index = 0;
        for (int length = 1; length <= LongestCode; length++)
        {
            firstIndices[length] = index;
            for (int symbol = 0; symbol < lengths.Length; symbol++)
            {
                if (lengths[symbol] != length)
                    continue;
                if (code >= 1 << LongestCode)
                    return false;
                if (length <= DirectBits)
                    direct.AsSpan(code >> (LongestCode - DirectBits), 1 << (DirectBits - length)).Fill((ushort)(symbol << LengthBits | length));
                symbolsByCode[index++] = (ushort)symbol;
                code += 1 << (LongestCode - length);
            }

            limits[length] = code;
        }

        return index == lengths.Length;
    }

    /// <summary>The next symbol, or <see cref="int.MaxValue"/> for bits that are no code.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Read(ref BitReader bits)
    {
        int code = bits.Peek(LongestCode), entry = direct[code >> (LongestCode - DirectBits)];
        if (entry == 0)
            entry = FindLong(code);
        bits.Position += entry & ((1 << LengthBits) - 1);
        return entry < 0 ? int.MaxValue : entry >> LengthBits;
    }

    private int FindLong(int code)
    {
        for (int length = DirectBits + 1; length <= LongestCode; length++)
        {
            if (code < limits[length])
                return symbolsByCode[firstIndices[length] + ((code - limits[length - 1]) >> (LongestCode - length))] << LengthBits | length;
        }

        return -1;
    }
}
