using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using CorpusPipeline.Statistics;
using CorpusPipeline.Wording;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace CorpusPipeline.Reporting;

/// <summary>A small plot has no legend: the page gives one for several.</summary>
internal sealed record PlotSize(int Width, int Height, int FontSize, int MostLabelledDecades, bool HasLegend)
{
    public static readonly PlotSize Full = new(460, 370, FontSize: 14, MostLabelledDecades: 7, HasLegend: true);
    public static readonly PlotSize Panel = new(380, 300, FontSize: 14, MostLabelledDecades: 6, HasLegend: false)
    {
        MarkerSize = 2.7,
    };
    public static readonly PlotSize Small = new(260, 200, FontSize: 13, MostLabelledDecades: 3, HasLegend: false);

    public double MarkerSize { get; private init; } = 2;
}

/// <summary>Draws a figure at a size whose labels stay legible on a phone.</summary>
internal static partial class SvgPlot
{
    private const int LongestName = 24;

    // A hairline cannot be taken for a band of uncertainty, or for a model.
    private const double FittedThickness = 1;

    // OxyPlot measures text by the font's exact name.
    private const string MeasuredFont = "Arial";

    public static string Draw(Figure figure, PlotSize size)
    {
        var plot = NewPlot(size);
        plot.Legends.Add(
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.TopLeft,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendFontSize = 13,
                LegendSymbolLength = 24,
                LegendItemSpacing = 24,
                LegendLineSpacing = 7,
                // OxyPlot underestimates the width of text.
                LegendMaxWidth = 0.76 * size.Width,
                LegendPadding = 0,
                LegendMargin = 6,
            }
        );

        var shown = figure
            .Curves.SelectMany(curve =>
                curve.Points.Concat(curve.Points.Zip(curve.Errors ?? [], Bar).SelectMany(ends => ends))
            )
            .Where(figure.CanShow)
            .DefaultIfEmpty(new(1, 1))
            .ToList();
        plot.Axes.Add(
            CreateAxis(figure.X, AxisPosition.Bottom, size, shown.Min(point => point.X), shown.Max(point => point.X))
        );
        plot.Axes.Add(
            CreateAxis(figure.Y, AxisPosition.Left, size, shown.Min(point => point.Y), shown.Max(point => point.Y))
        );

        // The legend follows the curves' own order, so it gets series without points.
        foreach (var curve in figure.Curves.Where(curve => curve.Points.Count > 0).DistinctBy(curve => curve.Title))
            plot.Series.Add(CreateSeries(figure, curve, size, Shortened(curve.Title, LongestName)));
        foreach (var series in figure.Curves.Reverse().OrderBy(Layer).SelectMany(curve => Plot(figure, curve, size)))
            plot.Series.Add(series);

        return Export(plot, figure.Title, size);
    }

    public static PlotModel NewPlot(PlotSize size) =>
        new()
        {
            Culture = CultureInfo.InvariantCulture,
            Background = OxyColors.White,
            DefaultFont = MeasuredFont,
            DefaultFontSize = size.FontSize,
            IsLegendVisible = size.HasLegend,
            Padding = size.HasLegend ? new(8, 4, 20, 8) : new(2, 8, 14, 2),
            PlotMargins = size.HasLegend ? new(70, 4, 0, 52) : new(64, 4, 0, 50),
            PlotAreaBorderColor = OxyColors.Gray,
        };

    public static string Export(PlotModel plot, string title, PlotSize size)
    {
        string svg = SvgExporter.ExportToString(plot, size.Width, size.Height, isDocument: false);
        return Finish(svg[svg.IndexOf("<svg", StringComparison.Ordinal)..].ReplaceLineEndings("\n"), title, size);
    }

    /// <summary>Gives an axis its place, its title and the look that all axes share.</summary>
    public static Axis Dressed(Axis axis, AxisPosition position, string? title)
    {
        axis.Position = position;
        axis.Title = title;
        axis.AxisTitleDistance = position == AxisPosition.Left ? 14 : 12;
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = OxyColor.Parse("#EBEBEB");
        axis.TicklineColor = OxyColors.Gray;
        return axis;
    }

    /// <summary>A user's name for a plot. Its end stays too, since names often differ only there.</summary>
    public static string Shortened(string name, int longest)
    {
        string shown = name.Length > longest ? $"{name[..(longest / 2)]}…{name[^(longest / 2)..]}" : name;

        // Braces would be read as OxyPlot's superscripts.
        return Show.Printable(shown).ReplaceLineEndings(" ").Replace('{', '(').Replace('}', ')');
    }

    /// <summary>
    /// Makes the drawing scale, sets real exponents, and drops the clipping: all data lie inside the axes, and it cut
    /// the legend.
    /// </summary>
    private static string Finish(string svg, string title, PlotSize size)
    {
        string extent = $"width=\"{size.Width}\" height=\"{size.Height}\" viewBox=\"0 0 {size.Width} {size.Height}\"";
        string role = $"role=\"img\" aria-label=\"{WebUtility.HtmlEncode(title)}\"";
        svg = OpeningTag().Replace(svg, $"<svg xmlns=\"http://www.w3.org/2000/svg\" {extent} {role}>", 1);
        svg = PowerOfTen()
            .Replace(Clipping().Replace(svg, ""), """>10<tspan dy="-5" font-size="11">$1</tspan></text>""");
        return svg.Replace(
                $"font-family=\"{MeasuredFont}\"",
                "font-family=\"Arial, Helvetica, sans-serif\"",
                StringComparison.Ordinal
            ) + "\n";
    }

    private static Axis CreateAxis(Scale scale, AxisPosition position, PlotSize size, double least, double greatest)
    {
        Axis axis = new LinearAxis
        {
            Minimum = 0,
            Maximum = greatest > 1 ? 1.05 * greatest : 1,
            IntervalLength = 55,
            MinimumMajorStep = greatest > 1 ? 1 : 0,
        };
        if (scale.IsLog)
        {
            double low = Math.Floor(Math.Log10(least) + 1e-9),
                high = Math.Max(low + 1, Math.Ceiling(Math.Log10(greatest)));
            axis = new DecadeAxis(stride: 1 + (int)(high - low) / (size.MostLabelledDecades + 1))
            {
                Minimum = Math.Pow(10, low - 0.02 * (high - low)),
                Maximum = Math.Pow(10, high + 0.02 * (high - low)),
                LabelFormatter = value =>
                    FormattableString.Invariant($"10^{(int)Math.Round(Math.Log10(value))}").Replace('-', '−'),
            };
        }

        return Dressed(axis, position, scale.Title);
    }

    /// <summary>Real text's points lie on top.</summary>
    private static int Layer(Curve curve)
    {
        if (curve.Kind == CurveKind.Fitted)
            return 1;
        return curve.Style.Stroke == Stroke.Dots ? 2 : 0;
    }

    /// <summary>The legend would draw a line through dots too.</summary>
    private static double Thickness(Curve curve)
    {
        if (curve.Kind == CurveKind.Fitted)
            return FittedThickness;
        return curve.Style.Stroke == Stroke.Dots ? 0 : 2;
    }

    private static LineSeries CreateSeries(Figure figure, Curve curve, PlotSize size, string? title)
    {
        var colour = OxyColor.Parse(curve.Style.Colour);
        bool hasMarkers =
            curve.Style.Stroke == Stroke.Dots || curve.Errors is not null || curve.Points.Count(figure.CanShow) == 1;
        return new LineSeries
        {
            Title = title,
            Color = colour,
            StrokeThickness = Thickness(curve),
            LineStyle = curve.Style.Stroke == Stroke.Dots ? LineStyle.None : LineStyle.Solid,
            Dashes = curve.Style.Dashes,
            MarkerType = hasMarkers ? ShapeOf(curve.Style.Marker) : MarkerType.None,
            MarkerSize = size.MarkerSize * (curve.Style.Marker is Marker.Circle or Marker.Square ? 1 : 1.4),
            MarkerStroke = curve.Style.Marker >= Marker.Cross ? colour : OxyColors.Undefined,
            MarkerFill = colour,
            EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
        };
    }

    private static MarkerType ShapeOf(Marker marker) =>
        marker switch
        {
            Marker.Square => MarkerType.Square,
            Marker.Triangle => MarkerType.Triangle,
            Marker.Diamond => MarkerType.Diamond,
            Marker.Cross => MarkerType.Cross,
            Marker.Plus => MarkerType.Plus,
            Marker.Star => MarkerType.Star,
            _ => MarkerType.Circle,
        };

    private static IEnumerable<LineSeries> Plot(Figure figure, Curve curve, PlotSize size)
    {
        var series = CreateSeries(figure, curve, size, title: null);

        // An empty bin leaves a gap rather than a line across it.
        series.Points.AddRange(
            curve.Points.Select(point => figure.CanShow(point) ? new DataPoint(point.X, point.Y) : DataPoint.Undefined)
        );
        yield return series;

        foreach (var (point, error) in curve.Points.Zip(curve.Errors ?? []).Where(bar => figure.CanShow(bar.First)))
            yield return new LineSeries
            {
                Color = series.Color,
                StrokeThickness = 1,
                Points = { new(point.X, Bar(point, error)[0].Y), new(point.X, Bar(point, error)[1].Y) },
            };
    }

    private static Point[] Bar(Point point, double error) =>
        [point with { Y = Math.Max(point.Y - error, point.Y / 10) }, point with { Y = point.Y + error }];

    [GeneratedRegex("<svg[^>]*>")]
    private static partial Regex OpeningTag();

    [GeneratedRegex("""\s*<clipPath.*?</clipPath>| clip-path="[^"]*"(?=[\s>])""", RegexOptions.Singleline)]
    private static partial Regex Clipping();

    [GeneratedRegex(@">10\^(−?\d+)</text>")]
    private static partial Regex PowerOfTen();

    /// <summary>Labels powers of ten only; OxyPlot's own choice crowds short ranges.</summary>
    private sealed class DecadeAxis(int stride) : LogarithmicAxis
    {
        public override void GetTickValues(
            out IList<double> majorLabelValues,
            out IList<double> majorTickValues,
            out IList<double> minorTickValues
        )
        {
            int first = (int)Math.Ceiling(Math.Log10(Minimum));
            var decades = Enumerable.Range(first, (int)Math.Floor(Math.Log10(Maximum)) - first + 1).ToList();
            majorLabelValues = majorTickValues = [
                .. decades.Where(decade => decade % stride == 0).Select(decade => Math.Pow(10, decade)),
            ];
            minorTickValues =
            [
                .. decades
                    .SelectMany(decade =>
                        Enumerable.Range(1, stride == 1 ? 9 : 1).Select(digit => digit * Math.Pow(10, decade))
                    )
                    .Where(value => value <= Maximum),
            ];
        }
    }
}
