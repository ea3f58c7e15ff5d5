using CorpusPipeline.Generation;
using MathNet.Numerics.Distributions;

namespace CorpusPipeline.Calibration;

/// <summary>
/// A corpus's terms are put in classes by the documents that they were seen in, but a twin's term of any rare class may come
/// out in one document, or two, or three. That blurs the rise of repeats with rank, and the rarest terms repeat too much.
/// Richardson and Lucy's deconvolution finds margins that give the corpus's after the blurring.
/// </summary>
internal sealed class RareRepeats
{
    public const int MostHolders = 11;

    // Further rounds would begin to fit noise.
    private const int Rounds = 10;

    // By the number of documents that hold a term: the pairs of document and term, and those with a count above 1.
    private readonly double[] pairs = new double[MostHolders + 1];
    private readonly double[] repeated = new double[MostHolders + 1];

    public void Add(long holders, int count)
    {
        if (holders > MostHolders)
            return;
        pairs[holders]++;
        repeated[holders] += count > 1 ? 1 : 0;
    }

    /// <summary>For each pool, the factor on its repeats.</summary>
    /// <param name="classes">The twin's.</param>
    /// <param name="poolOfClass">Their pools.</param>
    /// <param name="sharesRepeated">For each pool, as the corpus has it.</param>
    /// <param name="documents">The corpus's.</param>
    public double[] Factors(RankClass[] classes, int[] poolOfClass, double[] sharesRepeated, long documents)
    {
        // For each pool, the pairs that it is expected to make with each number of holders, and in all.
        double[][] expected = Array.ConvertAll(sharesRepeated, _ => new double[MostHolders + 1]);
        var inAll = new double[sharesRepeated.Length];
        foreach (var (ranks, pool) in classes.Zip(poolOfClass))
        {
            inAll[pool] += ranks.Size * ranks.DocumentShare * documents;
            for (int holders = 1; holders <= MostHolders; holders++)
                expected[pool][holders] +=
                    holders * (double)ranks.Size * Binomial.PMF(ranks.DocumentShare, (int)documents, holders);
        }

        double[] factors = Array.ConvertAll(sharesRepeated, _ => 1.0);
        for (int round = 0; round < Rounds; round++)
        {
            double[] shortfalls = [.. Enumerable.Range(0, MostHolders + 1).Select(ShortfallAt)];
            for (int pool = 0; pool < factors.Length; pool++)
                factors[pool] *=
                    1 + expected[pool].Zip(shortfalls, (own, shortfall) => own * shortfall).Sum() / inAll[pool];
        }

        return factors;

        double ShortfallAt(int holders)
        {
            double all = expected.Sum(pool => pool[holders]);
            double share =
                all == 0
                    ? 0
                    : expected.Select((own, pool) => own[holders] * sharesRepeated[pool] * factors[pool]).Sum() / all;
            return (repeated[holders] + Margins.PriorPairs) / (share * pairs[holders] + Margins.PriorPairs) - 1;
        }
    }
}
