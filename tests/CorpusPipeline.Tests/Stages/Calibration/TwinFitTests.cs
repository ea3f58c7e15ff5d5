using CorpusPipeline.Calibration;
using CorpusPipeline.Models;
using CorpusPipeline.Running;
using CorpusPipeline.Statistics;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Tests;

public class TwinFitTests : Scratch
{
    [Theory]
    [InlineData(1, false)]
    [InlineData(TwinFit.MostRounds, true)]
    public void A_fit_has_converged_only_if_it_stopped_before_its_rounds_ran_out(int rounds, bool converges)
    {
        var tables = Ingest(Repository.Pages, new());
        var fit = new TwinFit(tables, Measurement.Of(tables, new(), new Job()), new Job());
        fit.Run(rounds);
        Assert.Equal(converges, fit.HasConverged);
    }

    [Theory]
    [InlineData(0.5, 0.5, 0)]
    [InlineData(0.2, 0.8, 0.36)]
    [InlineData(0, 1, 1)]
    public void The_correlation_of_repeats_is_that_of_a_known_mixture(
        double evenChance,
        double oddChance,
        double expected
    )
    {
        var random = new Random(1);
        var texts = Enumerable.Range(0, 6).Select(_ => string.Join(' ', Enumerable.Range(0, 5000).SelectMany(Tokens)));
        Assert.Equal(expected, PersistenceFit.Correlation(Ingest(texts).ReadAll(), groups: 5000, term => term), 0.02);

        IEnumerable<string> Tokens(int term) =>
            Enumerable.Repeat(
                Generation.PseudoWords.Of(term),
                random.NextDouble() < (term % 2 == 0 ? evenChance : oddChance) ? 2 : 1
            );
    }

    [Fact]
    public void Joint_hits_are_those_of_a_literal_count_over_all_pairs_of_places()
    {
        var texts = Make.BurstyTexts(150, seed: 1, shortest: 8, longest: 25).ConvertAll(text => text.Split(' '));
        double expected = texts.Average(text =>
            text.Average(first =>
                text.Where(second => second != first)
                    .Average(second => Math.Log(texts.Count(other => other.Contains(first) && other.Contains(second))))
            )
        );
        List<CountedDocument> documents = [.. Ingest(texts.Select(text => string.Join(' ', text))).ReadAll()];
        Assert.InRange(expected, 0.1, 5);
        Assert.Equal(expected, Enumerable.Range(0, 20).Average(seed => JointHits.MeanLog(documents, seed)), 0.01);
    }

    [Theory]
    [InlineData(true, null, null)]
    [InlineData(false, null, "The fit of twin did not converge")]
    [InlineData(false, 0.2, "The fit of twin failed")]
    public void A_warning_names_the_worse_of_a_fits_faults(bool converged, double? failedAt, string expected)
    {
        string warning = ModelTypes.Of(ModelKind.Twin).WarningOn(new() { Converged = converged }, failedAt);
        Assert.Equal(expected, warning?.Split(':')[0]);
    }
}
