using CorpusPipeline.Calibration;
using CorpusPipeline.Generation;

namespace CorpusPipeline.Tests;

public class DocumentShareLawTests
{
    [Fact]
    public void A_sample_of_a_known_law_gives_its_vocabulary_at_ten_times_the_size()
    {
        const int Documents = 2000;
        double[] shares = [.. Enumerable.Range(1, 3_000_000).Select(rank => Math.Min(0.9, 300 / Math.Pow(rank, 1.5)))];
        var random = new Random(1);
        var holders = shares.Select(share =>
            (long)Math.Min(Documents, MathNet.Numerics.Distributions.Poisson.Sample(random, Documents * share))
        );
        var law = new DocumentShareLaw([.. holders.Where(count => count > 0).OrderDescending()], Documents).Fit();
        double truth = shares.Sum(share => 1 - Math.Pow(1 - share, 10 * Documents));
        Assert.Equal(truth, TwinParameters.ExpectedVocabulary(law, 10 * Documents), 0.08 * truth);
    }

    [Fact]
    public void Copies_have_a_vocabulary_that_does_not_grow() =>
        Assert.Equal(
            50,
            TwinParameters.ExpectedVocabulary(new DocumentShareLaw([.. Enumerable.Repeat(40L, 50)], 40).Fit(), 1e6)
        );
}
