using CorpusPipeline.Calibration;
using CorpusPipeline.Generation;
using CorpusPipeline.Models;
using CorpusPipeline.Randomness;
using CorpusPipeline.Running;
using CsCheck;

namespace CorpusPipeline.Tests;

public class ExcerptTests : Scratch
{
    [Fact]
    public void An_excerpt_keeps_only_the_counts_that_survive_the_documents_left_out() =>
        Gen.Select(Gen.Int[200, 400], Gen.Int[0, 5000], Gen.Long)
            .Holds(20, input =>
            {
                var (made, leftOut, seed) = input;
                var source = RankLaws.SourceOf(CorpusModel.Preset("odp")) with { Z = 0.003 };
                var whole = Enumerable.Range(0, made + leftOut).Select(index => source.Plan(seed, index)).ToList();
                var excerpt = new Excerpt(made, made + leftOut).Plans(source, seed).ToList();

                Assert.InRange(excerpt.Count, made, made + 64);
                int next = 0;
                foreach (var (plan, episode) in excerpt)
                {
                    int end = (int)plan.Index + 1;
                    Assert.Equal(whole[next..end].Min(each => ((RankingPlan)each).KeptRanks), plan.KeptRanks);
                    Assert.Equal(whole.FindLastIndex(end - 1, each => each.StartsEpisode), episode);
                    next = end;
                }
            });

    [Fact]
    [Trait("Speed", "Slow")]
    public void Where_one_run_outlasts_the_budget_a_simulation_still_gives_the_whole_corpus_s_similarity()
    {
        var model = new CorpusModel
        {
            VocabularySize = 30_000,
            Documents = 4000,
            Mu = 5.3,
            Sigma2 = 0.1,
            Z = 0.0005,
        };
        var source = RankLaws.SourceOf(model);
        var usual = Budget.For(source);
        var whole = usual with { WorkForPoint = 4 * model.Documents * usual.WorkPerDocument };
        var tight = whole with { WorkForPoint = whole.WorkForPoint / 4 };
        Assert.Equal(new Excerpt(4000, 4000), whole.ForSearch(model.Z));
        Assert.InRange(tight.ForSearch(model.Z).Made, 900, 1100);

        // The first thousand documents alone would be a third too similar.
        double expected = MeanBin(whole);
        Assert.Equal(expected, MeanBin(tight), 0.05 * expected);

        double MeanBin(Budget budget) =>
            new Simulator(source, budget, RandomUse.Search, new Job())
                .Histograms([.. Enumerable.Range(0, 40).Select(repeat => new Trial(model.Z, 0, repeat))])
                .Average(histogram => histogram.Select((share, bin) => share * (bin + 0.5)).Sum());
    }
}
