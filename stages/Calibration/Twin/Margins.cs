namespace CorpusPipeline.Calibration;

/// <summary>Sums over the pairs of a document and a term that it holds, in one band of length and one pool of ranks.</summary>
/// <param name="Pairs">Their number.</param>
/// <param name="Repeats">Σ (count − 1).</param>
/// <param name="LogCounts">Σ ln count.</param>
/// <param name="Repeated">The number with a count above 1.</param>
internal record struct Margin(double Pairs, double Repeats, double LogCounts, double Repeated)
{
    public static Margin operator +(Margin left, Margin right) =>
        new(
            left.Pairs + right.Pairs,
            left.Repeats + right.Repeats,
            left.LogCounts + right.LogCounts,
            left.Repeated + right.Repeated
        );

    /// <summary>The same means, over so many pairs.</summary>
    public readonly Margin ScaledTo(double pairs) =>
        new(pairs, Repeats * pairs / Pairs, LogCounts * pairs / Pairs, Repeated * pairs / Pairs);
}

/// <summary>What the scaling compares between the corpus and a simulation.</summary>
internal sealed class Margins(int bands, int pools)
{
    /// <summary>Shrinkage: each cell is drawn towards its band's mean, as if it had this many more pairs like that.</summary>
    public const double PriorPairs = 10;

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
    public Margin[] Means(int band) => Shrunk(cells[band], band);

    /// <summary>A simulation's means, with just the shrinkage that ours have, so that the two can be compared.</summary>
    public Margin[] MeansOf(Margins simulated, int band)
    {
        var usual = Means(band);

        // One usual pair is added, so that an empty cell has means too.
        var filled = simulated.cells[band].Zip(usual, (cell, onePair) => cell + onePair);
        var atOurSize = filled.Zip(cells[band], (cell, ours) => cell.ScaledTo(ours.Pairs));
        return Shrunk([.. atOurSize], band);
    }

    /// <summary>Which share of each pool's pairs falls to a band.</summary>
    public double[] SharesOf(int band)
    {
        double usualShare = OfBand(band).Pairs / Enumerable.Range(0, bands).Sum(each => OfBand(each).Pairs);
        return [.. Enumerable.Range(0, pools).Select(ShareOf)];

        double ShareOf(int pool) =>
            (cells[band][pool].Pairs + PriorPairs * usualShare) / (cells.Sum(row => row[pool].Pairs) + PriorPairs);
    }

    /// <summary>For each pool, the share of its pairs that have a count above 1.</summary>
    public double[] SharesRepeated() =>
        [
            .. Enumerable
                .Range(0, pools)
                .Select(pool => cells.Sum(row => row[pool].Repeated) / Math.Max(1, cells.Sum(row => row[pool].Pairs))),
        ];

    /// <summary>As if so many times the terms of each pool were repeated, as far as it has terms.</summary>
    public void ScaleRepeats(double[] factors)
    {
        foreach (var row in cells)
        {
            for (int pool = 0; pool < pools; pool++)
            {
                var (pairs, repeats, logCounts, repeated) = row[pool];
                double factor = Math.Min(factors[pool], pairs / Math.Max(1, repeated));
                row[pool] = new(pairs, factor * repeats, factor * logCounts, factor * repeated);
            }
        }
    }

    private Margin[] Shrunk(Margin[] sums, int band)
    {
        // One repeated pair keeps the means above zero in a band that has no repeats.
        var oneRepeated = new Margin(Pairs: 1, Repeats: 1, LogCounts: Math.Log(2), Repeated: 1);
        var prior = (OfBand(band) + oneRepeated).ScaledTo(PriorPairs);
        return Array.ConvertAll(sums, cell => (cell + prior).ScaledTo(1));
    }
}
