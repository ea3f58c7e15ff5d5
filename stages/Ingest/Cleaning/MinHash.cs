using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CorpusPipeline.Randomness;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Ingest;

/// <summary>
/// Makes a text's <i>signature</i>, by Broder's MinHash. Each of its bytes stands for the run of five words to which one
/// hash function gives the least value. So two signatures agree in about the share of their bytes that is the Jaccard
/// similarity of the texts' runs. Tables store signatures, so the functions must never change. One for each worker.
/// </summary>
internal sealed class MinHash
{
    private const int Size = DocumentInfo.SignatureSize;
    private const int WordsInRun = 5;
    private const ulong Scatter = 0x9E3779B97F4A7C15;

    // Function i multiplies by an odd number and adds another.
    private static readonly uint[] Factors =
    [
        .. Enumerable.Range(1, Size).Select(i => (uint)SplitMix.Mix((ulong)i) | 1),
    ];
    private static readonly uint[] Offsets =
    [
        .. Enumerable.Range(1, Size).Select(i => (uint)(SplitMix.Mix((ulong)i) >> 32)),
    ];

    // For each ASCII character, its lower case if it belongs to words, and otherwise 0.
    private static readonly char[] AsciiLetters =
    [
        .. Enumerable
            .Range(0, 128)
            .Select(code => char.IsAsciiLetterOrDigit((char)code) ? char.ToLowerInvariant((char)code) : '\0'),
    ];

    private readonly List<ulong> hashes = [];

    /// <summary>Null for a text without a word. One with fewer than five is a single run.</summary>
    public byte[]? SignatureOf(ReadOnlySpan<char> text)
    {
        var runs = RunsOf(text);
        if (runs.IsEmpty)
            return null;

        Span<uint> least = stackalloc uint[Size];
        FindLeast(runs, least);

        // The top bits of a product depend on all bits of the value.
        var signature = new byte[Size];
        for (int function = 0; function < Size; function++)
            signature[function] = (byte)(least[function] * Scatter >> 56);
        return signature;
    }

    /// <summary>The hashes of a text's runs. They are valid until the next call.</summary>
    public ReadOnlySpan<ulong> RunsOf(ReadOnlySpan<char> text)
    {
        HashWords(text);
        var words = CollectionsMarshal.AsSpan(hashes);
        int length = Math.Min(WordsInRun, words.Length);
        int runs = words.IsEmpty ? 0 : words.Length - length + 1;

        // Each run takes the place of its first word, which no later run needs.
        for (int start = 0; start < runs; start++)
        {
            ulong run = 0;
            foreach (ulong word in words.Slice(start, length))
                run = BitOperations.RotateLeft(run, 13) + word;
            words[start] = SplitMix.Mix(run);
        }
        return words[..runs];
    }

    /// <summary>The plain version of <see cref="FindLeast"/>, for one function.</summary>
    public static uint LeastOf(ReadOnlySpan<ulong> runs, int function)
    {
        uint least = uint.MaxValue;
        foreach (ulong run in runs)
            least = Math.Min(
                least,
                (uint)(run >> (function < Size / 2 ? 0 : 32)) * Factors[function] + Offsets[function]
            );
        return least;
    }

    /// <summary>
    /// The first half of the functions hash a run's low 32 bits, and the others its high ones. With 32 bits in all, two of
    /// a hundred thousand short texts would already be taken for each other.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void FindLeast(ReadOnlySpan<ulong> runs, Span<uint> least)
    {
        for (int low = 0; low < Size / 2; low += Vector<uint>.Count)
        {
            int high = low + Size / 2;
            var (lowFactors, lowOffsets) = (new Vector<uint>(Factors, low), new Vector<uint>(Offsets, low));
            var (highFactors, highOffsets) = (new Vector<uint>(Factors, high), new Vector<uint>(Offsets, high));
            var lowLeast = Vector<uint>.AllBitsSet;
            var highLeast = Vector<uint>.AllBitsSet;
            foreach (ulong run in runs)
            {
                lowLeast = Vector.Min(lowLeast, new Vector<uint>((uint)run) * lowFactors + lowOffsets);
                highLeast = Vector.Min(highLeast, new Vector<uint>((uint)(run >> 32)) * highFactors + highOffsets);
            }
            lowLeast.CopyTo(least[low..]);
            highLeast.CopyTo(least[high..]);
        }
    }

    /// <summary>Thai, Lao, Burmese, Khmer, kana and Han are written without spaces, so each character counts as a word.</summary>
    private static bool IsWordByItself(char character) =>
        character
            is (>= '\u0E00' and <= '\u0EFF')
                or (>= '\u1000' and <= '\u109F')
                or (>= '\u1780' and <= '\u17FF')
                or (>= '\u3040' and <= '\u30FF')
                or (>= '\u3400' and <= '\u9FFF');

    private static char LetterOf(char character)
    {
        bool isInWord =
            char.IsLetterOrDigit(character)
            || char.GetUnicodeCategory(character)
                is UnicodeCategory.NonSpacingMark
                    or UnicodeCategory.SpacingCombiningMark
                    or UnicodeCategory.Surrogate;
        return isInWord ? char.ToLowerInvariant(character) : '\0';
    }

    /// <summary>A word is a run of letters and digits, in lower case. Stop words count, and nothing is stemmed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void HashWords(ReadOnlySpan<char> text)
    {
        hashes.Clear();
        char[] ascii = AsciiLetters;
        ulong word = 0;
        foreach (char character in text)
        {
            bool isAscii = character < ascii.Length;
            char letter = isAscii ? ascii[character] : LetterOf(character);
            if (letter != '\0')
                word = (word + letter) * Scatter;

            bool endsWord = letter == '\0' || (!isAscii && IsWordByItself(character));
            if (!endsWord || word == 0)
                continue;
            hashes.Add(word);
            word = 0;
        }

        if (word != 0)
            hashes.Add(word);
    }
}
