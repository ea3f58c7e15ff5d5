using CorpusPipeline.Statistics;
using MathNet.Numerics.LinearAlgebra;

namespace CorpusPipeline.Calibration;

/// <summary>A parameter of a search.</summary>
/// <param name="Start">Its first value.</param>
/// <param name="Least">Its lower bound.</param>
/// <param name="Greatest">Its upper bound.</param>
/// <param name="Unit">A change by this moves the errors about as much as that of any other knob by its own unit.</param>
/// <param name="Penalty">Each unit away from the start counts as an error of this size. That holds a knob of little use.</param>
internal sealed record Knob(double Start, double Least, double Greatest, double Unit, double Penalty = 0);

/// <summary>What a search lowers, and when it stops.</summary>
/// <param name="WeightOfSquare">An error e costs this times e².</param>
/// <param name="WeightOfFourth">And this times e⁴, which makes the largest error count most.</param>
/// <param name="Damping">The cost of each squared unit of a step. It holds still a knob whose slope is only noise.</param>
/// <param name="Tolerance">It has converged when a step expects to change the loss by less than this.</param>
internal sealed record SearchRules(double WeightOfSquare, double WeightOfFourth, double Damping, double Tolerance);

/// <summary>How a search ended.</summary>
internal enum SearchStatus
{
    Converged,
    Unfinished,
}

/// <summary>
/// Lowers errors that are costly to find. It takes them to be linear in the knobs, and steps to the best point nearby that
/// is within the bounds. Only the first few knobs need move.
/// </summary>
internal sealed class KnobSearch(Knob[] knobs, SearchRules rules)
{
    private const double LongestStep = 2;
    private const int Sweeps = 200;

    // Most searches have ended after so many steps. Two steps go the same way if their cosine is over the second.
    private const int PlainSteps = 2;
    private const double LeastCosine = 0.5;

    private Vector<double>? lastStep;
    private int stepsTaken;

    public double[] Point { get; private set; } = Array.ConvertAll(knobs, knob => knob.Start);

    /// <summary>By what the last step expected.</summary>
    public SearchStatus Status { get; private set; } = SearchStatus.Unfinished;

    /// <summary>
    /// For errors that are the same whenever a point is tried. The slopes are measured once, and then corrected by what each
    /// step finds, as in Broyden's method. After a step that was no gain, the next may be only half as long.
    /// </summary>
    public void Descend(int moving, int mostSteps, Func<double[], Vector<double>> errorsAt)
    {
        var errors = ErrorsAt(Point);
        var slopes = Matrix<double>.Build.DenseOfColumnVectors([.. Enumerable.Range(0, moving).Select(Slope)]);
        double reach = LongestStep;
        for (int steps = 0; ; steps++)
        {
            var step = BestStep(errors, slopes, reach);
            var expected = errors + slopes * step;
            Judge(errors, expected);
            if (Status == SearchStatus.Converged || steps == mostSteps)
                return;

            double[] moved = Moved(step);
            var found = ErrorsAt(moved);
            slopes += (found - expected).OuterProduct(step) / (step * step);
            if (Loss(found) < Loss(errors))
                (Point, errors) = (moved, found);
            else
                reach = step.InfinityNorm() / 2;
        }

        Vector<double> ErrorsAt(double[] point) => WithPenalties(errorsAt(point), point);

        // A knob that has no room one way is tried the other way.
        Vector<double> Slope(int index)
        {
            double[] tried = Around(index).MaxBy(point => Math.Round(Math.Abs(UnitsBetween(Point, point, index)), 6))!;
            return (ErrorsAt(tried) - errors) / UnitsBetween(Point, tried, index);
        }
    }

    /// <summary>One step, for errors that are noisy or that change between steps. Each knob is tried both ways.</summary>
    /// <param name="moving">How many knobs move.</param>
    /// <param name="errorsAt">Gets two points for each knob. Noise that the two share cancels in the slope.</param>
    /// <param name="judged">The errors that tell whether it has converged.</param>
    public void Step(int moving, Func<double[][], Vector<double>[]> errorsAt, int judged)
    {
        double[][] tried = [.. Enumerable.Range(0, moving).SelectMany(Around)];
        var found = errorsAt(tried);
        var slopes = Matrix<double>.Build.DenseOfColumnVectors([.. Enumerable.Range(0, moving).Select(Slope)]);

        // The mean of all trials is a good estimate of the errors where the knobs stand now.
        var errors = WithPenalties(found.Aggregate((sum, each) => sum + each) / found.Length, Point);
        var step = BestStep(errors, slopes, LongestStep);
        Judge(errors.SubVector(0, judged), (errors + slopes * step).SubVector(0, judged));
        lastStep = WithMomentum(step);
        stepsTaken++;
        Point = Moved(lastStep);

        Vector<double> Slope(int index)
        {
            var (up, down) = (2 * index, 2 * index + 1);
            var change = WithPenalties(found[up], tried[up]) - WithPenalties(found[down], tried[down]);
            return change / UnitsBetween(tried[down], tried[up], index);
        }
    }

    /// <summary>
    /// Where the errors change after each step, a search can creep along a valley for a dozen steps. So a step that goes
    /// on the way of the last takes that one along.
    /// </summary>
    private Vector<double> WithMomentum(Vector<double> step)
    {
        if (Status == SearchStatus.Converged || stepsTaken < PlainSteps || lastStep?.Count != step.Count)
            return step;
        bool goesOn = step * lastStep > LeastCosine * step.L2Norm() * lastStep.L2Norm();
        return goesOn ? (step + lastStep).Map(units => Math.Clamp(units, -LongestStep, LongestStep)) : step;
    }

    /// <summary>A step that expects a worsening has not settled either: other errors are pulling it away.</summary>
    private void Judge(Vector<double> errors, Vector<double> expected) =>
        Status =
            Math.Abs(Loss(errors) - Loss(expected)) < rules.Tolerance
                ? SearchStatus.Converged
                : SearchStatus.Unfinished;

    private double Loss(Vector<double> errors) =>
        errors.Sum(error => error * error * (rules.WeightOfFourth * error * error + rules.WeightOfSquare));

    private Vector<double> WithPenalties(Vector<double> errors, double[] point)
    {
        var penalties = knobs.Zip(point, (knob, value) => knob.Penalty * (value - knob.Start) / knob.Unit);
        return Vector<double>.Build.Dense([.. errors, .. penalties]);
    }

    private double UnitsBetween(double[] from, double[] to, int index) => (to[index] - from[index]) / knobs[index].Unit;

    /// <summary>The points with one knob a unit up and a unit down, as far as its bounds allow.</summary>
    private double[][] Around(int index)
    {
        var unit = Vector<double>.Build.Dense(knobs.Length, each => each == index ? 1 : 0);
        return [Moved(unit), Moved(-unit)];
    }

    private double[] Moved(Vector<double> units) =>
        [
            .. knobs.Select(
                (knob, index) =>
                    Math.Clamp(Point[index] + units.ElementAtOrDefault(index) * knob.Unit, knob.Least, knob.Greatest)
            ),
        ];

    /// <summary>In units. Newton's steps are taken for one knob after another, which makes it easy to keep each within bounds.</summary>
    private Vector<double> BestStep(Vector<double> errors, Matrix<double> slopes, double reach)
    {
        var (square, fourth, damping, _) = rules;
        double[][] rows = slopes.ToRowArrays();
        var step = new double[slopes.ColumnCount];
        for (int turn = 0; turn < Sweeps * step.Length; turn++)
        {
            int index = turn % step.Length;
            double gradient = 0;
            double curvature = 0;
            for (int row = 0; row < rows.Length; row++)
            {
                double error = errors[row] + rows[row].Dot(step);
                double slope = rows[row][index];
                gradient += slope * (2 * fourth * error * error * error + square * error);
                curvature += slope * slope * (6 * fourth * error * error + square);
            }

            gradient += damping * step[index];
            curvature += damping;

            var knob = knobs[index];
            double units = Math.Clamp(step[index] - gradient / curvature, -reach, reach);
            double value = Math.Clamp(Point[index] + units * knob.Unit, knob.Least, knob.Greatest);
            step[index] = (value - Point[index]) / knob.Unit;
        }

        return Vector<double>.Build.Dense(step);
    }
}
