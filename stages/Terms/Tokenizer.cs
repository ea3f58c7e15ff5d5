using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using CorpusPipeline.Reading;
using CorpusPipeline.Running;

namespace CorpusPipeline.Terms;

/// <summary>
/// The terms stage: text in, a <see cref="Token"/> for each word out. One for each worker. Short ASCII words are
/// found and lower-cased with vectors; every other word, and all words on hardware without vectors, go through
/// <see cref="WordReader"/>.
/// </summary>
internal sealed class Tokenizer(WordAnalyser analyser, bool useVectors = true)
{
    private const int Lanes = 16;
    private const int BlockSize = WordQueue.Room;

    private readonly WordReader reader = new(analyser.Options);
    private readonly Segmenter? segmenter = analyser.Language.IsUnspaced ? new(new IcuWordBreaker()) : null;

    // Vectors know only the usual lower case of I.
    private readonly bool isVectorised =
        useVectors && Vector128.IsHardwareAccelerated && BitConverter.IsLittleEndian && !analyser.Language.IsTurkish;
    private readonly TextBuffer spare = new();
    private readonly WordQueue words = new(analyser);

    /// <summary>The result is valid until the next call.</summary>
    public ReadOnlySpan<int> Tokenize(TextBuffer text, Tally tally)
    {
        text = analyser.Language.WithoutPrefixes(text, spare);
        text = segmenter?.Segment(text.Span) ?? text;

        // Spaces past the end let vectors load whole.
        text.Reserve(BlockSize + Lanes)[..(BlockSize + Lanes)].Fill(' ');
        words.Begin(mostWords: text.Length / 2 + 1);
        int at = 0;
        while (at < text.Length)
        {
            if (isVectorised && char.IsAscii(text.Characters[at]))
                at = TakeShortAsciiWords(text, at);
            var word = reader.Read(text.Span, ref at);
            if (!word.IsEmpty)
                words.Add(word);
        }

        var tokens = words.End();
        tally.Skip(Reasons.OverlongWord, words.Overlong);
        tally.Clues.Words += words.Words;
        tally.Clues.StopWords += words.Words - tokens.Length - words.Overlong;
        return tokens;
    }

    /// <summary>Where in the text each of its tokens stands. It is much slower than finding them.</summary>
    public List<Slice> Locate(TextBuffer text)
    {
        var unspaced = analyser.Language.WithoutPrefixes(text, spare);
        var spaced = segmenter?.Segment(unspaced.Span) ?? unspaced;
        int inSpaced = 0;
        int inUnspaced = 0;
        List<Slice> places = [];
        for (int at = 0; at < spaced.Length;)
        {
            int start = at;
            var word = reader.Read(spaced.Span, ref at);
            if (!word.IsEmpty && analyser.TokenOf(word) >= 0)
                places.Add(new Slice(WithoutAddedSpaces(start), WithoutAddedSpaces(reader.EndOfWord)));
        }

        return places;

        int WithoutAddedSpaces(int position)
        {
            for (; inSpaced < position && inUnspaced < unspaced.Length; inSpaced++)
                inUnspaced += spaced.Characters[inSpaced] == unspaced.Characters[inUnspaced] ? 1 : 0;
            return inUnspaced;
        }
    }

    /// <summary>Returns the first position that needs the general rule.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int TakeShortAsciiWords(TextBuffer buffer, int at)
    {
        ReadOnlySpan<ushort> text = MemoryMarshal.Cast<char, ushort>(buffer.Characters.AsSpan());
        int end = buffer.Length;
        bool keepNumbers = analyser.Options.KeepNumbers;
        var queue = words;
        while (at < end)
        {
            queue.MakeRoom();
            var (inWord, special) = Classify(text, at, keepNumbers);
            ulong afterWordCharacter = inWord << 1;
            ulong starts = inWord & ~afterWordCharacter;
            ulong ends = ~inWord & afterWordCharacter;
            int firstSpecial = BitOperations.TrailingZeroCount(special);
            while (ends != 0)
            {
                int start = BitOperations.TrailingZeroCount(starts);
                int stop = BitOperations.TrailingZeroCount(ends);
                if (stop > firstSpecial || stop - start > ShortWordTable.LongestWord)
                    break;

                queue.Add(KeyOf(text, at + start, stop - start));
                starts = WithoutLowestBit(starts);
                ends = WithoutLowestBit(ends);
            }

            // A word cut by the block's end starts the next block.
            int taken = BitOperations.TrailingZeroCount(starts);
            at += taken;
            bool metHardWord = ends != 0;
            if (metHardWord || taken == 0)
                break;
        }

        return at;
    }

    /// <summary>
    /// A bit for each character of a block: those that may be in a word, and those that vectors cannot judge.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (ulong InWord, ulong Special) Classify(ReadOnlySpan<ushort> text, int at, bool keepNumbers)
    {
        var letterCount = Vector128.Create((byte)26);
        var digitCount = Vector128.Create((byte)(keepNumbers ? 10 : 0));
        ulong plain = 0;
        ulong special = 0;
        for (int lane = 0; lane < BlockSize; lane += Lanes)
        {
            var bytes = Load(text, at + lane);
            var placeInAlphabet = Lower(bytes) - Vector128.Create((byte)'a');
            var placeInDigits = bytes - Vector128.Create((byte)'0');
            var isLetter = Vector128.LessThan(placeInAlphabet, letterCount);
            var isDigit = Vector128.LessThan(placeInDigits, digitCount);
            var isApostrophe = Vector128.Equals(bytes, Vector128.Create((byte)'\''));
            plain |= TopBits(isLetter | isDigit) << lane;

            // A byte's own top bit says that it is not ASCII.
            special |= TopBits(bytes | isApostrophe) << lane;
        }

        return (plain | special, special);
    }

    /// <summary>A word's bytes in lower case, padded with zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> KeyOf(ReadOnlySpan<ushort> text, int start, int length)
    {
        var isInWord = Vector128.LessThan(Vector128<sbyte>.Indices, Vector128.Create((sbyte)length));
        return Lower(Load(text, start)) & isInWord.AsByte();
    }

    /// <summary>Sixteen characters as bytes. Those that do not fit become 255.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> Load(ReadOnlySpan<ushort> text, int at)
    {
        var window = text.Slice(at, Lanes);
        return Vector128.NarrowWithSaturation(Vector128.Create(window), Vector128.Create(window[8..]));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> Lower(Vector128<byte> bytes) => bytes | Vector128.Create((byte)0x20);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong TopBits(Vector128<byte> bytes) => bytes.ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong WithoutLowestBit(ulong bits) => bits & (bits - 1);
}
