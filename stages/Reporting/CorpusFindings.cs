using CorpusPipeline.Statistics;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Reporting;

/// <summary>
/// What the report says of the corpus itself. Each sentence follows from a figure and a threshold in the method page.
/// </summary>
internal sealed class CorpusFindings(Measurement corpus)
{
    private const double CloseKs = 0.05,
        AlmostLinear = 0.95;
    private const int FewDocuments = 1000,
        FewestForLengthLaw = 30;

    // A sample's KS distance from its own law stays below this over √D 19 times in 20.
    private const double KsByChance = 1.36;

    private readonly CorpusStatistics figures = corpus.Statistics;

    public IEnumerable<string> All() =>
        new[] { Size(), Lengths(), Zipf(), Growth(), Heaps(), Repeats(), Similarity() }.OfType<string>();

    private string Size()
    {
        string caution =
            figures.Documents < FewDocuments ? " With so few documents, estimates that rest on them are rough." : "";
        return $"The corpus has {Show.Count(figures.Documents, "document")} with terms, "
            + $"{Show.Count(figures.Tokens, "token")} "
            + $"and {Show.Count(figures.VocabularySize, "distinct term")}.{caution}";
    }

    private string Lengths()
    {
        if (figures.Documents == 1)
            return "One document shows nothing about the spread of lengths or about similarity.";
        if (figures.LengthVariance == 0)
            return $"Every document has {Show.Count((long)figures.MeanLength, "token")}.";

        string mean = $"Lengths average {Show.Number(figures.MeanLength)} tokens";
        string law =
            "a lognormal law, in which their logarithms lie on a bell curve "
            + $"(the largest gap in cumulative share, the KS distance, is {Show.Number(figures.LengthKs)})";
        bool isClose = figures.LengthKs <= CloseKs;
        bool couldBeChance = figures.LengthKs <= KsByChance / Math.Sqrt(figures.Documents);
        if (figures.Documents < FewestForLengthLaw || (!isClose && couldBeChance))
            return $"{mean}. There are too few documents to tell whether they follow a lognormal law.";
        return isClose ? $"{mean} and are close to {law}." : $"{mean} and are not close to {law}.";
    }

    private string? Zipf() =>
        figures.ZipfAlpha is { } alpha
            ? $"From a frequency of {Show.Count(figures.ZipfXMin)} up, the power law that best fits the "
                + $"terms' frequencies has exponent α = {Show.Number(alpha)}. Zipf's law says 2."
            : null;

    private string? Growth() =>
        figures.GrowthBeta is { } beta
            ? $"The vocabulary grows as the tokens read to the power β = {Show.Number(beta)}: "
                + $"twice the text has {Show.Percent(Math.Pow(2, beta) - 1)} more distinct terms."
            : null;

    private string? Heaps()
    {
        if (figures.HeapsBeta is not { } beta)
            return null;
        string reading =
            beta < AlmostLinear
                ? "That is less than linear, as Heaps' law says."
                : "Heaps' law, which says clearly less than 1, does not show.";
        return "In the longer half of the documents, "
            + $"distinct terms grow with length to the power β = {Show.Number(beta)}. {reading}";
    }

    private string? Repeats()
    {
        if (figures is { Documents: 1, RepeatRate: not null })
            return null;
        if (figures.RepeatRate is not { } rate)
            return $"The repeat rate of rare terms cannot be measured: {figures.NoRepeatRateReason}. "
                + "A larger --rare-share takes in more frequent terms.";

        double seenOnce = (double)corpus.Burstiness.RareTermsSeenOnce / corpus.Burstiness.Rare.Present;
        string caution =
            seenOnce > 0.5
                ? $" In {Show.Percent(seenOnce)} of cases it could not, since the whole corpus has it only once."
                : "";
        return $"A rare term that appears in a document appears there again {Show.Percent(rate)} of the time.{caution}";
    }

    private string? Similarity()
    {
        if (figures.MeanSimilarity is not { } mean)
            return null;
        string sample = figures.SimilarityExact
            ? ""
            : $" The histogram comes from a sample of {Show.Count(figures.SimilarityDocuments)} documents.";
        return "The mean similarity of two documents, the cosine of their term counts, "
            + $"is {Show.Number(mean)}.{sample}";
    }
}
