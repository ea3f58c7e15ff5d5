namespace CorpusPipeline.Models;

internal enum Stroke
{
    Dots,
    Solid,
    Dashed,
    Dotted,
    DashDotted,
    LongDashed,
}

/// <summary>A colour of the Okabe–Ito palette with a stroke of its own, so that curves also differ in print.</summary>
internal readonly record struct CurveStyle(string Colour, Stroke Stroke);
