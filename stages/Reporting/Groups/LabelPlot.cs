using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace CorpusPipeline.Reporting;

/// <summary>Draws a figure by label: along a line where the labels are numbers or dates, and otherwise in rows.</summary>
internal static class LabelPlot
{
    private const int RowHeight = 24;
    private const int LongestName = 20;
    private const int MostDatesNamed = 4;
    private static readonly PlotSize Size = PlotSize.Full with { Height = 300, HasLegend = false };
    private static readonly OxyColor Differing = OxyColor.Parse(CurveStyle.At(0).Colour);

    public static string Draw(LabelFigure figure) => figure.Axis is { } axis ? AlongLine(figure, axis) : InRows(figure);

    private static string InRows(LabelFigure figure)
    {
        var points = figure
            .Points.Take(LabelFigure.MostNamesDrawn)
            .OrderBy(point => point.Label, StringComparer.Ordinal)
            .ToList();
        string[] names = [.. points.Select(point => SvgPlot.Shortened(point.Label, LongestName))];
        var size = Size with { Height = 64 + RowHeight * points.Count };
        var plot = SvgPlot.NewPlot(size);

        // Capitals and other scripts are wider than OxyPlot thinks.
        double widest = names.Max(name =>
            name.Sum(letter =>
                letter > '\u2E7F' ? 14
                : char.IsUpper(letter) ? 10.5
                : 8
            )
        );
        plot.PlotMargins = new(20 + widest, 4, 10, 52);
        plot.Axes.Add(ValueAxis(figure, points, AxisPosition.Bottom));
        var rows = new NamedAxis([.. names.Select((name, row) => ((double)-row, name))])
        {
            Minimum = 0.4 - points.Count,
            Maximum = 0.6,
        };
        plot.Axes.Add(SvgPlot.Dressed(rows, AxisPosition.Left, title: null));
        foreach (var (row, point) in points.Index())
            AddInterval(plot, point, value => new(value, -row));
        return SvgPlot.Export(plot, figure.Title, size);
    }

    private static string AlongLine(LabelFigure figure, LabelAxis axis)
    {
        var points = axis
            .Positions.Zip(figure.Points, (x, point) => (X: x, Point: point))
            .OrderBy(each => each.X)
            .ToList();
        double span = points[^1].X - points[0].X;
        Axis along =
            axis.IsOfDates && span < MostDatesNamed
                ? new NamedAxis(SpacedDates(points, span))
                : new LinearAxis
                {
                    IntervalLength = 70,
                    MinimumMajorStep = axis.IsOfDates || axis.Positions.All(double.IsInteger) ? 1 : 0,
                    LabelFormatter = value => value.ToString("G8", CultureInfo.InvariantCulture),
                };
        along.Minimum = points[0].X - 0.05 * span;
        along.Maximum = points[^1].X + 0.05 * span;

        var plot = SvgPlot.NewPlot(Size);
        plot.PlotMargins = new(76, 4, along is NamedAxis ? 30 : 16, 52);
        plot.Axes.Add(SvgPlot.Dressed(along, AxisPosition.Bottom, "label"));
        plot.Axes.Add(ValueAxis(figure, figure.Points, AxisPosition.Left));
        plot.Series.Add(Line(OxyColors.Gray, points.Select(each => new DataPoint(each.X, each.Point.Estimate.Mean))));
        foreach (var (x, point) in points)
            AddInterval(plot, point, value => new(x, value));
        return SvgPlot.Export(plot, figure.Title, Size);
    }

    /// <summary>Within a few years, some of the dates themselves name the axis.</summary>
    private static List<(double Position, string Name)> SpacedDates(
        List<(double X, LabelPoint Point)> points,
        double span
    )
    {
        const int LengthOfDay = 10;
        List<(double Position, string Name)> named = [];
        foreach (var (x, point) in points)
        {
            if (named.Count == 0 || x - named[^1].Position >= span / (MostDatesNamed - 0.5))
                named.Add((x, point.Label[..Math.Min(point.Label.Length, LengthOfDay)]));
        }

        return named;
    }

    private static Axis ValueAxis(LabelFigure figure, IReadOnlyList<LabelPoint> points, AxisPosition position)
    {
        double low = points.Min(point => point.Estimate.Interval.Low);
        double high = points.Max(point => point.Estimate.Interval.High);
        double room = Math.Max(0.06 * (high - low), 0.001);
        var axis = new LinearAxis
        {
            Minimum = low - room,
            Maximum = high + room,
            IntervalLength = position == AxisPosition.Left ? 45 : 75,
        };
        return SvgPlot.Dressed(
            axis,
            position,
            figure.Estimator.InSentence.Replace("the ", "", StringComparison.Ordinal)
        );
    }

    private static void AddInterval(PlotModel plot, LabelPoint point, Func<double, DataPoint> at)
    {
        var colour = point.Difference is null ? OxyColors.Black : Differing;
        var interval = point.Estimate.Interval;
        plot.Series.Add(Line(colour, [at(interval.Low), at(interval.High)]));

        var dot = Line(colour, [at(point.Estimate.Mean)]);
        dot.MarkerType = point.Difference is null ? MarkerType.Circle : MarkerType.Diamond;
        dot.MarkerSize = point.Difference is null ? 3 : 4;
        dot.MarkerFill = colour;
        plot.Series.Add(dot);
    }

    private static LineSeries Line(OxyColor colour, IEnumerable<DataPoint> points)
    {
        var line = new LineSeries
        {
            Color = colour,
            StrokeThickness = 1.5,
            EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
        };
        line.Points.AddRange(points);
        return line;
    }

    /// <summary>It has a tick only where it is given a name.</summary>
    private sealed class NamedAxis(List<(double Position, string Name)> ticks) : LinearAxis
    {
        public override void GetTickValues(
            out IList<double> majorLabelValues,
            out IList<double> majorTickValues,
            out IList<double> minorTickValues
        )
        {
            majorLabelValues = majorTickValues = ticks.ConvertAll(tick => tick.Position);
            minorTickValues = [];
        }

        protected override string FormatValueOverride(double x) =>
            ticks.MinBy(tick => Math.Abs(tick.Position - x)).Name;
    }
}
