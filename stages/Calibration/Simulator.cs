using CorpusPipeline.Common;
using CorpusPipeline.Generation;
using CorpusPipeline.Statistics;

namespace CorpusPipeline.Calibration;

/// <summary>One simulation: its parameters, its size, and the number of its seed.</summary>
internal readonly record struct Trial(double Z, int K, long Documents, int Repeat);

/// <summary>The loss: how far a simulated corpus's similarity histogram is from the real one. Documents are sampled only after they are generated.</summary>
internal sealed class Simulator(CorpusModel model, CorpusStatistics real, Job job)
{
    private const int SampledDocuments = 10_000;
    private readonly AliasTable ranks = new(RankingModel.RankWeights(model));
    private int simulations;

    /// <summary>Simulations run side by side, since one with a small z has too few independent runs to fill the threads.</summary>
    public double[] Losses(IReadOnlyList<Trial> trials, RandomUse use)
    {
        var each = job.WithoutProgress with { Threads = Math.Min(job.Threads, job.Threads / trials.Count + 1) };
        return [.. OrderedStage.Map<Trial, double>(trials, () => trial => Loss(trial, use, each), job).Select(loss =>
        {
            job.Report($"Fitting {Names.Of(model.Model)}", ++simulations, null, "simulations");
            return loss;
        })];
    }

    private double Loss(Trial trial, RandomUse use, Job each)
    {
        long seed = (long)SplitMix.Key(job.Seed, use, trial.Repeat);
        int size = Measurement.SampleSize(trial.Documents, real.MeanDistinctTerms, SampledDocuments);
        var generator = new Generator(new RankingModel(model with { Z = trial.Z, K = trial.K, Documents = trial.Documents }, ranks), seed, each)
        {
            Wanted = size < trial.Documents ? UniformSample.Of(trial.Documents, size, seed, RandomUse.SimilaritySample) : null,
        };
        var vectors = new VectorSet(model.VocabularySize);
        foreach (var document in generator.Run().SelectMany(batch => batch.Documents))
            vectors.Add(document);
        return Divergence.JensenShannon(real.SimilarityHistogram, AllPairs.Compare(vectors, each).Shares);
    }
}
