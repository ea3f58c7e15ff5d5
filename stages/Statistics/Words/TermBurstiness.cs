namespace CorpusPipeline.Statistics;

/// <summary>A term with its residual IDF.</summary>
internal sealed record BurstyTerm(TermCount Count, double ExpectedHolders, double ResidualIdf);

/// <summary>
/// Church and Gale's residual IDF: the binary logarithm of the documents that would hold a term if its tokens fell at
/// random, over those that do. Chance here follows the documents' real lengths.
/// </summary>
internal sealed class TermBurstiness
{
    private const int FewestHolders = 5;

    // Documents whose lengths are within 2% of each other count as equally long.
    private const int StepsOfLogLength = 50;

    private readonly MeasuredVocabulary vocabulary;
    private readonly long[] frequencies;
    private readonly long[] holders;
    private readonly Dictionary<long, double> expectedHolders;

    public TermBurstiness(MeasuredVocabulary vocabulary, Measurement corpus)
    {
        this.vocabulary = vocabulary;
        frequencies = corpus.Totals.Frequencies;
        holders = corpus.Totals.DocumentFrequencies;
        var alike = corpus.Lengths.Counts.GroupBy(count => (int)(StepsOfLogLength * Math.Log(count.Length)));
        var steps = alike.Select(Summarise).ToList();
        expectedHolders = corpus.Spectrum.Classes.ToDictionary(
            entry => entry.Frequency,
            entry => steps.Sum(step => step.Documents * (1 - Math.Exp(entry.Frequency * step.LogChanceOfMiss)))
        );

        (double Documents, double LogChanceOfMiss) Summarise(IEnumerable<(long Length, long Documents)> counts)
        {
            double documents = counts.Sum(count => count.Documents);
            double length = counts.Sum(count => count.Length * count.Documents) / documents;
            return (documents, Math.Log(1 - length / corpus.Spectrum.Tokens));
        }
    }

    /// <summary>Every term, the most frequent first.</summary>
    public IEnumerable<BurstyTerm> All => Enumerable.Range(0, frequencies.Length).Select(Describe);

    private IEnumerable<int> Widespread =>
        Enumerable.Range(0, holders.Length).Where(term => holders[term] >= FewestHolders);

    public IEnumerable<BurstyTerm> Most(int count) =>
        Widespread.Where(term => ResidualIdf(term) > 0).OrderByDescending(ResidualIdf).Take(count).Select(Describe);

    /// <summary>None of them is among as many of the <see cref="Most"/> bursty.</summary>
    public IEnumerable<BurstyTerm> Least(int count)
    {
        int others = Widespread.Count() - Most(count).Count();
        return Widespread.OrderBy(ResidualIdf).Take(Math.Min(count, others)).Select(Describe);
    }

    private double ResidualIdf(int term) => Math.Log2(expectedHolders[frequencies[term]] / holders[term]);

    private BurstyTerm Describe(int term) =>
        new(vocabulary[term], expectedHolders[frequencies[term]], ResidualIdf(term));
}
