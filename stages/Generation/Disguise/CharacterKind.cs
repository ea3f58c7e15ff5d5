using System.Globalization;
using System.Text;

namespace CorpusPipeline.Generation;

/// <summary>
/// Characters that can stand for each other, such as the letters or the digits of one script: those of one category in a
/// range of Unicode. A word's <i>shape</i> is the kind of each of its characters.
/// </summary>
internal readonly record struct CharacterKind(int First, int Last, UnicodeCategory Category)
{
    public static readonly CharacterKind Latin = new('a', 'z', UnicodeCategory.LowercaseLetter);

    // Most scripts have a block of this size to themselves.
    private const int BlockSize = 128;

    public static CharacterKind Of(Rune character)
    {
        int code = character.Value;
        var category = Rune.GetUnicodeCategory(character);
        if (Rune.IsDigit(character))
        {
            int zero = code - (int)Rune.GetNumericValue(character);
            return new(zero, zero + 9, category);
        }

        bool isMark = category is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;
        if (!Rune.IsLetter(character) && !Rune.IsNumber(character) && !isMark)
            return new(code, code, category);

        return code switch
        {
            < 0x250 or (>= 0x1E00 and <= 0x1EFF) => Latin,
            >= 0x3040 and <= 0x309F => new(0x3040, 0x309F, category), // Hiragana
            >= 0x30A0 and <= 0x30FF => new(0x30A0, 0x30FF, category), // Katakana
            >= 0x4E00 and <= 0x9FFF => new(0x4E00, 0x9FFF, category), // Han
            >= 0xAC00 and <= 0xD7A3 => new(0xAC00, 0xD7A3, category), // Hangul
            _ => new(code / BlockSize * BlockSize, code / BlockSize * BlockSize + BlockSize - 1, category),
        };
    }

    public static List<CharacterKind> ShapeOf(string word) => [.. word.EnumerateRunes().Select(Of)];

    public List<Rune> Members()
    {
        var category = Category;
        var all = Enumerable.Range(First, Last - First + 1).Select(code => new Rune(code));
        return [.. all.Where(character => Rune.GetUnicodeCategory(character) == category)];
    }
}
