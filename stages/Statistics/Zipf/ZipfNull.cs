using System.Numerics;
using MathNet.Numerics;

namespace CorpusPipeline.Statistics;

/// <summary>
/// Tests a spectrum against independent draws from a finite 1/r law. It counts the terms in each octave of frequency.
/// Under that law each rank's frequency is nearly Poisson, which gives the mean and covariance of those counts.
/// </summary>
internal static class ZipfNull
{
    private const int FewestTerms = 30;
    private const double LargestVocabulary = 1e15;

    // An octave of a few terms is far from normal. This variance forgives one term more or less in it.
    private const double Slack = 0.25;

    /// <summary>Null with too few terms.</summary>
    public static NullTest? Test(FrequencySpectrum spectrum)
    {
        if (spectrum.Terms < FewestTerms)
            return null;

        int octaves = OctaveOf(spectrum.Tokens) + 1;
        double vocabulary = VocabularyBehind(spectrum);
        var (expected, covariance) = Moments(vocabulary, spectrum.Tokens, octaves);
        var observed = new double[octaves];
        foreach (var (frequency, terms) in spectrum.Classes)
            observed[OctaveOf(frequency)] += terms;

        // An octave whose count is certain adds nothing to the score, and so no degree of freedom either.
        double degrees = 0;
        for (int octave = 0; octave < octaves; octave++)
            degrees += covariance[octave, octave] / (covariance[octave, octave] + Slack);

        var factor = CholeskyFactor(covariance);
        double[] gaps = IndependentGaps(observed, expected, factor);
        double score = gaps.Dot(gaps);

        // The vocabulary was fitted, so what a slightly different one would explain is taken out.
        if (vocabulary < LargestVocabulary)
        {
            double[] larger = Moments(Math.Ceiling(1.001 * vocabulary), spectrum.Tokens, octaves).Expected;
            double[] change = IndependentGaps(larger, expected, factor);
            score -= Math.Pow(change.Dot(gaps), 2) / Math.Max(change.Dot(change), double.Epsilon);
        }

        return new(SpecialFunctions.GammaUpperRegularized(Math.Max(1, degrees) / 2, Math.Max(0, score) / 2));
    }

    private static int OctaveOf(long frequency) => BitOperations.Log2((ulong)frequency);

    /// <summary>The vocabulary of which so many draws would show as many terms as the corpus has.</summary>
    private static double VocabularyBehind(FrequencySpectrum spectrum)
    {
        double low = spectrum.Terms - 1;
        double high = LargestVocabulary;
        while (high - low > Math.Max(1, 1e-6 * low))
        {
            double middle = Math.Max(low + 1, Math.Floor(Math.Sqrt(low * high)));
            double seen = 0;
            foreach (var (ranks, mean) in Blocks(middle, spectrum.Tokens))
                seen += ranks * (1 - Math.Exp(-mean));
            if (seen < spectrum.Terms - 0.5)
                low = middle;
            else
                high = middle;
        }

        return high;
    }

    /// <summary>Runs of ranks that have nearly the same mean frequency.</summary>
    private static IEnumerable<Block> Blocks(double vocabulary, long tokens)
    {
        double topFrequency = tokens / (SpecialFunctions.DiGamma(vocabulary + 1) + Constants.EulerMascheroni);
        for (double first = 1; first <= vocabulary;)
        {
            // Within a block, the mean moves by less than half of its own Poisson deviation.
            double width = Math.Min(1.0 / 64, 0.5 / Math.Sqrt(topFrequency / first));
            double ranks = Math.Clamp(Math.Floor(width * first), 1, vocabulary - first + 1);
            yield return new(ranks, topFrequency / (first + (ranks - 1) / 2));
            first += ranks;
        }
    }

    /// <summary>Of the number of terms in each octave. Only the covariance's lower triangle is filled.</summary>
    private static (double[] Expected, double[,] Covariance) Moments(double vocabulary, long tokens, int octaves)
    {
        var expected = new double[octaves];
        var covariance = new double[octaves, octaves];
        var chances = new double[octaves];
        foreach (var (ranks, mean) in Blocks(vocabulary, tokens))
        {
            double fromHere = AtLeast(1, mean);
            for (int octave = 0; octave < octaves && fromHere > 0; octave++)
            {
                double fromNext = AtLeast(Math.ScaleB(2, octave), mean);
                chances[octave] = fromHere - fromNext;
                fromHere = fromNext;
                expected[octave] += ranks * chances[octave];
                covariance[octave, octave] += ranks * chances[octave];
                for (int lower = 0; lower <= octave; lower++)
                    covariance[octave, lower] -= ranks * chances[octave] * chances[lower];
            }
        }

        return (expected, covariance);
    }

    /// <summary>The chance that a Poisson count with this mean reaches a frequency.</summary>
    private static double AtLeast(double frequency, double mean)
    {
        double reach = 8 * Math.Sqrt(mean) + 16;
        if (Math.Abs(frequency - mean) > reach)
            return frequency < mean ? 1 : 0;
        return SpecialFunctions.GammaLowerRegularized(frequency, mean);
    }

    /// <summary>Of the covariance with its slack.</summary>
    private static double[,] CholeskyFactor(double[,] covariance)
    {
        int size = covariance.GetLength(0);
        var factor = new double[size, size];
        for (int row = 0; row < size; row++)
        {
            for (int column = 0; column <= row; column++)
            {
                double rest = covariance[row, column];
                for (int earlier = 0; earlier < column; earlier++)
                    rest -= factor[row, earlier] * factor[column, earlier];
                factor[row, column] = row == column ? Math.Sqrt(rest + Slack) : rest / factor[column, column];
            }
        }

        return factor;
    }

    /// <summary>The gaps in the octaves, turned into independent ones of variance 1.</summary>
    private static double[] IndependentGaps(double[] counts, double[] expected, double[,] factor)
    {
        var gaps = new double[counts.Length];
        for (int row = 0; row < gaps.Length; row++)
        {
            gaps[row] = counts[row] - expected[row];
            for (int earlier = 0; earlier < row; earlier++)
                gaps[row] -= factor[row, earlier] * gaps[earlier];
            gaps[row] /= factor[row, row];
        }

        return gaps;
    }

    private readonly record struct Block(double Ranks, double Mean);
}
