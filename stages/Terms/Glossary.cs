namespace CorpusPipeline.Terms;

/// <summary>What the provisional numbers of terms and spellings stand for. Any thread may ask.</summary>
internal sealed record Glossary(int TermCount, Func<int, string> TermOf)
{
    /// <summary>For each spelling, its term.</summary>
    public int[] TermsOfSpellings { get; init; } = [];

    public Func<int, string> SpellingOf { get; init; } =
        _ => throw new InvalidOperationException("It has no spellings.");

    /// <summary>A number that never falls in the ordinal order of the terms, and seldom stays the same.</summary>
    public Func<int, ulong> SortKeyOf { get; init; } = term => SortKey(TermOf(term));

    /// <summary>The first eight bytes of a code that keeps the order of characters, and is shorter for low ones.</summary>
    public static ulong SortKey(ReadOnlySpan<char> text)
    {
        ulong key = 0;
        int freeBits = 64;
        foreach (char character in text)
        {
            var (code, bits) = character switch
            {
                < '\u0080' => (character, 8),
                < '\u4000' => (0x8000u | character, 16),
                _ => (0xC00000u | character, 24),
            };
            freeBits -= bits;
            if (freeBits <= 0)
                return key | code >> -freeBits;
            key |= (ulong)code << freeBits;
        }

        return key;
    }
}
