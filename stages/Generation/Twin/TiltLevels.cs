using MathNet.Numerics.Distributions;

namespace CorpusPipeline.Generation;

/// <summary>A class of ranks as one band and tilt level draws from it.</summary>
/// <param name="First">Its first rank.</param>
/// <param name="Size">Its ranks.</param>
/// <param name="Topics">How many parts it is cut into.</param>
/// <param name="LogStickiness">The mean logarithm of a term's weight for repeats.</param>
/// <param name="Spread">Its standard deviation.</param>
/// <param name="OfTerm">The weight of the term's own random effect in that.</param>
/// <param name="OfDocument">That of the effect which each document draws anew. The squares of the two add up to 1.</param>
internal readonly record struct DrawnClass(
    int First,
    int Size,
    int Topics,
    float LogStickiness,
    float Spread,
    float OfTerm,
    float OfDocument
);

/// <summary>
/// Some documents prefer common terms and some rare ones. Over all levels, each class keeps its band's weight and
/// stickiness.
/// </summary>
internal static class TiltLevels
{
    public const int Count = 8;

    private const double UsualPersistence = 0.2;

    // How much each level prefers rare terms: equally likely slices of the normal law.
    private static readonly double[] Levels =
    [
        .. Enumerable.Range(0, Count).Select(level => Normal.InvCDF(0, 1, (level + 0.5) / Count)),
    ];

    /// <summary>For each band, what each of its levels draws from.</summary>
    public static (AliasTable Law, DrawnClass[] Classes)[][] LayOut(TwinParameters twin, double[] rarity)
    {
        double[][] tiltsOfDraws = Tilts(rarity, twin.Shape.Tilt);
        double[][] tiltsOfRepeats = Tilts(rarity, twin.Shape.Tilt + twin.Shape.RepeatTilt);
        double[] sizes = Array.ConvertAll(twin.Classes, ranks => (double)ranks.Size);
        return Array.ConvertAll(twin.Bands, LevelsOf);

        (AliasTable, DrawnClass[])[] LevelsOf(LengthBand band)
        {
            double[] weights = Products(band.Weights, sizes);
            double[][] drawFactors = Factors(weights, tiltsOfDraws);
            double[][] repeatFactors = Factors(Products(weights, band.Stickiness), tiltsOfRepeats);
            return
            [
                .. drawFactors.Zip(repeatFactors, (ofDraws, ofRepeats) =>
                    (
                        new AliasTable(Products(weights, ofDraws)),
                        Classes(band, twin, stickinessFactor: index => ofRepeats[index] / ofDraws[index])
                    )
                ),
            ];
        }
    }

    /// <summary>For each level, its liking for each class.</summary>
    private static double[][] Tilts(double[] rarity, double tilt) =>
        Array.ConvertAll(Levels, level => Array.ConvertAll(rarity, place => Math.Exp(tilt * level * place)));

    /// <summary>
    /// For each level, how much more than usual each class gets. A level's total stays, and so does a class's mean.
    /// </summary>
    private static double[][] Factors(double[] weights, double[][] tilts)
    {
        double[][] factors = Array.ConvertAll(tilts, tilted =>
        {
            double mean = Products(weights, tilted).Sum() / weights.Sum();
            return Array.ConvertAll(tilted, factor => factor / mean);
        });
        for (int index = 0; index < weights.Length; index++)
        {
            double sum = 0;
            foreach (double[] atLevel in factors)
                sum += atLevel[index];
            foreach (double[] atLevel in factors)
                atLevel[index] /= sum / Count;
        }

        return factors;
    }

    private static double[] Products(double[] left, double[] right)
    {
        var products = new double[left.Length];
        for (int i = 0; i < products.Length; i++)
            products[i] = left[i] * right[i];
        return products;
    }

    private static DrawnClass[] Classes(LengthBand band, TwinParameters twin, Func<int, double> stickinessFactor)
    {
        var classes = new DrawnClass[twin.Classes.Length];
        double breadth = Math.Exp(twin.Shape.Breadth);
        int first = 0;
        foreach (var (index, (size, documentShare, _)) in twin.Classes.Index())
        {
            // A lognormal weight has its mean where the logarithm's is lower by half the variance.
            double spread = band.Spreads[index];
            double logStickiness = Math.Log(band.Stickiness[index] * stickinessFactor(index)) - spread * spread / 2;
            int topics = (int)Math.Clamp(1 / (breadth * documentShare), 1, size);

            // A class of one term has that term's own stickiness already.
            double persistence = size == 1 ? 0 : twin.Classes[index].Persistence ?? UsualPersistence;
            classes[index] = new(
                first,
                size,
                topics,
                (float)logStickiness,
                (float)spread,
                (float)Math.Sqrt(persistence),
                (float)Math.Sqrt(1 - persistence)
            );
            first += size;
        }

        return classes;
    }
}
