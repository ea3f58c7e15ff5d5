namespace CorpusPipeline.Calibration;

/// <summary>The cell of least loss, and the cells on the lines through it that could be the truth as well.</summary>
internal sealed record SearchResult(Cell Best, IReadOnlyList<Cell> PlausibleZ, IReadOnlyList<Cell> PlausibleK);

/// <summary>Finds the least loss, spending more seeds the nearer it gets.</summary>
internal sealed class GridSearch(LossGrid grid)
{
    private const int OneSeed = 1, FewSeeds = 2, SeedsToReject = 4;

    // A loss this many times the least one, and still rising, will not come down again at a smaller z.
    private const double Hopeless = 3;

    private static readonly Cell[] AlongZ = [new(-1, 0), new(1, 0)];
    private static readonly Cell[] AlongK = [new(0, -1), new(0, 1)];
    private static readonly Cell[] Diagonal = [new(-1, -1), new(-1, 1), new(1, -1), new(1, 1)];

    public SearchResult Run()
    {
        var best = grid.Ks.Length > 1 ? FindValleyFloor() : new Cell(0, 0);
        best = ScanZ(best);
        while (true)
        {
            best = Descend(best, [.. AlongZ, .. AlongK], LossGrid.AllSeeds);
            var plausibleZ = PlausibleAlongZ(best);
            var plausibleK = Widen(best, AlongK);

            // Testing a cell gives it more seeds, which can show it to be the better one.
            var least = grid.Rank([best, .. plausibleZ, .. plausibleK], LossGrid.AllSeeds)[0];
            if (least == best)
                return new(best, plausibleZ, plausibleK);
            best = least;
        }
    }

    /// <summary>k and z trade off along a narrow valley. This follows it from z = 1 down, a decade at a time.</summary>
    private Cell FindValleyFloor()
    {
        var everyThirdK = Enumerable.Range(0, grid.Ks.Length).Where(k => k % 3 == 0).Select(k => new Cell(0, k));
        var floor = new List<Cell>();
        var next = grid.Rank(everyThirdK, OneSeed)[0];
        while (grid.Contains(next) && !IsHopeless(floor, OneSeed))
        {
            floor.Add(Descend(next, AlongK, OneSeed));
            next = floor[^1] + new Cell(LossGrid.StepsPerDecade, 0);
        }

        return Descend(grid.Rank(floor, FewSeeds)[0], [.. AlongZ, .. AlongK, .. Diagonal], FewSeeds);
    }

    /// <summary>Tries every other z from 1 down, since the loss can have two dips.</summary>
    private Cell ScanZ(Cell start)
    {
        var scanned = new List<Cell>();
        for (int z = 0; z < grid.Zs.Length && (z <= start.Z || !IsHopeless(scanned, FewSeeds)); z += 2)
            scanned.AddRange(grid.Rank([start with { Z = z }], FewSeeds));
        return grid.Rank([start, .. scanned], FewSeeds)[0];
    }

    private bool IsHopeless(List<Cell> path, int seeds)
    {
        double[] losses = [.. path.Select(cell => grid.Loss(cell, seeds))];
        return losses is [.., var earlier, var previous, var last] && earlier < previous && previous < last && last > Hopeless * losses.Min();
    }

    private Cell Descend(Cell start, Cell[] steps, int seeds)
    {
        var current = start;
        while (true)
        {
            var least = grid.Rank([current, .. steps.Select(step => current + step)], seeds)[0];
            if (least == current)
                return current;
            current = least;
        }
    }

    /// <summary>The stretch around the best, and any other dip that is as low.</summary>
    private List<Cell> PlausibleAlongZ(Cell best)
    {
        var plausible = Widen(best, AlongZ);
        double greatestLoss = plausible.Max(cell => grid.Loss(cell));
        var otherDips = grid.Simulated.Where(cell => cell.K == best.K && grid.Loss(cell) <= greatestLoss).Except(plausible).ToList();
        return [.. plausible, .. otherDips.Where(cell => IsPlausible(cell, best))];
    }

    /// <summary>Walks away from the best until a cell cannot be the truth.</summary>
    private List<Cell> Widen(Cell best, Cell[] directions)
    {
        List<Cell> plausible = [best];
        foreach (var step in directions)
        {
            for (var cell = best + step; grid.Contains(cell) && IsPlausible(cell, best); cell += step)
                plausible.Add(cell);
        }

        return plausible;
    }

    private bool IsPlausible(Cell cell, Cell best) =>
        grid.IsPlausible(cell, best, SeedsToReject) && grid.IsPlausible(cell, best, LossGrid.AllSeeds);
}
