using CorpusPipeline.Wording;

namespace CorpusPipeline.Reporting;

/// <summary>A figure with its interval, as a reader sees them: with enough decimals to tell the ends apart.</summary>
internal sealed record Estimate(double Value, Interval? Interval)
{
    private const int MostDecimals = 6;
    private const double RoundingError = 1e-9;
    private const double LeastShownP = 0.0001;

    public string ShownValue => Interval is null ? Show.Number(Value) : Show.Fixed(Value, Decimals);

    /// <summary>Rounded outwards. Null without an interval.</summary>
    public string? ShownInterval
    {
        get
        {
            if (Interval is null)
                return null;
            double scale = Math.Pow(10, Decimals);
            double low = Math.Floor(Interval.Low * scale + RoundingError) / scale;
            double high = Math.Ceiling(Interval.High * scale - RoundingError) / scale;
            return $"{Show.Fixed(low, Decimals)} to {Show.Fixed(high, Decimals)}";
        }
    }

    /// <summary>The interval is at least five steps of the last decimal wide.</summary>
    private int Decimals
    {
        get
        {
            double width = Interval!.High - Interval.Low;
            return width < RoundingError ? 2 : (int)Math.Clamp(Math.Ceiling(Math.Log10(5 / width)), 2, MostDecimals);
        }
    }

    /// <summary>"0.03" or "&lt; 0.0001".</summary>
    public static string ShownP(double p) => p < LeastShownP ? $"< {Show.Number(LeastShownP)}" : Show.Number(p, 2);

    /// <summary>The same for a sentence.</summary>
    public static string OfP(double p) => $"p {(p < LeastShownP ? "" : "= ")}{ShownP(p)}";

    public override string ToString() => Interval is null ? ShownValue : $"{ShownValue} ({ShownInterval})";
}
