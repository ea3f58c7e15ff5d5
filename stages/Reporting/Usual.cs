using CorpusPipeline.Wording;

namespace CorpusPipeline.Reporting;

/// <summary>The range of a figure in the collections that the method page lists, rounded outwards.</summary>
internal sealed record Usual(double Low, double High)
{
    public static readonly Usual Alpha = new(1.5, 2.3);
    public static readonly Usual GrowthBeta = new(0.55, 0.7);
    public static readonly Usual RepeatRate = new(0.05, 0.25);

    /// <summary>Function words make all documents alike.</summary>
    public static Usual Similarity(Subject corpus) =>
        corpus.Tables.TermRules?.StopWords == "none" ? new(0.1, 0.4) : new(0.02, 0.11);

    /// <summary>It judges the value as the reader sees it, in two digits.</summary>
    public string Judge(double value)
    {
        double shown = value > 0 ? Show.TwoDigits(value) : 0;
        string range = $"the usual {Show.Number(Low)} to {Show.Number(High)}";
        if (shown < Low)
            return $"{Show.Number(shown)}, below {range}";
        return $"{Show.Number(shown)}, {(shown > High ? "above" : "within")} {range}";
    }
}
