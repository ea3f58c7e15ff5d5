using CorpusPipeline.Calibration;
using MathNet.Numerics.LinearAlgebra;

namespace CorpusPipeline.Tests;

public class KnobSearchTests
{
    private static readonly SearchRules Rules = new(
        WeightOfSquare: 0.5,
        WeightOfFourth: 1,
        Damping: 0.02,
        Tolerance: 0.02
    );

    [Theory]
    [InlineData(10, 1.0)]
    [InlineData(0.5, 0.5)]
    public void It_finds_the_least_error_within_the_bounds(double greatest, double expected)
    {
        var search = new KnobSearch(
            [new(0, -10, greatest, Unit: 0.3), new(0, -10, 10, Unit: -0.3), new(7, 0, 10, 1)],
            Rules
        );
        search.Descend(moving: 2, mostSteps: 6, point => 10 * Errors(Math.Exp(point[0]) - Math.E, point[0] + point[1]));
        Assert.All(search.Point.Zip([expected, -expected, 7]), each => Assert.Equal(each.Second, each.First, 0.03));
    }

    [Theory]
    [InlineData(1, true, 3)]
    [InlineData(10, false, 0)]
    public void A_knob_leaves_the_bound_that_it_starts_at(int steps, bool runsOut, double expected)
    {
        var search = new KnobSearch([new(Start: 5, Least: -5, Greatest: 5, Unit: 1)], Rules);
        search.Descend(moving: 1, steps, point => Errors(10 * point[0]));
        Assert.Equal(expected, search.Point[0], 0.03);
        Assert.Equal(runsOut ? SearchStatus.Unfinished : SearchStatus.Converged, search.Status);
    }

    [Fact]
    public void It_settles_at_a_kink_where_the_slopes_promise_more()
    {
        var search = new KnobSearch([new(Start: 0, Least: -9, Greatest: 9, Unit: 1)], Rules);
        search.Descend(moving: 1, mostSteps: 10, point => Errors(1 + 0.2 * Math.Abs(point[0] - 1.3)));
        Assert.Equal(SearchStatus.Converged, search.Status);
        Assert.Equal(1.3, search.Point[0], 0.1);
    }

    /// <summary>The second error pulls the knob away from where the first, which alone is judged, is least.</summary>
    [Fact]
    public void A_step_that_expects_a_worsening_has_not_converged()
    {
        var search = new KnobSearch([new(Start: 0, Least: -9, Greatest: 9, Unit: 1)], Rules);
        Step();
        Assert.Equal(SearchStatus.Unfinished, search.Status);
        Step();
        Step();
        Assert.Equal(SearchStatus.Converged, search.Status);
        Assert.Equal(1, search.Point[0], 0.01);

        void Step() =>
            search.Step(moving: 1, points => [.. points.Select(point => Errors(point[0], point[0] - 2))], judged: 1);
    }

    /// <summary>As with a twin's margins, something else follows the knob after each step, and takes back most of its gain.</summary>
    [Fact]
    public void It_does_not_creep_along_a_valley()
    {
        const double Goal = 8;
        var search = new KnobSearch(
            [new(Start: 0, Least: -20, Greatest: 20, Unit: 1)],
            Rules with
            {
                Tolerance = 1e-3,
            }
        );
        int steps = 0;
        for (; search.Status != SearchStatus.Converged; steps++)
        {
            double wanted = search.Point[0] + 0.1 * (Goal - search.Point[0]);
            search.Step(moving: 1, points => [.. points.Select(point => Errors(point[0] - wanted))], judged: 1);
        }

        // Plain steps close a tenth of the gap each, and would take 29.
        Assert.InRange(steps, 1, 14);
        Assert.Equal(Goal, search.Point[0], 0.5);
    }

    private static Vector<double> Errors(params double[] errors) => Vector<double>.Build.Dense(errors);
}
