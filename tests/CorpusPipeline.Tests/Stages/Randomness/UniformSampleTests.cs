using CorpusPipeline.Randomness;

namespace CorpusPipeline.Tests;

public class UniformSampleTests
{
    [Fact]
    public void Every_position_is_equally_likely()
    {
        var hits = new int[50];
        for (int seed = 0; seed < 4000; seed++)
        {
            foreach (long position in UniformSample.Of(50, 10, seed, RandomUse.Sample))
                hits[position]++;
        }

        Assert.Equal(40_000, hits.Sum());
        // The 99.9% point of χ² with 49 degrees of freedom is 85.4; a position's variance is 4000 × 0.2 × 0.8.
        Assert.InRange(hits.Sum(count => Math.Pow(count - 800, 2) / 640), 20, 85.4);
    }
}
