using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using CorpusPipeline.Ingest;

namespace CorpusPipeline.Terms;

/// <summary>
/// The terms stage: text in, term numbers out. One for each worker. Short ASCII words are found and lower-cased with
/// vectors; every other word, and all words on hardware without vectors, go through <see cref="WordReader"/>.
/// </summary>
internal sealed class Tokenizer(Lexicon lexicon, IngestOptions options, bool useVectors = true)
{
    private const int Lanes = 16, Block = 64;
    private readonly WordReader reader = new(options);
    private readonly bool isVectorised = useVectors && Vector128.IsHardwareAccelerated && BitConverter.IsLittleEndian;
    private int[] terms = new int[1024];

    /// <summary>The result is valid until the next call.</summary>
    public ReadOnlySpan<int> Tokenize(TextBuffer buffer, Tally tally)
    {
        // Spaces past the end let vectors load whole.
        buffer.Reserve(Block + Lanes)[..(Block + Lanes)].Fill(' ');
        if (terms.Length <= buffer.Length / 2 + 1)
            terms = GC.AllocateUninitializedArray<int>(buffer.Length / 2 + 1024);

        int count = 0, overlong = 0;
        for (int at = 0; at < buffer.Length;)
        {
            if (isVectorised && char.IsAscii(buffer.Characters[at]))
                at = TakeShortAsciiWords(buffer, at, ref count, ref overlong);
            if (reader.Read(buffer.Span, ref at) is { IsEmpty: false } word)
                Keep(lexicon.TermOf(word), terms, ref count, ref overlong);
        }

        tally.Skip(Reasons.OverlongWord, overlong);
        return terms.AsSpan(0, count);
    }

    /// <summary>Returns the first position that needs the general rule.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int TakeShortAsciiWords(TextBuffer buffer, int at, ref int termCount, ref int overlongCount)
    {
        ReadOnlySpan<ushort> text = MemoryMarshal.Cast<char, ushort>(buffer.Characters.AsSpan());
        var (end, count, overlong, found, words) = (buffer.Length, termCount, overlongCount, terms, lexicon);
        var digits = Vector128.Create((byte)(options.KeepNumbers ? 10 : 0));
        while (at < end)
        {
            // A bit for each character: those that may be in a word, and among them those that vectors cannot judge.
            ulong inWord = 0, special = 0;
            for (int lane = 0; lane < Block; lane += Lanes)
            {
                var bytes = Load(text, at + lane);
                var letters = Vector128.LessThan(Lower(bytes) - Vector128.Create((byte)'a'), Vector128.Create((byte)26));
                inWord |= (ulong)(letters | Vector128.LessThan(bytes - Vector128.Create((byte)'0'), digits)).ExtractMostSignificantBits() << lane;
                special |= (ulong)(bytes | Vector128.Equals(bytes, Vector128.Create((byte)'\''))).ExtractMostSignificantBits() << lane;
            }

            inWord |= special;
            ulong starts = inWord & ~(inWord << 1), ends = ~inWord & (inWord << 1);
            int firstSpecial = BitOperations.TrailingZeroCount(special);
            for (; ends != 0; starts &= starts - 1, ends &= ends - 1)
            {
                int start = BitOperations.TrailingZeroCount(starts), stop = BitOperations.TrailingZeroCount(ends);
                if (stop > firstSpecial || stop - start > ShortWordTable.LongestWord)
                    break;
                var key = Lower(Load(text, at + start)) & Vector128.LessThan(Vector128<sbyte>.Indices, Vector128.Create((sbyte)(stop - start))).AsByte();
                Keep(words.TermOf(key.AsUInt64().GetElement(0), key.AsUInt32().GetElement(2)), found, ref count, ref overlong);
            }

            // A word cut by the block's end starts the next block.
            int taken = BitOperations.TrailingZeroCount(starts);
            at += taken;
            if (ends != 0 || taken == 0)
                break;
        }

        (termCount, overlongCount) = (count, overlong);
        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> Load(ReadOnlySpan<ushort> text, int at)
    {
        var window = text.Slice(at, Lanes);
        return Vector128.NarrowWithSaturation(Vector128.Create(window), Vector128.Create(window[8..]));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> Lower(Vector128<byte> bytes) => bytes | Vector128.Create((byte)0x20);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Keep(int term, int[] terms, ref int count, ref int overlong)
    {
        terms[count] = term;
        count += term >= 0 ? 1 : 0;
        overlong += term == Lexicon.Overlong ? 1 : 0;
    }
}
