namespace CorpusPipeline.Calibration;

/// <summary>The cell of least loss, and the cells on the lines through it that could be the truth as well.</summary>
internal sealed record SearchResult(Cell Best, IReadOnlyList<Cell> PlausibleZ, IReadOnlyList<Cell> PlausibleK);

/// <summary>Finds the least loss, spending more seeds the nearer it gets.</summary>
internal sealed class GridSearch(LossGrid grid)
{
    private const int OneSeed = 1,
        FewSeeds = 2,
        SeedsToReject = 4,
        SeedsToChoose = 8;

    // With more episodes, under 2% of pairs lie inside one. What those pairs do to the loss has not shown yet.
    private const int FewEpisodes = 100;

    private static readonly Cell[] AlongZ = [new(-1, 0), new(1, 0)];
    private static readonly Cell[] AlongK = [new(0, -1), new(0, 1)];

    public SearchResult Run()
    {
        var best = grid.Ks.Length > 1 ? FindValleyFloor() : new Cell(0, 0);
        var dips = DipsAlongZ(best);
        best = Descend(grid.Rank(dips, SeedsToReject)[0], [.. AlongZ, .. AlongK], SeedsToReject);
        while (true)
        {
            var plausibleZ = PlausibleAlongZ(best, dips);
            var plausibleK = Widen(best, best, AlongK);

            // Testing a cell gives it more seeds, which can show it to be the better one.
            var least = grid.Rank([best, .. plausibleZ, .. plausibleK], SeedsToChoose)[0];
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
        while (grid.Contains(next))
        {
            floor.Add(Descend(next, AlongK, OneSeed));
            next = floor[^1] + new Cell(LossGrid.StepsPerDecade, 0);
        }

        return FollowSlant(floor, grid.Rank(floor, FewSeeds)[0]);
    }

    /// <summary>Where the valley slants, a step along z or k alone leads uphill, so diagonal steps are tried too.</summary>
    private Cell FollowSlant(List<Cell> floor, Cell start)
    {
        int place = floor.IndexOf(start);
        var before = floor[Math.Max(place - 1, 0)];
        var after = floor[Math.Min(place + 1, floor.Count - 1)];
        int slant = Math.Sign(after.K - before.K);
        if (slant == 0)
            return start;
        return Descend(start, [.. AlongZ, .. AlongK, new(1, slant), new(-1, -slant)], FewSeeds);
    }

    /// <summary>The loss can have two dips, so every other z is tried, from 1 down.</summary>
    private List<Cell> DipsAlongZ(Cell start)
    {
        var scanned = new List<Cell>();
        for (int z = 0; z < grid.Zs.Length && (z <= start.Z || !HasOvershot(scanned)); z += 2)
            scanned.AddRange(grid.Rank([start with { Z = z }], FewSeeds));

        double[] losses = [double.MaxValue, .. scanned.Select(cell => grid.Loss(cell, FewSeeds)), double.MaxValue];
        var dips = scanned.Where((_, i) => losses[i + 1] < losses[i] && losses[i + 1] <= losses[i + 2]);
        return [.. dips.Select(dip => Descend(dip, AlongZ, SeedsToReject)).Distinct()];
    }

    /// <summary>Documents are already too similar, and a smaller z has twice made that worse.</summary>
    private bool HasOvershot(List<Cell> path)
    {
        if (path is not [.., var earlier, var previous, var last] || grid.EpisodesAt(last) > FewEpisodes)
            return false;
        bool isWorsening = grid.Loss(earlier) < grid.Loss(previous) && grid.Loss(previous) < grid.Loss(last);
        return isWorsening && grid.ExcessSimilarity(last) > Math.Max(0, grid.ExcessSimilarity(previous));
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

    /// <summary>The stretch around the best, and around any other dip that could be the truth.</summary>
    private List<Cell> PlausibleAlongZ(Cell best, List<Cell> dips)
    {
        var others = dips.Select(dip => dip with { K = best.K }).Where(dip => dip != best && IsPlausible(dip, best));
        return [.. others.Prepend(best).SelectMany(centre => Widen(centre, best, AlongZ)).Distinct()];
    }

    /// <summary>Walks away from a plausible cell until a cell cannot be the truth.</summary>
    private List<Cell> Widen(Cell centre, Cell best, Cell[] directions)
    {
        List<Cell> plausible = [centre];
        foreach (var step in directions)
        {
            for (var cell = centre + step; grid.Contains(cell) && IsPlausible(cell, best); cell += step)
                plausible.Add(cell);
        }

        return plausible;
    }

    /// <summary>A cell gets more seeds only while its test could go either way.</summary>
    private bool IsPlausible(Cell cell, Cell best)
    {
        // The truth is often next to the best cell, and a few unlucky seeds must not rule it out.
        bool isNextToBest = Math.Abs(cell.Z - best.Z) + Math.Abs(cell.K - best.K) == 1;
        if (!isNextToBest && grid.SurpriseOf(cell, best, SeedsToReject).IsSurelyGreat)
            return false;

        var early = grid.SurpriseOf(cell, best, SeedsToChoose);
        if (early.IsSurelySmall || early.IsSurelyGreat)
            return early.IsSurelySmall;
        return grid.SurpriseOf(cell, best, LossGrid.AllSeeds).CouldBeChance;
    }
}
