namespace CorpusPipeline.Statistics;

/// <summary>Finds the terms that tell a body of text from a reference. Each side is given by its tokens.</summary>
internal sealed class Keyness(long tokens, long referenceTokens)
{
    /// <summary>G² passes this by chance once in a thousand, if tokens are independent.</summary>
    public const double Notable = 10.83;

    private const double InPlaceOfZero = 0.5;

    /// <summary>The most telling terms that are more frequent here, and then those that are less so.</summary>
    public static KeyTerm[] Between(Lexis here, Lexis reference, int inEachDirection)
    {
        var counts = new Dictionary<string, (long Here, long There)>(StringComparer.Ordinal);
        foreach (var term in here.Terms)
            counts[term.Term] = (term.Frequency, 0);
        foreach (var term in reference.Terms)
            counts[term.Term] = (counts.GetValueOrDefault(term.Term).Here, term.Frequency);

        var keyness = new Keyness(here.Tokens, reference.Tokens);
        var terms = counts.Select(entry => (entry.Key, entry.Value.Here, entry.Value.There));
        return
        [
            .. keyness.Strongest(terms, sign: 1, inEachDirection),
            .. keyness.Strongest(terms, sign: -1, inEachDirection),
        ];
    }

    /// <summary>A sign of 1 asks for terms that are more frequent here, and −1 for the opposite.</summary>
    public IEnumerable<KeyTerm> Strongest(
        IEnumerable<(string Term, long Here, long There)> terms,
        int sign,
        int count
    ) =>
        terms
            .Where(term => Direction(term.Here, term.There) == sign)
            .Select(term => Describe(term.Term, term.Here, term.There))
            .OrderByDescending(term => term.LogLikelihood)
            .ThenBy(term => term.Term, StringComparer.Ordinal)
            .Take(count);

    private int Direction(long here, long there) =>
        Int128.Sign((Int128)here * referenceTokens - (Int128)there * tokens);

    private KeyTerm Describe(string term, long here, long there)
    {
        double pooledShare = (double)(here + there) / (tokens + referenceTokens);
        double shareHere = Math.Max(here, InPlaceOfZero) / tokens;
        double shareThere = Math.Max(there, InPlaceOfZero) / referenceTokens;
        return new KeyTerm
        {
            Term = term,
            LogLikelihood = Deviance(here, tokens, pooledShare) + Deviance(there, referenceTokens, pooledShare),
            LogRatio = Math.Log2(shareHere / shareThere),
            Frequency = here,
            ReferenceFrequency = there,
        };
    }

    /// <summary>One corpus's two cells of the table.</summary>
    private static double Deviance(long count, long total, double expectedShare) =>
        Cell(count, total * expectedShare) + Cell(total - count, total * (1 - expectedShare));

    private static double Cell(long observed, double expected) =>
        observed == 0 ? 0 : 2 * observed * Math.Log(observed / expected);
}
