using CorpusPipeline.Generation;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace CorpusPipeline.Calibration;

/// <summary>
/// The share of documents that hold the term of each rank. The head is the corpus's own. The tail is a power law with
/// a bend, fitted to how many terms are in 1, 2, … 11 documents. It runs on past the terms seen, so the vocabulary can
/// grow, and bends once more where they end.
/// </summary>
internal sealed class DocumentShareLaw
{
    // A term in this many documents has a share that is known to within a third. It belongs to the head.
    private const int LeastInHead = 12;

    // The bend lies at the last term in this many documents, which leaves counts on both sides to fix each exponent.
    private const int LeastBeforeBend = 3;

    // In very large corpora of English, frequency falls with this power of the rank, once a core vocabulary of this many
    // words has been passed (Gerlach and Altmann, Physical Review X 3, 021006).
    private const double UsualExponent = 1.77;
    private const double CoreVocabulary = 7873;

    // The law may steepen by so many times what it has been seen to. One that is straight stays so.
    private const double MostFurtherBend = 2;

    // The first ranks are each a class. After them a class spans a tenth of its first rank, so 200 reach rank 2³¹.
    private const int SingleRanks = 32;
    private const double Growth = 0.1;

    // A tail needs this many terms, and is dropped if it misses the corpus's own vocabulary by more than this share.
    private const int FewestRareTerms = 10;
    private const double LargestMisfit = 0.1;

    // These only keep the search among numbers that can be computed.
    private const double LeastExponent = 0.1;
    private const double GreatestExponent = 8;
    private const double LargestLogScale = 10;
    private const double GreatestShare = 0.999;

    private readonly long[] frequencies;
    private readonly long documents;
    private readonly int headSize;
    private readonly double logBend;
    private readonly (int First, int Size, double OwnShare)[] classes;

    /// <param name="frequencies">Document frequencies, falling.</param>
    /// <param name="documents">D.</param>
    public DocumentShareLaw(long[] frequencies, long documents)
    {
        this.frequencies = frequencies;
        this.documents = documents;
        headSize = Math.Max(1, frequencies.Count(frequency => frequency >= LeastInHead));
        logBend = Math.Log(
            Math.Max(headSize + 1.0, frequencies.Count(frequency => frequency >= LeastBeforeBend)) / headSize
        );
        classes = [.. Cut(int.MaxValue)];
    }

    /// <summary>False leaves out the second bend.</summary>
    public bool BendsPastSeen { get; init; } = true;

    /// <summary>
    /// Where rare terms follow no power law, as when all documents are copies, the vocabulary is the corpus's own and
    /// does not grow.
    /// </summary>
    public RankClass[] Fit()
    {
        if (frequencies.Length - headSize >= FewestRareTerms && FitTail() is { } open)
        {
            double expected = TwinParameters.ExpectedVocabulary(open, documents);
            if (Math.Abs(expected / frequencies.Length - 1) <= LargestMisfit)
                return open;
        }

        return [.. Cut(frequencies.Length).Select(ranks => new RankClass(ranks.Size, ranks.OwnShare, WordLength: 1))];
    }

    private IEnumerable<(int First, int Size, double OwnShare)> Cut(int rankCount)
    {
        for (int first = 0; first < rankCount;)
        {
            int size = Math.Min(rankCount - first, first < SingleRanks ? 1 : (int)(Growth * first));
            double holders = frequencies.Skip(first).Take(size).Sum();
            yield return (first, size, holders / size / documents);
            first += size;
        }
    }

    private RankClass[]? FitTail()
    {
        var seen = new double[LeastInHead + 1];
        foreach (long frequency in frequencies)
            seen[Math.Min(frequency, LeastInHead)]++;

        try
        {
            var loss = ObjectiveFunction.Value(tail => Misfit(Classes(tail), seen));
            var usualTail = Vector<double>.Build.Dense([0, 1.2, 1.5]);
            var firstSteps = Vector<double>.Build.Dense(usualTail.Count, 0.3);
            var least = NelderMeadSimplex.Minimum(
                loss,
                usualTail,
                firstSteps,
                convergenceTolerance: 1e-7,
                maximumIterations: 2000
            );
            return Classes(least.MinimizingPoint);
        }
        catch (MaximumIterationsException)
        {
            return null;
        }
    }

    /// <summary>The tail is the logarithm of a scale, and the exponents before and after the bend.</summary>
    private RankClass[] Classes(Vector<double> tail)
    {
        double before = Math.Clamp(tail[1], LeastExponent, GreatestExponent);
        double after = Math.Clamp(tail[2], LeastExponent, GreatestExponent);
        double steepening = BendsPastSeen ? SteepeningPastSeen(before, after) : 0;
        double logLastSeen = Math.Log((double)frequencies.Length / headSize);
        double scale = Math.Exp(Math.Clamp(tail[0], -LargestLogScale, LargestLogScale));
        double shareAtStart = (double)Math.Min(LeastInHead, frequencies[0]) / documents * scale;
        return Array.ConvertAll(classes, ranks =>
        {
            if (ranks.First + ranks.Size <= headSize)
                return new RankClass(ranks.Size, ranks.OwnShare, WordLength: 1);

            double logRank = Math.Log(Math.Max(1, (ranks.First + ranks.Size / 2.0) / headSize));
            double fall = before * Math.Min(logRank, logBend) + after * Math.Max(0, logRank - logBend);
            fall += steepening * Math.Max(0, logRank - logLastSeen);
            return new RankClass(ranks.Size, Math.Min(GreatestShare, shareAtStart * Math.Exp(-fall)), WordLength: 1);
        });
    }

    /// <summary>
    /// A small corpus has not left the core vocabulary, where the law is flatter than it will be. So the exponent of the
    /// unseen ranks is shrunk towards the usual one, the more the fewer terms have been seen.
    /// </summary>
    private double SteepeningPastSeen(double before, double after)
    {
        double weightOfUsual = CoreVocabulary / (CoreVocabulary + frequencies.Length);
        double towardsUsual = weightOfUsual * (UsualExponent - after);
        return Math.Max(0, Math.Min(towardsUsual, MostFurtherBend * (after - before)));
    }

    /// <summary>
    /// The Poisson deviance of the numbers of terms in each count of documents. The last count stands for all higher
    /// ones.
    /// </summary>
    private double Misfit(RankClass[] law, double[] seen)
    {
        var expected = new double[seen.Length];
        foreach (var (size, share, _) in law)
        {
            double atLeast = 1 - Math.Pow(1 - share, documents);
            for (int holders = 1; holders < LeastInHead; holders++)
            {
                double chance = Binomial(holders, share);
                expected[holders] += size * chance;
                atLeast -= chance;
            }

            // For very rare terms the difference is only rounding error.
            expected[LeastInHead] += share * documents < 0.1 ? 0 : size * atLeast;
        }

        // The search stops on a relative change, so the loss must stay away from 0.
        return 1 + seen.Zip(expected, Deviance).Sum();

        static double Deviance(double count, double mean) =>
            mean - count + (count > 0 ? count * Math.Log(count / (mean + 1e-9)) : 0);
    }

    private double Binomial(int holders, double share)
    {
        double logWays =
            SpecialFunctions.GammaLn(documents + 1)
            - SpecialFunctions.GammaLn(documents - holders + 1)
            - SpecialFunctions.FactorialLn(holders);
        return Math.Exp(logWays + holders * Math.Log(share) + (documents - holders) * Math.Log(1 - share));
    }
}
