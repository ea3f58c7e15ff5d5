using MathNet.Numerics.Distributions;

namespace CorpusPipeline.Statistics;

/// <summary>A term's occurrences on one side, the documents there that hold it, and its word there if that is known.</summary>
internal readonly record struct Usage(long Frequency, long Holders, string? Word = null)
{
    /// <summary>The units of chance there that hold it. They need only be counted up to the fewest that a test asks for.</summary>
    public long Units { get; init; } = Holders;
}

/// <summary>A term on both sides. <c>Pooled</c> is of the two together.</summary>
internal readonly record struct Candidate(string Term, Usage Here, Usage There, TermScatter Pooled);

/// <summary>
/// Finds the terms that tell a body of text from a reference. Dunning's G² takes tokens to be independent, so it is
/// divided by the term's dispersion: how much more its counts vary between units than independent tokens would.
/// </summary>
internal sealed class Keyness(long tokens, long referenceTokens, LengthScatter pooled)
{
    public const double FalseDiscoveryRate = 0.05;

    /// <summary>The fewest units of chance on a side, and the fewest that hold a term on the side that it marks.</summary>
    public const int FewestOnEachSide = 3;

    private const double InPlaceOfZero = 0.5;

    // Below this, even a single test would not pass at 0.05.
    private const double LeastScore = 3.84;

    /// <summary>Whether this side has documents. If one has none, the scatter is of the other alone.</summary>
    public bool HasDocumentsHere { get; init; } = true;

    public bool HasDocumentsThere { get; init; } = true;

    /// <summary>All key terms in both directions, the greatest G² first, and how many terms were tested.</summary>
    public static (KeyTerm[] Found, int Tested) Between(MeasuredVocabulary here, MeasuredVocabulary reference)
    {
        var (ours, theirs) = (here.Scatter, reference.Scatter);
        if (Math.Min(ours.OfLengths.Units, theirs.OfLengths.Units) < FewestOnEachSide)
            return ([], 0);

        List<Candidate> testable = [.. TestableTermsOf(here, reference)];
        var keyness = new Keyness(here.Tokens, reference.Tokens, ours.OfLengths + theirs.OfLengths);
        return ([.. keyness.Survivors(testable, testable.Count)], testable.Count);
    }

    public bool IsMoreFrequentHere(Candidate term) =>
        (Int128)term.Here.Frequency * referenceTokens > (Int128)term.There.Frequency * tokens;

    /// <summary>Those that pass Benjamini and Hochberg's rule among so many tests, the greatest G² first.</summary>
    public IEnumerable<KeyTerm> Survivors(IEnumerable<Candidate> candidates, double tests)
    {
        var ranked = candidates
            .Where(term => term.Pooled.IsTestable && HoldersOnItsSide(term) >= FewestOnEachSide)
            .Select(term => (Candidate: term, Score: LogLikelihood(term) / Dispersion(term)))
            .Where(term => term.Score >= LeastScore)
            .OrderByDescending(term => term.Score)
            .ToList();

        var adjusted = new double[ranked.Count];
        double leastBelow = 1;
        for (int rank = ranked.Count; rank > 0; rank--)
        {
            leastBelow = Math.Min(leastBelow, ChanceOf(ranked[rank - 1].Score) * tests / rank);
            adjusted[rank - 1] = leastBelow;
        }

        var passing = adjusted.TakeWhile(p => p <= FalseDiscoveryRate);
        var survivors = ranked.Zip(passing, (term, p) => Describe(term.Candidate, p));
        return survivors
            .OrderByDescending(term => term.LogLikelihood)
            .ThenBy(term => term.Term, StringComparer.Ordinal);
    }

    /// <summary>Most terms are too rare to test, so only the others are described.</summary>
    private static IEnumerable<Candidate> TestableTermsOf(MeasuredVocabulary here, MeasuredVocabulary reference)
    {
        var (ours, theirs) = (here.Scatter, reference.Scatter);
        var isShared = new bool[reference.Count];
        for (int id = 0; id < here.Count; id++)
        {
            string term = here.TermOf(id);
            if (reference.IdOf(term) is { } other)
            {
                isShared[other] = true;
                if (ours[id] + theirs[other] is { IsTestable: true } pooled)
                    yield return new(term, here.UsageOf(id), reference.UsageOf(other), pooled);
            }
            else if (ours[id].IsTestable)
            {
                yield return new(term, here.UsageOf(id), There: default, ours[id]);
            }
        }

        for (int id = 0; id < reference.Count; id++)
        {
            if (!isShared[id] && theirs[id].IsTestable)
                yield return new(reference.TermOf(id), Here: default, reference.UsageOf(id), theirs[id]);
        }
    }

    private long HoldersOnItsSide(Candidate term) => IsMoreFrequentHere(term) ? term.Here.Units : term.There.Units;

    private long DegreesOfFreedom =>
        HasDocumentsHere || HasDocumentsThere ? pooled.Units - 1 : Math.Min(tokens + referenceTokens, 100_000);

    /// <summary>The dispersion is estimated from the units, so the score's root follows Student's law.</summary>
    private double ChanceOf(double score) => 2 * StudentT.CDF(0, 1, DegreesOfFreedom, -Math.Sqrt(score));

    private double ShareOf(Candidate term) =>
        (double)(term.Here.Frequency + term.There.Frequency) / (tokens + referenceTokens);

    /// <summary>A side without documents counts as independent tokens. The smaller side weighs more, as it varies more.</summary>
    private double Dispersion(Candidate term)
    {
        double all = tokens + referenceTokens;
        if (HasDocumentsHere && HasDocumentsThere)
            return DispersionAround(ShareOf(term), all, term.Pooled);

        double here = HasDocumentsHere
            ? DispersionAround((double)term.Here.Frequency / tokens, tokens, term.Pooled)
            : 1;
        double there = HasDocumentsThere
            ? DispersionAround((double)term.There.Frequency / referenceTokens, referenceTokens, term.Pooled)
            : 1;
        return (here * referenceTokens + there * tokens) / all;
    }

    /// <summary>Σ (count − share × length)² over what independent tokens would give, and at least 1.</summary>
    private double DispersionAround(double share, double allTokens, TermScatter term)
    {
        double seen = term.Squares - 2 * share * term.WithLengths + share * share * pooled.Squares;
        double ifIndependent = allTokens * share * (1 - share);
        return seen > ifIndependent ? seen / ifIndependent : 1;
    }

    private double LogLikelihood(Candidate term) =>
        Deviance(term.Here.Frequency, tokens, ShareOf(term))
        + Deviance(term.There.Frequency, referenceTokens, ShareOf(term));

    private KeyTerm Describe(Candidate term, double adjustedP)
    {
        double shareHere = Math.Max(term.Here.Frequency, InPlaceOfZero) / tokens;
        double shareThere = Math.Max(term.There.Frequency, InPlaceOfZero) / referenceTokens;
        var (marked, other) = IsMoreFrequentHere(term) ? (term.Here, term.There) : (term.There, term.Here);
        return new KeyTerm
        {
            Term = term.Term,
            Word = marked.Word ?? other.Word ?? term.Term,
            LogLikelihood = LogLikelihood(term),
            LogRatio = Math.Log2(shareHere / shareThere),
            Frequency = term.Here.Frequency,
            ReferenceFrequency = term.There.Frequency,
            DocumentFrequency = term.Here.Holders,
            ReferenceDocumentFrequency = term.There.Holders,
            AdjustedP = adjustedP,
        };
    }

    /// <summary>One corpus's two cells of the table.</summary>
    private static double Deviance(long count, long total, double expectedShare) =>
        Cell(count, total * expectedShare) + Cell(total - count, total * (1 - expectedShare));

    private static double Cell(long observed, double expected) =>
        observed == 0 ? 0 : 2 * observed * Math.Log(observed / expected);
}
