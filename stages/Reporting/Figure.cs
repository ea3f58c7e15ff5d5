using CorpusPipeline.Statistics;

namespace CorpusPipeline.Reporting;

internal enum Stroke
{
    Dots,
    Solid,
    Dashed,
    Dotted,
    DashDotted,
}

/// <summary>A colour of the Okabe–Ito palette with a stroke of its own, so that curves also differ in print.</summary>
internal readonly record struct Pen(string Colour, Stroke Stroke)
{
    public static readonly Pen Real = new("#000000", Stroke.Dots), Theory = new("#777777", Stroke.Solid);
    private static readonly string[] Spare = ["#E69F00", "#56B4E9", "#999933", "#882255"];

    public static Pen Of(string name, int place) => name switch
    {
        "dynamic" => new("#D55E00", Stroke.Solid),
        "zipf" => new("#0072B2", Stroke.Dashed),
        "topic" => new("#009E73", Stroke.Dotted),
        "anchored" => new("#CC79A7", Stroke.DashDotted),
        _ => new(Spare[place % Spare.Length], Stroke.Solid + place / Spare.Length % 4),
    };
}

/// <summary><c>Errors</c>, where given, holds a standard error for each point.</summary>
internal sealed record Curve(string Name, Pen Pen, IReadOnlyList<Point> Points, IReadOnlyList<double>? Errors = null);

/// <summary><c>Column</c> names the values in the CSV file.</summary>
internal sealed record Scale(string Column, string Title, bool IsLog = true);

/// <summary>One panel. It becomes <c>figures/Name.svg</c> and <c>curves/Name.csv</c>.</summary>
internal sealed record Figure(string Name, string Title, string Caption, Scale X, Scale Y, IReadOnlyList<Curve> Curves);
