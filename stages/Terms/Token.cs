namespace CorpusPipeline.Terms;

/// <summary>
/// A word of a text, as one number. A word that is written just like its term has the term's number. Any other, such as
/// "companies" for "compani", has the number of its <i>spelling</i>. The lowest bit says which it is.
/// </summary>
internal static class Token
{
    public static int OfTerm(int term) => term << 1;

    public static int OfSpelling(int spelling) => spelling << 1 | 1;

    /// <summary>1 for a spelling and 0 for a term, so that a loop can count them without a branch.</summary>
    public static int SpellingBit(int token) => token & 1;

    public static bool IsSpelling(int token) => SpellingBit(token) == 1;

    public static int NumberIn(int token) => token >> 1;

    public static int TermOf(int token, ReadOnlySpan<int> termsOfSpellings) =>
        IsSpelling(token) ? termsOfSpellings[NumberIn(token)] : NumberIn(token);
}
