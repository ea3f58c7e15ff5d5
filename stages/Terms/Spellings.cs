using Lucene.Net.Analysis.Ar;
using Lucene.Net.Analysis.Ckb;
using Lucene.Net.Analysis.Fa;
using Lucene.Net.Analysis.Hi;
using Lucene.Net.Analysis.In;

namespace CorpusPipeline.Terms;

/// <summary>A word in the one spelling that a language's stop list and stemmer expect.</summary>
internal delegate ReadOnlySpan<char> Spelling(ReadOnlySpan<char> word);

/// <summary>
/// Changes a word in a buffer that has room to spare, and returns its new length. Lucene works this way.
/// </summary>
internal delegate int Rewrite(char[] buffer, int length);

/// <summary>The variants of letters that languages allow. Any thread may use a spelling.</summary>
internal static class Spellings
{
    private const int SpareRoom = 8;

    public static Spelling Of(string language) =>
        language.ToLowerInvariant() switch
        {
            "russian" => Replacing("ё", "е"),
            "romanian" => Replacing("șț", "şţ"),
            "greek" => Replacing("άέήίϊΐόύϋΰώς", "αεηιιιουυυωσ"),
            "arabic" => Rewriting(new ArabicNormalizer().Normalize),
            "persian" => Rewriting(new ArabicNormalizer().Normalize, new PersianNormalizer().Normalize),
            "sorani" => Rewriting(new SoraniNormalizer().Normalize),
            "hindi" => Rewriting(new IndicNormalizer().Normalize, new HindiNormalizer().Normalize),
            _ => word => word,
        };

    public static Spelling Rewriting(params Rewrite[] steps) =>
        word =>
        {
            var buffer = new char[word.Length + SpareRoom];
            word.CopyTo(buffer);
            int length = word.Length;
            foreach (var step in steps)
                length = step(buffer, length);
            return buffer.AsSpan(0, length);
        };

    public static Spelling Replacing(string variants, string standard) =>
        word =>
        {
            char[] letters = word.ToArray();
            foreach (ref char letter in letters.AsSpan())
            {
                int variant = variants.IndexOf(letter, StringComparison.Ordinal);
                if (variant >= 0)
                    letter = standard[variant];
            }

            return letters;
        };
}
