using CorpusPipeline.Generation;
using MathNet.Numerics;

namespace CorpusPipeline.Calibration;

/// <summary>
/// A corpus shows only some of the terms that could have been drawn. Simulating with just those makes documents a
/// little more alike, which the fit would answer with too large a z.
/// </summary>
internal static class DrawableVocabulary
{
    private const double MostPerTermSeen = 4;
    private const int RanksAveraged = 1000;

    /// <summary>The vocabulary of which so many draws from 1/r show so many terms.</summary>
    public static int Behind(int termsSeen, long tokens)
    {
        double low = termsSeen;
        double high = Math.Min(MostPerTermSeen * termsSeen, DynamicRanking.MostTerms);
        while (high - low > 1)
        {
            double middle = (low + high) / 2;
            if (ExpectedSeen(middle, tokens) < termsSeen)
                low = middle;
            else
                high = middle;
        }

        return (int)low;
    }

    /// <summary>
    /// Rank r is seen with chance 1 − exp(−tokens / (r H)). This averages that over evenly spaced ranks.
    /// </summary>
    private static double ExpectedSeen(double vocabulary, long tokens)
    {
        double harmonic = Math.Log(vocabulary) + Constants.EulerMascheroni;
        var ranks = Enumerable.Range(0, RanksAveraged).Select(step => (step + 0.5) / RanksAveraged * vocabulary);
        return vocabulary * ranks.Average(rank => 1 - Math.Exp(-tokens / (rank * harmonic)));
    }
}
