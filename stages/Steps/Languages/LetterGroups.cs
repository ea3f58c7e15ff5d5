namespace CorpusPipeline.Steps;

/// <summary>
/// What a word is known by: each run of three letters, counting the spaces around it, and the whole word. Each such
/// <i>group</i> is hashed to one of a fixed number of buckets.
/// </summary>
internal static class LetterGroups
{
    public const int Buckets = 1 << BucketBits;

    private const int BucketBits = 14;
    private const ulong Scatter = 0x9E3779B97F4A7C15;
    private const ulong ThreeCharacters = (1UL << 48) - 1;

    /// <summary>Fills one more place than the word has letters, and returns a hash of the whole word.</summary>
    public static int Find(ReadOnlySpan<char> word, Span<int> buckets)
    {
        ulong lastThree = ' ';
        ulong whole = 0;
        for (int i = 0; i <= word.Length; i++)
        {
            char letter = i < word.Length ? LowerCaseOf(word[i]) : ' ';
            lastThree = (lastThree << 16 | letter) & ThreeCharacters;
            whole = (whole + letter) * Scatter;
            buckets[i] = BucketOf(lastThree);
        }

        // The first place has seen only two characters, so it is free for the whole word.
        buckets[0] = BucketOf(whole);
        return (int)(whole >> 32);
    }

    private static char LowerCaseOf(char letter) =>
        letter is >= 'a' and <= 'z' ? letter : char.ToLowerInvariant(letter);

    private static int BucketOf(ulong group) => (int)(group * Scatter >> (64 - BucketBits));
}
