using System.Runtime.CompilerServices;
using CorpusPipeline.Terms;

namespace CorpusPipeline.Ingest;

/// <summary>Finds the runs of each length at every position of some texts, which it takes together. One for each worker.</summary>
internal sealed class RunFinder(NgramTable table, int[] termsOfSpellings, int longest)
{
    // By length less one, and then by position.
    private readonly int[][] tokens = new int[longest][];
    private readonly int[][] terms = new int[longest][];

    // For each position, the words from there to the end of its text.
    private int[] wordsLeft = [];
    private int size;

    // The runs that are being numbered: where each starts, its parts, its term and its number.
    private int[] positions = [];
    private RunParts[] parts = [];
    private int[] termsOfParts = [];
    private int[] numbers = [];

    public int TokenAt(int position, int length) => tokens[length - 1][position];

    public int TermAt(int position, int length) => terms[length - 1][position];

    public void Clear() => size = 0;

    /// <summary>Returns the position of the text's first word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Add(ReadOnlySpan<int> text)
    {
        if (wordsLeft.Length < size + text.Length)
            Resize(size + size / 2 + text.Length);
        for (int i = 0; i < text.Length; i++)
        {
            tokens[0][size + i] = text[i];
            terms[0][size + i] = Token.TermOf(text[i], termsOfSpellings);
            wordsLeft[size + i] = text.Length - i;
        }

        size += text.Length;
        return size - text.Length;
    }

    /// <summary>Each run is one that is a word shorter, and one more word.</summary>
    public void FindRuns()
    {
        for (int length = 2; length <= longest; length++)
        {
            FindTerms(length);
            FindSpellings(length);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindTerms(int length)
    {
        int count = 0;
        for (int position = 0; position < size; position++)
        {
            if (wordsLeft[position] < length)
                continue;
            parts[count] = new(
                Token.OfTerm(TermAt(position, length - 1)),
                Token.OfTerm(TermAt(position + length - 1, length: 1))
            );
            positions[count++] = position;
        }

        table.NumberTerms(parts.AsSpan(0, count), numbers);
        for (int i = 0; i < count; i++)
        {
            terms[length - 1][positions[i]] = numbers[i];
            tokens[length - 1][positions[i]] = Token.OfTerm(numbers[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindSpellings(int length)
    {
        int count = 0;
        for (int position = 0; position < size; position++)
        {
            if (wordsLeft[position] < length)
                continue;

            // Without a branch: a run that is written like its term is overwritten.
            var run = new RunParts(TokenAt(position, length - 1), TokenAt(position + length - 1, length: 1));
            (parts[count], termsOfParts[count], positions[count]) = (run, TermAt(position, length), position);
            count += Token.SpellingBit(run.Start | run.Last);
        }

        table.NumberSpellings(parts.AsSpan(0, count), termsOfParts, numbers);
        for (int i = 0; i < count; i++)
            tokens[length - 1][positions[i]] = Token.OfSpelling(numbers[i]);
    }

    private void Resize(int room)
    {
        for (int length = 0; length < longest; length++)
        {
            Array.Resize(ref tokens[length]!, room);
            Array.Resize(ref terms[length]!, room);
        }

        Array.Resize(ref wordsLeft, room);
        (positions, parts, termsOfParts, numbers) = (new int[room], new RunParts[room], new int[room], new int[room]);
    }
}
