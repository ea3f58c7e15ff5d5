namespace CorpusPipeline.Calibration;

/// <summary>Sums over the pairs of document and term in one band of length and pool of ranks.</summary>
internal record struct Margin(double Pairs, double Repeats, double LogCounts, double Repeated)
{
    public static Margin operator +(Margin left, Margin right) =>
        new(left.Pairs + right.Pairs, left.Repeats + right.Repeats, left.LogCounts + right.LogCounts, left.Repeated + right.Repeated);
}

/// <summary>What the scaling compares between the corpus and a simulation.</summary>
internal sealed class Margins(int bands, int pools)
{
    // A cell with few pairs leans on its band's mean, as if it had this many more of them.
    private const double PriorPairs = 10;
    private static readonly double[] Logs = [.. Enumerable.Range(0, 256).Select(count => Math.Log(count))];

    private readonly Margin[][] cells = [.. Enumerable.Range(0, bands).Select(_ => new Margin[pools])];

    public long[] Documents { get; } = new long[bands];

    public ref Margin this[int band, int pool] => ref cells[band][pool];

    public void Add(int band, int pool, int count)
    {
        ref var cell = ref cells[band][pool];
        cell.Pairs++;
        cell.Repeats += count - 1;
        cell.LogCounts += count < Logs.Length ? Logs[count] : Math.Log(count);
        cell.Repeated += count > 1 ? 1 : 0;
    }

    public void Add(Margins other)
    {
        for (int band = 0; band < bands; band++)
        {
            Documents[band] += other.Documents[band];
            for (int pool = 0; pool < pools; pool++)
                this[band, pool] += other[band, pool];
        }
    }

    public Margin OfBand(int band) => cells[band].Aggregate((sum, cell) => sum + cell);

    /// <summary>The means for each pair, in each of a band's pools.</summary>
    public Margin[] Means(int band)
    {
        var whole = OfBand(band);
        return Array.ConvertAll(cells[band], cell => new Margin(
            Pairs: 1, Mean(cell.Repeats, whole.Repeats, cell), Mean(cell.LogCounts, whole.LogCounts, cell), Mean(cell.Repeated, whole.Repeated, cell)));

        double Mean(double sum, double sumOfBand, Margin cell) => (sum + PriorPairs * (sumOfBand + 1) / (whole.Pairs + 1)) / (cell.Pairs + PriorPairs);
    }

    /// <summary>Which share of each pool's pairs falls to a band.</summary>
    public double[] SharesOf(int band)
    {
        double usualShare = OfBand(band).Pairs / Enumerable.Range(0, bands).Sum(each => OfBand(each).Pairs);
        return [.. cells[band].Select((cell, pool) => (cell.Pairs + PriorPairs * usualShare) / (cells.Sum(row => row[pool].Pairs) + PriorPairs))];
    }
}
