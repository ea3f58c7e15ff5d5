namespace CorpusPipeline.Calibration;

/// <summary>Sums over the pairs of document and term in one band of length and pool of ranks.</summary>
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
    public Margin[] Means(int band) => Lean(cells[band], band);

    /// <summary>
    /// A simulation's means, leaning on this band's mean just as much as our own do. Otherwise they could not be
    /// compared.
    /// </summary>
    public Margin[] MeansOf(Margins simulated, int band)
    {
        var usual = Means(band);
        var atOurSize = simulated
            .cells[band]
            .Select((cell, pool) => (cell + usual[pool]).ScaledTo(cells[band][pool].Pairs));
        return Lean([.. atOurSize], band);
    }

    /// <summary>Which share of each pool's pairs falls to a band.</summary>
    public double[] SharesOf(int band)
    {
        double usualShare = OfBand(band).Pairs / Enumerable.Range(0, bands).Sum(each => OfBand(each).Pairs);
        return
        [
            .. cells[band]
                .Select(
                    (cell, pool) =>
                        (cell.Pairs + PriorPairs * usualShare) / (cells.Sum(row => row[pool].Pairs) + PriorPairs)
                ),
        ];
    }

    private Margin[] Lean(Margin[] sums, int band)
    {
        // One repeated pair keeps the means above zero in a band that has no repeats.
        var prior = (OfBand(band) + new Margin(Pairs: 1, Repeats: 1, LogCounts: Math.Log(2), Repeated: 1)).ScaledTo(
            PriorPairs
        );
        return Array.ConvertAll(sums, cell => (cell + prior).ScaledTo(1));
    }
}
