using MathNet.Numerics.LinearAlgebra;

namespace CorpusPipeline.Calibration;

/// <summary>A parameter of a search. A change by its unit moves the errors about as much as that of any other.</summary>
internal sealed record Knob(double Start, double Least, double Greatest, double Unit, double Penalty);

/// <summary>
/// Lowers a few errors that are costly to find, and the largest most. It takes them to be linear in the knobs, goes to the
/// best point nearby, and corrects the slopes by what it finds there, as in Broyden's method.
/// </summary>
internal sealed class KnobSearch(Knob[] knobs, Func<double[], Vector<double>> errorsAt)
{
    private const int MostSteps = 6;
    private const double LongestStep = 2;

    // An error e costs e⁴ + WeightOfSquare × e², so that small ones still count for something.
    private const double WeightOfSquare = 0.5;

    // The search has converged when a step expects to lower the loss by less than this.
    private const double Tolerance = 0.02;

    // The cost of each squared unit of a step. It holds still a knob whose slope is only noise.
    private const double Damping = 0.02;
    private const int Sweeps = 200;

    /// <summary>Only the first knobs move.</summary>
    public double[] From(double[] point, int moving)
    {
        var errors = errorsAt(point);
        var units = Matrix<double>.Build.DenseIdentity(moving).EnumerateRows();
        var slopes = Matrix<double>.Build.DenseOfColumnVectors(
            units.Select(unit => errorsAt(Moved(point, unit)) - errors).ToList()
        );
        for (int round = 0; round < MostSteps; round++)
        {
            var step = BestStep(point, errors, slopes);
            var expected = errors + slopes * step;
            if (Loss(errors) - Loss(expected) < Tolerance)
                break;

            double[] moved = Moved(point, step);
            var found = errorsAt(moved);
            slopes += (found - expected).OuterProduct(step) / (step * step);
            if (Loss(found) < Loss(errors))
                (point, errors) = (moved, found);
        }

        return point;
    }

    private static double Loss(Vector<double> errors) =>
        errors.Sum(error => error * error * (error * error + WeightOfSquare));

    private double[] Moved(double[] point, Vector<double> units) =>
        [
            .. knobs.Select(
                (knob, index) =>
                    Math.Clamp(point[index] + units.ElementAtOrDefault(index) * knob.Unit, knob.Least, knob.Greatest)
            ),
        ];

    /// <summary>In units. Newton's steps are taken for one knob after another, which makes it easy to keep each within bounds.</summary>
    private Vector<double> BestStep(double[] point, Vector<double> errors, Matrix<double> slopes)
    {
        var step = Vector<double>.Build.Dense(slopes.ColumnCount);
        for (int turn = 0; turn < Sweeps * step.Count; turn++)
        {
            int index = turn % step.Count;
            var expected = errors + slopes * step;
            var slope = slopes.Column(index);
            double gradient =
                slope * expected.Map(error => 2 * error * error * error + WeightOfSquare * error)
                + Damping * step[index];
            double curvature =
                slope.PointwisePower(2) * expected.Map(error => 6 * error * error + WeightOfSquare) + Damping;

            var knob = knobs[index];
            double units = Math.Clamp(step[index] - gradient / curvature, -LongestStep, LongestStep);
            double value = Math.Clamp(point[index] + units * knob.Unit, knob.Least, knob.Greatest);
            step[index] = (value - point[index]) / knob.Unit;
        }

        return step;
    }
}
