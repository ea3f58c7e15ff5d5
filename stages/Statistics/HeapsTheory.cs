namespace CorpusPipeline.Statistics;

/// <summary>
/// Distinct terms against length as the model without memory predicts them from a rank law (the paper's Appendix B).
/// </summary>
internal sealed class HeapsTheory
{
    private const double SpacingOfPoints = 1.1;

    // 1 − F(w): the chance that the next token is new when w terms have been seen.
    private readonly double[] chanceOfNew;

    public HeapsTheory(double[] rankWeights)
    {
        chanceOfNew = new double[rankWeights.Length + 1];
        double total = rankWeights.Sum();
        for (int seen = rankWeights.Length - 1; seen >= 0; seen--)
            chanceOfNew[seen] = chanceOfNew[seen + 1] + rankWeights[seen] / total;
    }

    /// <summary>dw/dn = 1 − F(w) from w(1) = 1, integrated as n(w) with F linear between ranks.</summary>
    public Point[] Integrated(double longest)
    {
        var points = new List<Point> { new(1, 1) };
        double length = 1;
        for (int seen = 1; seen + 1 < chanceOfNew.Length && length < longest; seen++)
        {
            length += 2 / (chanceOfNew[seen] + chanceOfNew[seen + 1]);
            if (length >= Math.Min(longest, SpacingOfPoints * points[^1].X))
                points.Add(new(length, seen + 1));
        }

        return [.. points];
    }

    /// <summary>
    /// The exact mean for each length from 1, by the master equation. Its cost is the square of the length.
    /// </summary>
    public Point[] Exact(int longest)
    {
        var chance = new double[Math.Min(longest + 1, chanceOfNew.Length)];
        chance[0] = 1;
        var points = new Point[longest];
        for (int length = 1; length <= longest; length++)
        {
            double mean = 0;
            for (int seen = Math.Min(length, chance.Length - 1); seen > 0; seen--)
            {
                chance[seen] = chance[seen] * (1 - chanceOfNew[seen]) + chance[seen - 1] * chanceOfNew[seen - 1];
                mean += seen * chance[seen];
            }

            chance[0] = 0;
            points[length - 1] = new(length, mean);
        }

        return points;
    }
}
