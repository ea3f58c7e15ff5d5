namespace CorpusPipeline.Generation;

/// <summary>Cuts the interval from 0 to 1 into parts, in proportion to some weights.</summary>
internal sealed class RunningShares
{
    public RunningShares(IEnumerable<double> weights)
    {
        List<double> sums = [];
        double sum = 0;
        foreach (double weight in weights)
        {
            sum += weight;
            sums.Add(sum);
        }

        Ends = [.. sums.Select(each => each / sum)];
    }

    /// <summary>The last is exactly 1.</summary>
    public double[] Ends { get; }

    public double StartOf(int part) => part == 0 ? 0 : Ends[part - 1];

    /// <summary>The part that holds a point below 1, and how far into it the point lies, from 0 to 1.</summary>
    public (int Part, double Within) Locate(double point)
    {
        int part = 0;
        while (point >= Ends[part])
            part++;
        return (part, (point - StartOf(part)) / (Ends[part] - StartOf(part)));
    }
}
