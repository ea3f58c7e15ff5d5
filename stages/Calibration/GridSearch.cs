using CorpusPipeline.Generation;
using CorpusPipeline.Statistics;

namespace CorpusPipeline.Calibration;

/// <summary>
/// Finds the least loss, spending more seeds the nearer it gets. All that it reports is simulated at the corpus's own D,
/// because memory's effect goes with 1/(zD); only the first guess at k comes from shorter simulations.
/// </summary>
internal sealed class GridSearch
{
    private const double SurveyTokens = 2e6, LargeCorpusTokens = 1e7;
    private const int FewestSurveyDocuments = 1000;
    private static readonly (int Z, int K)[] AlongZ = [(-1, 0), (1, 0)], AlongK = [(0, -1), (0, 1)], Around = [.. AlongZ, .. AlongK, (-1, -1), (-1, 1), (1, -1), (1, 1)];

    private readonly LossGrid grid, survey;
    private readonly int curveSeeds, finalSeeds;

    public GridSearch(CorpusModel model, Func<IReadOnlyList<Trial>, double[]> simulate)
    {
        double meanLength = new Lognormal(model.Mu, model.Sigma2).Mean;
        long surveyDocuments = Math.Max(FewestSurveyDocuments, (long)(SurveyTokens / meanLength));
        grid = new LossGrid(model, model.Documents, simulate);
        survey = surveyDocuments < model.Documents ? new LossGrid(model, surveyDocuments, simulate) : grid;
        (curveSeeds, finalSeeds) = model.Documents * meanLength > LargeCorpusTokens ? (2, 3) : (3, 5);
    }

    public double LeastZ => grid.Zs[^1];

    /// <summary>The best point, and the curves through it along z and along k.</summary>
    public (LossPoint Best, LossPoint[] AlongZ, LossPoint[] AlongK) Run()
    {
        var best = grid.Ks.Length > 1 ? Descend(grid, Survey(), AlongK, curveSeeds) : new Cell(0, 0);
        best = grid.Rank([best, .. Steps(grid.Zs.Length, LossGrid.StepsPerDecade / 2).Select(z => best with { Z = z })], curveSeeds)[0];
        best = Descend(grid, Descend(grid, best, [.. AlongZ, .. AlongK], curveSeeds), AlongZ, finalSeeds);
        foreach (var step in AlongZ.Concat(AlongK))
            Widen(best, step);
        return (grid.PointAt(best), grid.Curve(cell => cell.K == best.K), grid.Curve(cell => cell.Z == best.Z));
    }

    private static IEnumerable<int> Steps(int count, int stride) => Enumerable.Range(0, count).Where(step => step % stride == 0);

    private static Cell Move(Cell cell, (int Z, int K) step) => new(cell.Z + step.Z, cell.K + step.K);

    private static Cell Descend(LossGrid losses, Cell cell, (int Z, int K)[] steps, int seeds)
    {
        while (losses.Rank([cell, .. steps.Select(step => Move(cell, step))], seeds)[0] is var next && next != cell)
            cell = next;
        return cell;
    }

    /// <summary>k and z trade off along a narrow valley, so the descent starts from the two best places of a coarse grid.</summary>
    private Cell Survey()
    {
        var coarse = Steps(survey.Zs.Length, LossGrid.StepsPerDecade).SelectMany(z => Steps(survey.Ks.Length, 3).Select(k => new Cell(z, k)));
        var starts = survey.Rank(coarse, seeds: 1).DistinctBy(cell => cell.Z).Take(2);
        return Descend(survey, survey.Rank([.. starts.Select(start => Descend(survey, start, Around, seeds: 1))], curveSeeds)[0], Around, curveSeeds);
    }

    /// <summary>Walks away from the best until the loss is clearly worse, so that a range does not end where the search happened to.</summary>
    private void Widen(Cell best, (int Z, int K) step)
    {
        var cell = Move(best, step);
        while (grid.Rank([cell], curveSeeds) is [_] && grid.PointAt(cell).IsAsGoodAs(grid.PointAt(best)))
            cell = Move(cell, step);
    }
}
