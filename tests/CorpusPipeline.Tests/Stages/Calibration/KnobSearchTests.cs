using CorpusPipeline.Calibration;
using MathNet.Numerics.LinearAlgebra;

namespace CorpusPipeline.Tests;

public class KnobSearchTests
{
    [Theory]
    [InlineData(10, 1.0)]
    [InlineData(0.5, 0.5)]
    public void It_finds_the_least_error_within_the_bounds(double greatest, double expected)
    {
        Knob[] knobs =
        [
            new(0, -10, greatest, Unit: 0.3, Penalty: 0),
            new(0, -10, 10, Unit: -0.3, Penalty: 0),
            new(7, 0, 10, 1, 0),
        ];
        var search = new KnobSearch(knobs, point =>
            10 * Vector<double>.Build.Dense([Math.Exp(point[0]) - Math.E, point[0] + point[1]])
        );
        double[] found = search.From([0, 0, 7], moving: 2);
        Assert.All(found.Zip([expected, -expected, 7]), each => Assert.Equal(each.Second, each.First, 0.03));
    }
}
