using MathNet.Numerics;

namespace CorpusPipeline.Statistics;

/// <summary>
/// The growth of the vocabulary, averaged over all orders of the documents. It is exact: m random documents of D all
/// miss a term that d documents hold with chance C(D − d, m) / C(D, m).
/// </summary>
internal static class GrowthInRandomOrder
{
    private const int PointsPerDecade = 20;
    private const double NegligibleChance = 1e-13;

    // Further apart than this, two document frequencies are bridged by factorials, and otherwise factor by factor,
    // which keeps more digits.
    private const int LongestProduct = 64;

    /// <param name="holders">How many terms have each document frequency.</param>
    /// <param name="documents">D.</param>
    /// <param name="tokens">The tokens of all documents.</param>
    public static GrowthCurve Of(FrequencySpectrum holders, long documents, long tokens)
    {
        var points = LogBins
            .EvenlySpaced(documents, PointsPerDecade)
            .Select(read => new Point((double)read * tokens / documents, ExpectedTerms(holders, documents, read)));
        return new GrowthCurve([.. points], IsAlongText: false);
    }

    /// <summary>The exponent through the points at which so many documents are read. Null with too few points.</summary>
    public static double? ExponentAt(IEnumerable<long> reads, FrequencySpectrum holders, long documents) =>
        FittedLine.Through([.. reads.Select(read => new Point(read, ExpectedTerms(holders, documents, read)))])?.Slope;

    private static double ExpectedTerms(FrequencySpectrum holders, long documents, long read)
    {
        double missed = 0;
        double chanceOfMiss = 1;
        long reached = 0;
        for (int index = holders.Classes.Count - 1; index >= 0 && chanceOfMiss > NegligibleChance; index--)
        {
            var (holding, terms) = holders.Classes[index];
            if (holding > documents - read)
                break;
            chanceOfMiss *= FallingRatio(documents - read - reached, documents - reached, factors: holding - reached);
            reached = holding;
            missed += terms * chanceOfMiss;
        }

        return holders.Terms - missed;
    }

    /// <summary>a/b × (a − 1)/(b − 1) × …, with so many factors.</summary>
    private static double FallingRatio(double a, double b, long factors)
    {
        if (factors > LongestProduct)
            return Math.Exp(LogFalling(a, factors) - LogFalling(b, factors));

        double product = 1;
        for (int i = 0; i < factors; i++)
            product *= (a - i) / (b - i);
        return product;
    }

    private static double LogFalling(double from, long factors) =>
        SpecialFunctions.GammaLn(from + 1) - SpecialFunctions.GammaLn(from - factors + 1);
}
