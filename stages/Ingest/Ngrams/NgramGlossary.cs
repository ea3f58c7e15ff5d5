using System.Numerics;
using CorpusPipeline.Tables;
using CorpusPipeline.Terms;

namespace CorpusPipeline.Ingest;

/// <summary>Spells out runs of words when they are asked for. Until then each takes two numbers.</summary>
internal sealed class NgramGlossary
{
    private readonly string[] terms;
    private readonly string[] spellings;
    private readonly NgramParts[] partsOfTerms;
    private readonly NgramParts[] partsOfSpellings;
    private readonly int[] termsOfSpellings;

    // Each single term's place in ordinal order, from 1, and the bits that the greatest takes.
    private readonly int[] places;
    private readonly int placeBits;

    public NgramGlossary(Glossary words, int termCount, int spellingCount)
    {
        terms = [.. Enumerable.Range(0, words.TermCount).Select(words.TermOf)];
        spellings = [.. Enumerable.Range(0, words.TermsOfSpellings.Length).Select(words.SpellingOf)];
        partsOfTerms = new NgramParts[termCount];
        partsOfSpellings = new NgramParts[spellingCount];
        termsOfSpellings = new int[spellingCount];
        words.TermsOfSpellings.CopyTo(termsOfSpellings, 0);

        int[] order = [.. Enumerable.Range(0, terms.Length)];
        VocabularyOrder.SortByText(order, term => terms[term]);
        places = new int[terms.Length];
        foreach (var (place, term) in order.Index())
            places[term] = place + 1;
        placeBits = BitOperations.Log2((uint)terms.Length) + 1;
    }

    public void Add(Ngram run, NgramParts parts)
    {
        int number = Token.NumberIn(run.Token);
        if (Token.IsSpelling(run.Token))
            (partsOfSpellings[number], termsOfSpellings[number]) = (parts, run.Term);
        else
            partsOfTerms[number] = parts;
    }

    public Glossary Finish() =>
        new(partsOfTerms.Length, term => TextOf(Token.OfTerm(term)))
        {
            TermsOfSpellings = termsOfSpellings,
            SpellingOf = spelling => TextOf(Token.OfSpelling(spelling)),
            SortKeyOf = term => SortKeyOf(term).Key,
        };

    private string TextOf(int token)
    {
        int number = Token.NumberIn(token);
        var (words, runs) = Token.IsSpelling(token) ? (spellings, partsOfSpellings) : (terms, partsOfTerms);
        return number < words.Length ? words[number] : $"{TextOf(runs[number].Start)} {TextOf(runs[number].Last)}";
    }

    /// <summary>The places of its first terms, as many as fit. A space comes before every letter, so runs sort as their terms do.</summary>
    private (ulong Key, int FreeBits) SortKeyOf(int term)
    {
        bool isSingle = term < terms.Length;
        var (key, freeBits) = isSingle ? (0, 64) : SortKeyOf(Token.NumberIn(partsOfTerms[term].Start));
        int last = isSingle ? term : Token.NumberIn(partsOfTerms[term].Last);
        freeBits -= placeBits;
        return freeBits < 0 ? (key, freeBits) : (key | (ulong)places[last] << freeBits, freeBits);
    }
}
