using CorpusPipeline.Common;
using CorpusPipeline.Statistics;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Calibration;

/// <summary>Takes V, D, μ and σ² from a corpus, and fits z (and k) to its similarity histogram.</summary>
internal static class Calibrator
{
    private const int FewestDocuments = 30, FewestTerms = 30, FreshSeeds = 3, WidestUsefulRange = 30;

    /// <summary>Null if the corpus can be fitted.</summary>
    public static string? WhyNoFit(CorpusTables real) =>
        real.Documents < FewestDocuments ? $"the corpus is too small: a fit needs {FewestDocuments} documents with terms, and it has {real.Documents}"
        : real.VocabularySize < FewestTerms ? $"the corpus is too small: a fit needs {FewestTerms} distinct terms, and it has {real.VocabularySize}"
        : null;

    /// <summary>The parameters that are read off the corpus.</summary>
    public static CorpusModel Describe(CorpusTables tables, FitOptions options)
    {
        tables.RequireDocuments();
        var lengths = new LengthProfile();
        foreach (var document in tables.ReadInfo().Where(document => document.Length > 0))
            lengths.Add(document.Length, distinctTerms: 0);
        var law = Lognormal.FromMoments(lengths.Mean, lengths.Variance);
        var model = new CorpusModel
        {
            Model = options.Model,
            VocabularySize = tables.VocabularySize,
            Documents = tables.Documents,
            Mu = law.Mu,
            Sigma2 = law.Sigma2,
            Corpus = new(Path.GetFullPath(tables.Folder), tables.Manifest.ContentIdentity),
        };
        return options.EffectiveRankLaw == RankLaw.Empirical ? model.WithEmpiricalLaw(tables) : model;
    }

    /// <summary>It covers the result too, so that a model edited by hand no longer passes for a fit.</summary>
    public static string FingerprintOf(CorpusTables tables, Measurement real, FitOptions options, Job job, CorpusModel result) => Fingerprint.Of(
        Release.Code, tables.Manifest.ContentIdentity, real.Statistics.SimilarityDocuments, options.Model, options.EffectiveRankLaw, job.Seed, Json.ToElement(result.Bare()));

    public static CorpusModel Fit(CorpusTables tables, Measurement real, FitOptions options, Job job)
    {
        SettingException.Require(options.Model is ModelKind.Dynamic or ModelKind.Anchored, $"Only dynamic and anchored can be fitted; {Names.Of(options.Model)} has no free parameter.");
        if (WhyNoFit(tables) is { } reason)
            throw new CorpusException($"{tables.Folder}: {reason}.");

        var model = Describe(tables, options);
        var simulator = new Simulator(model, real.Statistics, job);
        var search = new GridSearch(model, trials => simulator.Losses(trials, RandomUse.Search));
        var (best, alongZ, alongK) = search.Run();
        double[] likelyZ = [.. alongZ.Where(point => point.IsAsGoodAs(best)).Select(point => point.Z)];
        int[] likelyK = [.. alongK.Where(point => point.IsAsGoodAs(best)).Select(point => point.K)];
        double[] fresh = simulator.Losses([.. Enumerable.Range(0, FreshSeeds).Select(repeat => new Trial(best.Z, best.K, model.Documents, repeat))], RandomUse.Validation);
        bool isDetermined = likelyZ.Max() / likelyZ.Min() <= WidestUsefulRange && likelyZ.Min() > search.LeastZ;
        bool hasK = options.Model == ModelKind.Anchored;
        model = model with { Z = best.Z, K = best.K };
        return model with
        {
            ZLow = likelyZ.Min(),
            ZHigh = likelyZ.Max(),
            KLow = hasK ? likelyK.Min() : null,
            KHigh = hasK ? likelyK.Max() : null,
            Fit = new(FingerprintOf(tables, real, options, job, model), isDetermined, fresh.Average(), fresh, [.. alongZ.Union(alongK)]) { Code = Release.Code },
        };
    }
}
