namespace CorpusPipeline.Statistics;

/// <summary>Distinct terms against tokens read.</summary>
/// <param name="Points">Each is an exact count.</param>
/// <param name="IsAlongText">
/// False if the order of tokens is unknown, so that points lie only where documents end.
/// </param>
internal sealed record GrowthCurve(Point[] Points, bool IsAlongText)
{
    private const int FewestTokens = 1000;

    public double? Exponent => Line?.Slope;

    /// <summary>At first nearly every token is new, so the fit starts at the square root of the total.</summary>
    public double FirstFitted => Math.Sqrt(Points[^1].X);

    public FittedLine? Line => LineFrom(FirstFitted);

    public FittedLine? LineFrom(double leastTokens)
    {
        double tokens = Points[^1].X;
        var fitted = Points.Where(point => point.X >= leastTokens).ToList();
        bool spansDecade = fitted.Count > 0 && tokens >= 10 * fitted[0].X;
        return tokens >= FewestTokens && spansDecade ? FittedLine.Through(fitted) : null;
    }

    public static GrowthCurve Of(long[][] pairs, bool isAlongText) =>
        new([.. pairs.Select(pair => new Point(pair[0], pair[1]))], isAlongText);
}
