using CorpusPipeline.Calibration;
using CorpusPipeline.Models;
using CorpusPipeline.Randomness;
using CorpusPipeline.Running;
using Xunit.Abstractions;

namespace CorpusPipeline.Tests;

public class CalibrationTests(ITestOutputHelper output) : Scratch
{
    [Theory]
    [InlineData(0.01)]
    [InlineData(0.1)]
    [InlineData(1)]
    [Trait("Speed", "Slow")]
    public void A_generated_corpus_is_fitted_back_within_a_factor_of_three(double z)
    {
        double[] fitted =
        [
            .. Enumerable
                .Range(1, 5)
                .Select(seed => Corpus.FitAsync(Generate(CorpusModel.Preset("is") with { Z = z }, seed)).Await().Z),
        ];
        output.WriteLine(string.Join(' ', fitted));
        Assert.True(fitted.Count(value => value >= z / 3 && value <= 3 * z) >= 4, string.Join(' ', fitted));
    }

    [Fact]
    public void The_search_finds_the_floor_of_a_slanted_valley()
    {
        var valley = new Formula(trial =>
        {
            double alongZ = Math.Log10(trial.Z / 0.018),
                acrossValley = Math.Log10((trial.K + 1) / 46.0) - 0.5 * alongZ;
            return 0.5 + 0.005 * (alongZ * alongZ + 4 * acrossValley * acrossValley) + 1e-9 * trial.Repeat;
        });
        var grid = new LossGrid(9556, largestK: 4096, real: [0.5, 0.5], valley);
        var best = new GridSearch(grid).Run().Best;
        Assert.Equal((0.018, 45), (grid.Zs[best.Z], grid.Ks[best.K]));
    }

    [Fact]
    public void The_range_holds_the_points_whose_corpora_could_look_like_the_real_one()
    {
        // A step of z moves the first bin by 0.01. Luck moves it by ±0.012, so with 8 seeds and t = 2.36 the margin is
        // 2.36 × 0.0128 × √(9/8) = 0.032: three steps.
        var noisy = new Formula(trial =>
            0.5 + 0.04 * Math.Log10(trial.Z / 0.01) + (trial.Repeat % 2 == 0 ? 0.012 : -0.012)
        );
        var grid = new LossGrid(10_000, largestK: 0, real: [0.5, 0.5], noisy);
        var found = new GridSearch(grid).Run();
        Assert.Equal((0.0013, 0.075), MemoryFit.RangeOfZ(grid, found.PlausibleZ));
        Assert.Equal(0.01, grid.Zs[found.Best.Z]);
    }

    [Fact]
    public void Only_the_best_point_and_those_near_the_end_of_the_range_get_all_seeds()
    {
        // A step of z moves the first bin by 0.01, and luck by ±0.008. So the limit lies near two steps from the best.
        var noisy = new Formula(
            trial => 0.5 + 0.04 * Math.Log10(trial.Z / 0.01) + (trial.Repeat % 2 == 0 ? 0.008 : -0.008),
            mostSeeds: 16
        );
        var grid = new LossGrid(10_000, largestK: 0, real: [0.5, 0.5], noisy);
        var found = new GridSearch(grid).Run();
        var withAll = grid.Curve(_ => true).Where(point => point.Seeds == 16).Select(point => point.Z).ToList();
        Assert.Equal([0.0032, 0.01, 0.032], withAll);

        var cells = Enumerable.Range(0, grid.Zs.Length).Select(z => new Cell(z, 0));
        var plain = cells.Where(cell => grid.SurpriseOf(cell, found.Best, LossGrid.AllSeeds).CouldBeChance);
        Assert.Equal(plain, found.PlausibleZ.OrderBy(cell => cell.Z));
    }

    [Fact]
    public void Four_seeds_that_happen_to_agree_do_not_rule_out_the_best_points_neighbours()
    {
        double[] luck = [0.001, -0.001, 0.001, -0.001, 0.02, -0.02, 0.02, -0.02];
        var noisy = new Formula(trial => 0.5 + 0.04 * Math.Log10(trial.Z / 0.01) + luck[trial.Repeat]);
        var grid = new LossGrid(10_000, largestK: 0, real: [0.5, 0.5], noisy);
        Assert.Equal((0.0042, 0.024), MemoryFit.RangeOfZ(grid, new GridSearch(grid).Run().PlausibleZ));
    }

    [Fact]
    public void A_fitted_range_holds_the_z_that_made_the_corpus()
    {
        var fitted = Corpus
            .FitAsync(
                Generate(
                    new()
                    {
                        VocabularySize = 8000,
                        Documents = 1200,
                        Mu = 4,
                        Sigma2 = 0.7,
                        Z = 0.02,
                    }
                )
            )
            .Await();
        Assert.InRange(fitted.ZLow.Value, 0.002, 0.02);
        Assert.InRange(fitted.ZHigh.Value, 0.02, 0.2);
    }

    [Theory]
    [InlineData(0.3, 50)]
    [InlineData(0.001, 700)]
    public void The_share_of_pairs_inside_runs_equals_a_literal_sum(double z, int documents)
    {
        var lags = Enumerable.Range(0, documents).SelectMany(later => Enumerable.Range(1, later));
        Assert.Equal(lags.Average(lag => Math.Pow(1 - z, lag)), Simulator.ShareWithinEpisodes(z, documents), 1e-10);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Short_simulations_give_the_histogram_of_whole_ones()
    {
        var model = new CorpusModel
        {
            VocabularySize = 100_000,
            Documents = 24_000,
            Mu = 5,
            Sigma2 = 0.1,
            Z = 0.04,
        };
        var source = RankLaws.SourceOf(model);
        var simulator = new Simulator(source, Budget.For(source), RandomUse.Search, new Job());
        Assert.InRange(simulator.ShareSimulated(model.Z), 0.1, 0.2);
        double simulated = simulator
            .Histograms([.. Enumerable.Range(0, 48).Select(repeat => new Trial(model.Z, 0, repeat))])
            .Average(HighShare);
        double whole = Enumerable
            .Range(1, 6)
            .Average(seed => HighShare(Corpus.MeasureAsync(Generate(model, seed)).Await().SimilarityHistogram));
        // Unweighted, the short simulations would be at over twice the share.
        Assert.Equal(whole, simulated, 0.15 * whole);

        static double HighShare(IReadOnlyList<double> histogram) => histogram.Skip(20).Sum();
    }

    [Fact]
    public void The_drawable_vocabulary_is_found_from_the_terms_seen()
    {
        var tables = Generate(
            new()
            {
                Model = ModelKind.Zipf,
                VocabularySize = 8000,
                Documents = 600,
                Mu = 4,
                Sigma2 = 0.7,
            }
        );
        Assert.InRange(tables.VocabularySize, 5000, 6500);
        Assert.Equal(8000.0, DrawableVocabulary.Behind(tables.VocabularySize, tables.Tokens), 250.0);
    }

    [Fact]
    public void Documents_of_one_word_do_not_fix_z()
    {
        var tables = Generate(
            new()
            {
                Model = ModelKind.Zipf,
                VocabularySize = 500,
                Documents = 300,
                Mu = 0,
                Sigma2 = 0,
            }
        );
        Assert.Contains("The data do not fix z", Tool("fit", tables.Folder).Succeeded().Output);
    }

    [Fact]
    public void A_second_dip_is_found_beyond_a_rising_loss()
    {
        // Similarity starts a little low, falls further until z = 0.032, and then rises through the real one.
        var twoDips = new Formula(trial =>
        {
            double decades = -Math.Log10(trial.Z);
            return 0.51 + 0.05 * Math.Min(decades, 1.5) - 0.17 * Math.Max(0, decades - 1.5) + 1e-9 * trial.Repeat;
        });
        var grid = new LossGrid(10_000, largestK: 0, real: [0.5, 0.5], twoDips);
        Assert.Equal(0.01, grid.Zs[new GridSearch(grid).Run().Best.Z]);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void At_the_size_of_the_papers_Wikipedia_set_the_data_fix_z()
    {
        var made = CorpusModel.Preset("wiki");
        var fitted = Corpus.FitAsync(Generate(made)).Await();
        Assert.InRange(made.Z, fitted.ZLow.Value, fitted.ZHigh.Value);
        Assert.True(fitted.Fit.ZDetermined);
    }

    /// <summary>A histogram of two bins, the first of which is given.</summary>
    private sealed class Formula(Func<Trial, double> firstBin, int mostSeeds = 8) : ISimulator
    {
        public double[][] Histograms(IReadOnlyList<Trial> trials) =>
            [.. trials.Select(firstBin).Select(share => new[] { share, 1 - share })];

        public double ShareSimulated(double z) => 1;

        public int MostSeeds(double z) => mostSeeds;
    }
}
