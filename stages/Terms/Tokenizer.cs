using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using CorpusPipeline.Common;

namespace CorpusPipeline.Terms;

/// <summary>
/// The terms stage: text in, term numbers out. One for each worker. A short ASCII word is found, lower-cased and
/// looked up as one vector; every other word, and all words on hardware without vectors, go through <see cref="WordReader"/>.
/// </summary>
internal sealed class Tokenizer(Lexicon lexicon, IngestOptions options, bool useVectors = true)
{
    private const int Width = 16, CacheBits = 16;
    private readonly WordReader reader = new(options);
    private readonly bool isVectorised = useVectors && Vector128.IsHardwareAccelerated && BitConverter.IsLittleEndian;
    private readonly CacheEntry[] cache = new CacheEntry[1 << CacheBits];
    private int[] terms = new int[1024];

    /// <summary>The result is valid until the next call.</summary>
    public ReadOnlySpan<int> Tokenize(TextBuffer buffer, Tally tally)
    {
        // Spaces past the end let vectors load whole.
        buffer.Reserve(2 * Width)[..(2 * Width)].Fill(' ');
        if (terms.Length <= buffer.Length / 2 + 1)
            terms = GC.AllocateUninitializedArray<int>(buffer.Length / 2 + 1024);

        int count = 0, overlong = 0;
        for (int at = 0; at < buffer.Length;)
        {
            if (isVectorised)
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
        var (end, count, overlong, found, entries) = (buffer.Length, termCount, overlongCount, terms, cache);
        var digits = Vector128.Create((byte)(options.KeepNumbers ? 10 : 0));
        while (at < end)
        {
            var window = text.Slice(at, Width);
            var bytes = Vector128.NarrowWithSaturation(Vector128.Create(window), Vector128.Create(window[8..]));
            var lower = bytes | Vector128.Create((byte)0x20);
            uint inWord = (Vector128.LessThan(lower - Vector128.Create((byte)'a'), Vector128.Create((byte)26))
                | Vector128.LessThan(bytes - Vector128.Create((byte)'0'), digits)).ExtractMostSignificantBits();
            uint notAscii = bytes.ExtractMostSignificantBits();
            int length = BitOperations.TrailingZeroCount(~inWord);
            if (length == Width || window[length] > 127 || (window[length] == '\'' && length > 0))
                break;

            if (length > 0)
            {
                var key = (lower & Vector128.LessThan(Vector128<byte>.Indices, Vector128.Create((byte)length))).AsUInt64();
                ulong first = key.GetElement(0), second = key.GetElement(1);
                ref var entry = ref entries[(first * 0x9E3779B97F4A7C15 + second * 0xBF58476D1CE4E5B9) >> (64 - CacheBits)];
                if (entry.First != first || entry.Second != second)
                    entry = new CacheEntry(first, second, LookUp(key.AsByte(), length));
                Keep(entry.Term, found, ref count, ref overlong);
            }

            at += BitOperations.TrailingZeroCount(((inWord | notAscii) >> length << length) | (1u << Width));
        }

        (termCount, overlongCount) = (count, overlong);
        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Keep(int term, int[] terms, ref int count, ref int overlong)
    {
        terms[count] = term;
        count += term >= 0 ? 1 : 0;
        overlong += term == Lexicon.Overlong ? 1 : 0;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int LookUp(Vector128<byte> key, int length)
    {
        Span<ushort> word = stackalloc ushort[Width];
        Vector128.WidenLower(key).CopyTo(word);
        Vector128.WidenUpper(key).CopyTo(word[8..]);
        return lexicon.TermOf(MemoryMarshal.Cast<ushort, char>(word[..length]));
    }

    private readonly record struct CacheEntry(ulong First, ulong Second, int Term);
}
