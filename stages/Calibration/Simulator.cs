using CorpusPipeline.Common;
using CorpusPipeline.Generation;
using CorpusPipeline.Statistics;

namespace CorpusPipeline.Calibration;

/// <summary>
/// The loss: how far a simulated corpus's similarity histogram is from the real one. It simulates at the real D, because
/// memory's effect goes with 1/(zD), and samples the documents afterwards.
/// </summary>
internal sealed class Simulator(CorpusModel model, CorpusStatistics real, Job job)
{
    private const int SampledDocuments = 10_000;
    private readonly AliasTable ranks = new(RankingModel.RankWeights(model));
    private int simulations;

    public double Loss(double z, int k, RandomUse use, int repeat)
    {
        job.Report($"Fitting {Names.Of(model.Model)}", simulations++, null, "simulations");
        long seed = (long)SplitMix.Key(job.Seed, use, repeat);
        int size = Measurement.SampleSize(model.Documents, real.MeanDistinctTerms, SampledDocuments);
        var generator = new Generator(new RankingModel(model with { Z = z, K = k }, ranks), seed, job)
        {
            Wanted = size < model.Documents ? UniformSample.Of(model.Documents, size, seed, RandomUse.SimilaritySample) : null,
        };
        var vectors = new VectorSet(model.VocabularySize);
        foreach (var document in generator.Run().SelectMany(batch => batch.Documents))
            vectors.Add(document);
        return Divergence.JensenShannon(real.SimilarityHistogram, AllPairs.Compare(vectors, job.WithoutProgress).Shares);
    }
}
