using CorpusPipeline.Calibration;
using CorpusPipeline.Common;
using Xunit.Abstractions;

namespace CorpusPipeline.Tests;

public class CalibrationTests(ITestOutputHelper output) : Scratch
{
    [Theory]
    [InlineData(0.01)]
    [InlineData(0.1)]
    [InlineData(1)]
    public void A_generated_corpus_is_fitted_back_within_a_factor_of_three(double z)
    {
        double[] fitted = [.. Enumerable.Range(1, 5).Select(seed => Corpus.FitAsync(Generate(CorpusModel.Preset("is") with { Z = z }, seed)).Await().Z)];
        output.WriteLine(string.Join(' ', fitted));
        Assert.True(fitted.Count(value => value >= z / 3 && value <= 3 * z) >= 4, string.Join(' ', fitted));
    }

    [Fact]
    public void The_search_finds_the_floor_of_a_slanted_valley()
    {
        var (best, _, _) = new GridSearch(CorpusModel.Preset("is") with { Model = ModelKind.Anchored }, trials => [.. trials.Select(trial =>
            Math.Pow(Math.Log10(trial.Z / 0.018), 2) + 4 * Math.Pow(Math.Log10((trial.K + 1) / 46.0) - 0.5 * Math.Log10(trial.Z / 0.018), 2) + 1e-6 * trial.Repeat)]).Run();
        Assert.Equal((0.018, 45), (best.Z, best.K));
    }

    [Fact]
    public void Documents_of_one_word_do_not_fix_z()
    {
        var tables = Generate(new() { Model = ModelKind.Zipf, VocabularySize = 500, Documents = 300, Mu = 0, Sigma2 = 0 });
        Assert.Contains("The data do not fix z", Tool("fit", tables.Folder).Succeeded().Output);
    }
}
