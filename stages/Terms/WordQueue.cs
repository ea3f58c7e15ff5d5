using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CorpusPipeline.Terms;

/// <summary>
/// Turns a text's words into tokens, some dozens at a time. A rare word's slot is not in the cache, so it is asked for
/// when the word is found, and read only after many more have been.
/// </summary>
internal sealed class WordQueue(WordAnalyser analyser)
{
    /// <summary>So many words can be added after <see cref="MakeRoom"/>.</summary>
    public const int Room = 64;

    private readonly Word[] waiting = new Word[2 * Room];
    private int waitingCount;
    private int[] tokens = [];
    private int tokenCount;

    /// <summary>All that were added, also those that give no token.</summary>
    public int Words { get; private set; }

    public int Overlong { get; private set; }

    public void Begin(int mostWords)
    {
        if (tokens.Length <= mostWords)
            tokens = GC.AllocateUninitializedArray<int>(mostWords + 1024);
        (waitingCount, tokenCount, Words, Overlong) = (0, 0, 0, 0);
    }

    /// <summary>A short ASCII word, as its bytes in lower case, padded with zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Vector128<byte> bytes)
    {
        ulong head = bytes.AsUInt64().GetElement(0);
        uint tail = bytes.AsUInt32().GetElement(2);
        waiting[waitingCount++] = new Word(head, tail, analyser.Expect(head, tail));
    }

    /// <summary>Any word.</summary>
    public void Add(ReadOnlySpan<char> word)
    {
        MakeRoom();
        waiting[waitingCount++] = new Word(Head: 0, Tail: 0, analyser.TokenOf(word));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MakeRoom()
    {
        if (waitingCount > Room)
            LookUp();
    }

    /// <summary>The tokens are valid until the next text begins.</summary>
    public ReadOnlySpan<int> End()
    {
        LookUp();
        return tokens.AsSpan(0, tokenCount);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LookUp()
    {
        // Local copies stay in registers.
        var (words, found, count, overlong) = (analyser, tokens, tokenCount, 0);
        foreach (var (head, tail, hashOrToken) in waiting.AsSpan(0, waitingCount))
        {
            int token = head == 0 ? hashOrToken : words.TokenOf(head, tail, hashOrToken);

            // Without a branch: a word that does not count is written too, and then overwritten.
            found[count] = token;
            count += token >= 0 ? 1 : 0;
            overlong += token == WordAnalyser.Overlong ? 1 : 0;
        }

        tokenCount = count;
        Overlong += overlong;
        Words += waitingCount;
        waitingCount = 0;
    }

    /// <summary>A short word and its hash. Any other has a head of 0, and its token.</summary>
    private readonly record struct Word(ulong Head, uint Tail, int HashOrToken);
}
