using CorpusPipeline.Reading;
using CorpusPipeline.Steps;

namespace CorpusPipeline.Terms;

/// <summary>Puts spaces between the words of scripts that are written without them. One for each worker.</summary>
internal sealed class Segmenter(IcuWordBreaker breaker)
{
    // Sentences are far shorter. The limit bounds the dictionary search on text without punctuation.
    private const int LongestRun = 4096;

    private readonly TextBuffer spaced = new();

    public static bool IsThai(char character) => character is >= '\u0E01' and <= '\u0E4E';

    /// <summary>The result is valid until the next call.</summary>
    public TextBuffer Segment(ReadOnlySpan<char> text)
    {
        spaced.Clear();
        while (!text.IsEmpty)
        {
            int other = 0;
            while (other < text.Length && !IsUnspaced(text[other]))
                other++;
            spaced.Append(text[..other]);
            spaced.Append(' ');
            text = text[other..];

            int run = 0;
            while (run < text.Length && (char.IsLowSurrogate(text[run]) || (run < LongestRun && IsUnspaced(text[run]))))
                run++;
            if (run > 0)
                breaker.AppendWords(text[..run], spaced);
            text = text[run..];
        }

        return spaced;
    }

    private static bool IsUnspaced(char character) =>
        Scripts.IsHan(character) || Scripts.IsKana(character) || IsThai(character);
}
