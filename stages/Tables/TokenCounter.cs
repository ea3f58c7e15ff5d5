using System.Buffers;
using System.Runtime.CompilerServices;
using CorpusPipeline.Terms;

namespace CorpusPipeline.Tables;

/// <summary>The count stage: a document's tokens in, its terms and spellings with their counts out. One for each worker.</summary>
internal sealed class TokenCounter(bool keepsTokens, bool isSparse = false)
{
    private const int UsualNumbers = 1 << 16;

    private readonly TermCounter termCounter = isSparse ? new SparseTermCounter() : new TermCounter();
    private readonly TermCounter spellingCounter = isSparse ? new SparseTermCounter() : new TermCounter();
    private int[] terms = [];
    private int[] spellings = [];

    /// <summary>The next documents are kept in this pooled array, as far as they fit. The caller returns it.</summary>
    public int[] RentRoom()
    {
        int[] room = ArrayPool<int>.Shared.Rent(2 * UsualNumbers);
        termCounter.KeepIn(room.AsMemory(..UsualNumbers));
        spellingCounter.KeepIn(room.AsMemory(UsualNumbers..));
        return room;
    }

    /// <summary>The term of each token. They are valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> TermsOf(ReadOnlySpan<int> tokens, ReadOnlySpan<int> termsOfSpellings)
    {
        var found = Room(ref terms, tokens.Length);
        for (int i = 0; i < found.Length; i++)
        {
            // Without a branch: the mask is all ones for a spelling, and zero for a term, which looks up spelling 0.
            int number = Token.NumberIn(tokens[i]);
            int mask = -Token.SpellingBit(tokens[i]);
            found[i] = (termsOfSpellings[number & mask] & mask) | (number & ~mask);
        }

        return found;
    }

    /// <param name="info">The document.</param>
    /// <param name="tokens">Its text.</param>
    /// <param name="termsOfTokens">The term of each.</param>
    /// <param name="keepsPositions">Whether to fill <see cref="CountedDocument.FirstPositions"/>.</param>
    public CountedDocument Count(
        DocumentInfo info,
        ReadOnlySpan<int> tokens,
        ReadOnlySpan<int> termsOfTokens,
        bool keepsPositions
    )
    {
        var counted = termCounter.Count(info, termsOfTokens);
        var spelled = spellingCounter.Count(info, SpellingsIn(tokens));
        return counted with
        {
            FirstPositions = keepsPositions ? termCounter.FirstPositions[..counted.Terms.Length].ToArray() : [],
            Detail = new(spelled.Terms, spelled.Counts, keepsTokens ? tokens.ToArray() : []),
        };
    }

    private static Span<int> Room(ref int[] buffer, int length)
    {
        if (buffer.Length < length)
            buffer = GC.AllocateUninitializedArray<int>(length + length / 4);
        return buffer.AsSpan(0, length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<int> SpellingsIn(ReadOnlySpan<int> tokens)
    {
        var found = Room(ref spellings, tokens.Length);
        int count = 0;
        foreach (int token in tokens)
        {
            // Without a branch: what is no spelling is overwritten.
            found[count] = Token.NumberIn(token);
            count += Token.SpellingBit(token);
        }

        return found[..count];
    }
}
