using System.Buffers;
using System.Globalization;
using System.Text;

namespace CorpusPipeline.Terms;

/// <summary>
/// The definition of a word, for any script: letters and marks with inner apostrophes, in lower case.
/// </summary>
internal sealed class WordReader(IngestOptions options)
{
    // Decomposed text takes up to this many characters for each one of NFC.
    private const int LargestExpansion = 3;
    private const char SoftHyphen = '\u00AD';
    private const char WordJoiner = '\u2060';
    private readonly char[] word = new char[LargestExpansion * 2 * options.MaxWordLength + 8];
    private readonly bool keepNumbers = options.KeepNumbers;

    /// <summary>Composes a word to NFC.</summary>
    public static ReadOnlySpan<char> Compose(ReadOnlySpan<char> word)
    {
        if (!word.ContainsAnyInRange('\u0300', char.MaxValue))
            return word;
        if ("e\u0301".IsNormalized())
            throw new CorpusException(
                "Words cannot be normalised because .NET is in globalization-invariant mode.\n"
                    + "Install ICU (libicu) and turn InvariantGlobalization off."
            );
        return word.IsNormalized() ? word : word.ToString().Normalize();
    }

    /// <summary>
    /// Reads the word that starts here, or steps over one character and returns nothing.
    /// The word is not composed yet, and one far over the length limit is cut short, though still over it.
    /// </summary>
    public ReadOnlySpan<char> Read(ReadOnlySpan<char> text, ref int at)
    {
        int length = 0;
        bool endsInCapitalSigma = false;
        while (at < text.Length)
        {
            Rune.DecodeFromUtf16(text[at..], out var rune, out int size);
            at += size;
            if (rune.Value is SoftHyphen or WordJoiner && length > 0)
                continue;
            if (rune.Value is '\'' or '’' && length > 0 && StartsWord(text[at..]))
                rune = new Rune('\'');
            else if (!IsWordPart(rune, isFirst: length == 0))
                break;

            endsInCapitalSigma = rune.Value == 'Σ';
            if (length + 2 <= word.Length)
                length += Lower(rune).EncodeToUtf16(word.AsSpan(length));
        }

        if (endsInCapitalSigma && length > 1)
            word[length - 1] = 'ς';
        return word.AsSpan(0, length);
    }

    private static Rune Lower(Rune rune) => rune.Value == 'İ' ? new Rune('i') : Rune.ToLowerInvariant(rune);

    private bool StartsWord(ReadOnlySpan<char> text) =>
        Rune.DecodeFromUtf16(text, out var rune, out _) == OperationStatus.Done && IsWordPart(rune, isFirst: true);

    // A mark needs something to sit on; alone, as after an emoji, it is no word.
    private bool IsWordPart(Rune rune, bool isFirst) =>
        Rune.GetUnicodeCategory(rune) switch
        {
            <= UnicodeCategory.OtherLetter => true,
            <= UnicodeCategory.EnclosingMark => !isFirst,
            UnicodeCategory.DecimalDigitNumber => keepNumbers,
            _ => false,
        };
}
