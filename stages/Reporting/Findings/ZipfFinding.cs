using CorpusPipeline.Wording;

namespace CorpusPipeline.Reporting;

/// <summary>What is said of Zipf's law in a corpus, on the page and in the terminal.</summary>
internal static class ZipfFinding
{
    /// <summary>Null where there are too few terms to say anything.</summary>
    public static string? Of(CorpusStatistics figures)
    {
        const string Draws = "independent draws from a 1/r law with a finite vocabulary";
        if (figures.ZipfAgainstNull is not { } test)
            return null;

        string p = Estimate.OfP(test.P);
        if (test.Verdict == NullVerdict.Differs)
            return $"Term frequencies differ from Zipf's law, taken as {Draws} ({p}). {OfExponents(figures)}".TrimEnd();
        return $"Term frequencies are consistent with Zipf's law: they cannot be told from {Draws} ({p}). "
            + "A finite vocabulary bends the curve, so a fitted exponent α need not be 2.";
    }

    /// <summary>The same without the tests of other laws, and so with an exponent only where two power laws won them.</summary>
    public static string? InBrief(CorpusStatistics figures)
    {
        if (figures.ZipfAgainstNull is not { } test)
            return null;
        string verb = test.Verdict == NullVerdict.Differs ? "differ from" : "are consistent with";
        string finding = $"Term frequencies {verb} Zipf's law ({Estimate.OfP(test.P)}).";
        if (!LeadsWithRegimes(figures))
            return finding;
        return $"{finding} Two power laws fit them better than one, with α = {Estimator.RareAlpha.Of(figures)} "
            + $"for rare terms and {Estimator.CommonAlpha.Of(figures)} for common ones.";
    }

    /// <summary>Whether two power laws are the figures to quote.</summary>
    public static bool LeadsWithRegimes(CorpusStatistics figures) =>
        figures.ZipfRegimes is { FitBest: true } && figures.ZipfAgainstNull?.Verdict != NullVerdict.Consistent;

    private static string? OfExponents(CorpusStatistics figures)
    {
        var regimes = figures.ZipfRegimes;
        if (regimes is { FitBest: true })
        {
            return "They follow two power laws better than one. The exponent α is "
                + $"{Estimator.RareAlpha.Of(figures)} below a bend at a frequency of {Show.Count(regimes.Bend)}, and "
                + $"{Estimator.CommonAlpha.Of(figures)} from there on. "
                + $"{Rivals(regimes.AgainstExponential, regimes.AgainstLognormal)}.";
        }

        if (regimes?.AgainstLognormal.Verdict == LawVerdict.Worse)
            return $"A lognormal fits them better than power laws do. {OfOnePowerLaw(figures)}".TrimEnd();
        return OfOnePowerLaw(figures);
    }

    private static string? OfOnePowerLaw(CorpusStatistics figures)
    {
        if (figures is not { ZipfAgainstExponential: { } exponential, ZipfAgainstLognormal: { } lognormal })
            return null;
        string doubt = exponential.Verdict == LawVerdict.Better ? "" : ", so this α is no evidence of a power law";
        return $"The best power law for them has the exponent α = {Estimator.ZipfAlpha.Of(figures)}. "
            + $"It covers the {Show.Count(figures.ZipfTailTerms)} terms with a frequency of "
            + $"{Show.Count(figures.ZipfXMin)} or more. {Rivals(exponential, lognormal)}{doubt}.";
    }

    private static string Rivals(LawTest exponential, LawTest lognormal)
    {
        if (exponential.Verdict == lognormal.Verdict)
            return $"That fit is {Relation(exponential)} an exponential or a lognormal";
        string conjunction = exponential.Verdict == LawVerdict.Better ? "but" : "and";
        return $"That fit is {Relation(exponential)} an exponential, {conjunction} {Relation(lognormal)} a lognormal";
    }

    private static string Relation(LawTest test) =>
        test.Verdict switch
        {
            LawVerdict.Better => "better than",
            LawVerdict.Worse => "worse than",
            _ => "not clearly better or worse than",
        };
}
