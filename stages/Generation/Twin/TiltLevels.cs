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

    public static (AliasTable Law, DrawnClass[] Classes)[] LayOut(LengthBand band, TwinParameters twin, double[] rarity)
    {
        double[] weights = [.. band.Weights.Zip(twin.Classes, (weight, ranks) => weight * ranks.Size)];
        double[] repeats = [.. weights.Zip(band.Stickiness, (weight, stickiness) => weight * stickiness)];
        double[][] drawFactors = Factors(weights, rarity, twin.Shape.Tilt);
        double[][] repeatFactors = Factors(repeats, rarity, twin.Shape.Tilt + twin.Shape.RepeatTilt);
        return
        [
            .. drawFactors.Zip(repeatFactors, (ofDraws, ofRepeats) =>
                (
                    new AliasTable([.. weights.Zip(ofDraws, (weight, factor) => weight * factor)]),
                    Classes(band, twin, stickinessFactor: index => ofRepeats[index] / ofDraws[index])
                )
            ),
        ];
    }

    /// <summary>
    /// For each level, how much more than usual each class gets. A level's total stays, and so does a class's mean.
    /// </summary>
    private static double[][] Factors(double[] weights, double[] rarity, double tilt)
    {
        double[][] factors = Array.ConvertAll(Levels, level =>
        {
            double[] tilted = Array.ConvertAll(rarity, place => Math.Exp(tilt * level * place));
            double mean = weights.Zip(tilted, (weight, factor) => weight * factor).Sum() / weights.Sum();
            return Array.ConvertAll(tilted, factor => factor / mean);
        });
        double[] meanOfClass = [.. weights.Select((_, index) => factors.Average(atLevel => atLevel[index]))];
        return Array.ConvertAll(factors, atLevel =>
            atLevel.Zip(meanOfClass, (factor, mean) => factor / mean).ToArray()
        );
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
