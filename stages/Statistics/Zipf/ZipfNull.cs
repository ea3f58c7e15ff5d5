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
        double[] gaps = Array.ConvertAll(expected, terms => -terms);
        foreach (var (frequency, terms) in spectrum.Classes)
            gaps[OctaveOf(frequency)] += terms;

        // An octave whose count is certain adds nothing to the score, and so no degree of freedom either.
        double degrees = Enumerable.Range(0, octaves).Sum(octave => ShareOfChance(covariance[octave, octave]));
        var whiten = Whitener(covariance);
        gaps = whiten(gaps);
        double score = Dot(gaps, gaps);

        // The vocabulary was fitted, so what a slightly different one would explain is taken out.
        if (vocabulary < LargestVocabulary)
        {
            double[] larger = Moments(Math.Ceiling(1.001 * vocabulary), spectrum.Tokens, octaves).Expected;
            double[] change = whiten([.. larger.Zip(expected, (after, before) => after - before)]);
            score -= Math.Pow(Dot(change, gaps), 2) / Math.Max(Dot(change, change), double.Epsilon);
        }

        return new(SpecialFunctions.GammaUpperRegularized(Math.Max(1, degrees) / 2, Math.Max(0, score) / 2));

        static double ShareOfChance(double variance) => variance / (variance + Slack);
    }

    private static int OctaveOf(long frequency) => BitOperations.Log2((ulong)frequency);

    private static double Dot(double[] left, double[] right) => left.Zip(right, (a, b) => a * b).Sum();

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
    private static IEnumerable<(double Ranks, double Mean)> Blocks(double vocabulary, long tokens)
    {
        double topFrequency = tokens / (SpecialFunctions.DiGamma(vocabulary + 1) + Constants.EulerMascheroni);
        for (double first = 1; first <= vocabulary;)
        {
            // Within a block, the mean moves by less than half of its own Poisson deviation.
            double width = Math.Min(1.0 / 64, 0.5 / Math.Sqrt(topFrequency / first));
            double ranks = Math.Clamp(Math.Floor(width * first), 1, vocabulary - first + 1);
            yield return (ranks, topFrequency / (first + (ranks - 1) / 2));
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

    /// <summary>Turns gaps in the octaves into independent ones of variance 1, by the covariance's Cholesky factor.</summary>
    private static Func<double[], double[]> Whitener(double[,] covariance)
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

        return gaps =>
        {
            double[] white = [.. gaps];
            for (int row = 0; row < size; row++)
            {
                for (int earlier = 0; earlier < row; earlier++)
                    white[row] -= factor[row, earlier] * white[earlier];
                white[row] /= factor[row, row];
            }

            return white;
        };
    }
}
