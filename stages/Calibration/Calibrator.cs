using CorpusPipeline.Files;
using CorpusPipeline.Generation;
using CorpusPipeline.Randomness;
using CorpusPipeline.Running;
using CorpusPipeline.Statistics;
using CorpusPipeline.Tables;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Calibration;

/// <summary>Takes V, D, μ and σ² from a corpus, and fits z (and k) to its similarity histogram.</summary>
internal static class Calibrator
{
    public const int WidestUsefulRange = 30;
    private const int FewestDocuments = 30, FewestTerms = 30, FreshSeeds = 3;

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
        bool hasK = options.Model == ModelKind.Anchored;
        var grid = NewGrid(model, real.Statistics, hasK, job);
        var (best, plausibleZ, plausibleK) = new GridSearch(grid).Run();

        // Two bins leave one free number, which the luck of the vocabulary moves as much as z does.
        bool hasShape = real.Statistics.SimilarityHistogram.Count(share => share > 0) > 2;
        var (zLow, zHigh) = hasShape ? RangeOfZ(grid, plausibleZ) : (grid.Zs[^1], 1);
        bool isDetermined = zLow > grid.Zs[^1] && zHigh / zLow <= WidestUsefulRange;

        model = model with { Z = grid.Zs[best.Z], K = grid.Ks[best.K] };
        double[] fresh = OnFreshSeeds(model, real.Statistics, job);
        LossPoint[] curve = [.. grid.Curve(cell => cell.K == best.K).Union(grid.Curve(cell => cell.Z == best.Z))];
        return model with
        {
            ZLow = zLow,
            ZHigh = zHigh,
            KLow = hasK ? plausibleK.Min(cell => grid.Ks[cell.K]) : null,
            KHigh = hasK ? plausibleK.Max(cell => grid.Ks[cell.K]) : null,
            Fit = new(FingerprintOf(tables, real, options, job, model), isDetermined, fresh.Average(), fresh, curve) { Code = Release.Code },
        };
    }

    /// <summary>The truth may lie between two grid values, so the range reaches half a step beyond the plausible ones.</summary>
    public static (double Low, double High) RangeOfZ(LossGrid grid, IReadOnlyList<Cell> plausible)
    {
        double halfStep = Math.Pow(10, 0.5 / LossGrid.StepsPerDecade);
        double low = LossGrid.TwoDigits(plausible.Min(cell => grid.Zs[cell.Z]) / halfStep);
        double high = LossGrid.TwoDigits(plausible.Max(cell => grid.Zs[cell.Z]) * halfStep);
        return (Math.Max(low, grid.Zs[^1]), Math.Min(high, 1));
    }

    private static LossGrid NewGrid(CorpusModel model, CorpusStatistics real, bool hasK, Job job)
    {
        if (model.RankLaw == RankLaw.Zipf)
            model = model with { VocabularySize = DrawableVocabulary.Behind(real.VocabularySize, real.Tokens) };

        double workDone = 0;
        var simulator = new Simulator(model, RandomUse.Search, job)
        {
            OnWork = work => job.Report($"Fitting {Names.Of(model.Model)}", (long)(workDone += work), null, "tokens"),
        };
        return new LossGrid(model.Documents, largestK: hasK ? real.VocabularySize / 2 : 0, real.SimilarityHistogram, simulator);
    }

    private static double[] OnFreshSeeds(CorpusModel model, CorpusStatistics real, Job job)
    {
        var simulator = new Simulator(model, RandomUse.Validation, job) { IsAtFullLength = true };
        Trial[] trials = [.. Enumerable.Range(0, FreshSeeds).Select(repeat => new Trial(model.Z, model.K, repeat))];
        return [.. simulator.Histograms(trials).Select(histogram => Divergence.JensenShannon(real.SimilarityHistogram, histogram))];
    }
}
