using CorpusPipeline.Models;

namespace CorpusPipeline.Reporting;

internal enum Stroke
{
    Solid,
    Dashed,
    Dotted,
    DashDotted,
    LongDashed,
    Dots,
}

internal enum Marker
{
    Circle,
    Square,
    Triangle,
    Diamond,
    Cross,
    Plus,
    Star,
}

/// <summary>A colour that the colour-blind can tell apart, with a stroke or marker, so that curves also differ in print.</summary>
internal readonly record struct CurveStyle(string Colour, Stroke Stroke, Marker Marker = Marker.Circle)
{
    public static readonly CurveStyle Theory = new("#777777", Stroke.Solid);

    // There are 8 colours and 5 lines, so 40 styles pass before one comes again.
    private static readonly string[] Colours =
    [
        "#D55E00",
        "#0072B2",
        "#009E73",
        "#CC79A7",
        "#E69F00",
        "#56B4E9",
        "#999933",
        "#882255",
    ];

    /// <summary>The marker as a character, for a legend.</summary>
    public char Glyph => "●■▲◆×+∗"[(int)Marker];

    /// <summary>The lengths of the stroke's dashes and gaps; null if it has none.</summary>
    public double[]? Dashes =>
        Stroke switch
        {
            Stroke.Dashed => [8, 4],
            Stroke.Dotted => [2, 3],
            Stroke.DashDotted => [9, 3, 2, 3],
            Stroke.LongDashed => [16, 3],
            _ => null,
        };

    /// <summary>For real text. The first corpus is black.</summary>
    public static CurveStyle OfCorpus(int place) =>
        new(
            place == 0 ? "#000000" : At(place - 1).Colour,
            Stroke.Dots,
            (Marker)(place % Enum.GetValues<Marker>().Length)
        );

    public static CurveStyle Of(ModelType model) => At(Array.IndexOf(ModelTypes.All, model));

    /// <summary>Models take the first places, in the order of their list, and other generated corpora the next.</summary>
    public static CurveStyle At(int place) => new(Colours[place % Colours.Length], (Stroke)(place % (int)Stroke.Dots));
}
