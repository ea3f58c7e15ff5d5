namespace CorpusPipeline.Statistics;

/// <summary>The least-squares line through some points on log axes, from the first of them to the last.</summary>
internal sealed record FittedLine(double Slope, Point Start, Point End)
{
    private const int FewestPoints = 3;

    /// <summary>Its ends for a picture. It starts a little early, or points that lie close together would hide it.</summary>
    public Point[] Drawn
    {
        get
        {
            double x = Math.Max(1, Start.X / 4);
            return [new(x, Start.Y * Math.Pow(x / Start.X, Slope)), End];
        }
    }

    /// <summary>Null with too few points.</summary>
    public static FittedLine? Through(IReadOnlyList<Point> points)
    {
        if (points.Count < FewestPoints)
            return null;

        double[] logX = [.. points.Select(point => Math.Log(point.X))];

        // Taken against the first point, so that a flat curve has a slope of exactly 0.
        double[] logY = [.. points.Select(point => Math.Log(point.Y / points[0].Y))];
        var (intercept, slope) = MathNet.Numerics.Fit.Line(logX, logY);
        return new(slope, At(points[0].X), At(points[^1].X));

        Point At(double x) => new(x, points[0].Y * Math.Exp(intercept + slope * Math.Log(x)));
    }
}
