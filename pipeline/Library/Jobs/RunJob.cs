using CorpusPipeline.Calibration;
using CorpusPipeline.Files;
using CorpusPipeline.Generation;
using CorpusPipeline.Output;
using CorpusPipeline.Reporting;
using CorpusPipeline.Running;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Jobs;

/// <summary>What <c>run</c> does besides ingest. No models means all that apply.</summary>
internal sealed record RunOptions(IReadOnlyList<ModelKind> Models, RankLaw? RankLaw, StatisticsOptions Statistics, string Command);

/// <summary>The whole pipeline. Each stage keeps its earlier output if that is still current.</summary>
internal sealed class RunJob(RunOptions options, Job job)
{
    public const string CorpusFolder = "corpus";

    /// <summary><paramref name="execute"/> carries the ingest out, here or on a cluster.</summary>
    public Study Run(IngestJob ingest, Func<Target, CorpusTables> execute, string output)
    {
        options.Statistics.Validate();
        string fingerprint = Fingerprint.Of([ingest.Manifest.Fingerprint, job.Seed, options.RankLaw, Json.ToElement(options.Statistics), .. options.Models.Cast<object>()]);
        using var folder = new ResultsFolder(new Target(output, job), fingerprint, [ReportFiles.Page, ReportFiles.ComparisonJson, ModelFile(0, default)], ingest.Protect(job));

        var corpus = execute(folder.Stage(CorpusFolder, ingest.Manifest.Fingerprint));
        string? noFit = Calibrator.WhyNoFit(corpus);
        var kinds = noFit is null ? ModelsFor(corpus) : [];
        foreach (var (place, kind) in kinds.Index())
            folder.RefuseForeignStage(SyntheticFolder(place, kind));
        RetireWhatIsStale(folder, corpus, kinds);

        var real = ReportJobs.Measure(corpus, "real", options.Statistics, job);
        var models = kinds.Select((kind, place) => Calibrate(folder, real, kind, ModelFile(place, kind))).ToList();
        var synthetic = models.Select((model, place) => Generate(folder, model, corpus, SyntheticFolder(place, model.Model))).ToList();

        var study = ReportJobs.Study(real, synthetic, [.. models.Where(model => model.Fit is not null)], options.Statistics, options.Command, job);
        study = study with { Comparison = study.Comparison with { NoFitReason = noFit } };
        folder.ReplaceWith(ReportFiles.OfComparison(study), alsoKept: [CorpusFolder + "/", .. ResultsOf(kinds)]);
        return study;
    }

    private static string ModelFile(int place, ModelKind kind) => place == 0 ? "model.json" : $"model-{Names.Of(kind)}.json";

    private static string SyntheticFolder(int place, ModelKind kind) => place == 0 ? "synthetic" : $"synthetic-{Names.Of(kind)}";

    private List<ModelKind> ModelsFor(CorpusTables corpus)
    {
        bool hasTopics = TopicModel.AppliesTo(corpus);
        if (!hasTopics && options.Models.Contains(ModelKind.Topic))
            job.Notice("The topic model is left out: it needs documents with at least two different labels.");
        return [.. (options.Models.Count > 0 ? options.Models : Enum.GetValues<ModelKind>()).Distinct().Where(kind => kind != ModelKind.Topic || hasTopics)];
    }

    private static void RetireWhatIsStale(ResultsFolder folder, CorpusTables corpus, List<ModelKind> kinds)
    {
        bool isSameCorpus = TryLoad(folder.PathOf(ModelFile(0, default)))?.Corpus?.Content == corpus.Manifest.ContentIdentity;
        if (!isSameCorpus || !folder.HoldsThisJob)
            folder.Retire([CorpusFolder + "/", .. isSameCorpus ? ResultsOf(kinds) : []]);
    }

    private static IEnumerable<string> ResultsOf(List<ModelKind> kinds) =>
        kinds.SelectMany((kind, place) => new[] { ModelFile(place, kind), SyntheticFolder(place, kind) + "/" });

    private CorpusTables Generate(ResultsFolder folder, CorpusModel model, CorpusTables corpus, string stage)
    {
        var generate = new GenerateJob(model, new GenerateOptions { Corpus = corpus }, job);
        return generate.Run(folder.Stage(stage, generate.Manifest.Fingerprint));
    }

    private CorpusModel Calibrate(ResultsFolder folder, Subject real, ModelKind kind, string file)
    {
        var fit = new FitOptions { Model = kind, RankLaw = options.RankLaw };
        var stored = folder.IsAsWritten(file) ? TryLoad(folder.PathOf(file)) : null;
        if (stored is not null && stored.Fit?.Fingerprint == Calibrator.FingerprintOf(real.Tables, real.Measurement, fit, job, stored))
        {
            job.Notice($"{folder.PathOf(file)}: already up to date.");
            return stored;
        }

        if (stored?.Fit is { } earlier && earlier.Code != Release.Code)
            job.Notice(Release.Outdated(folder.PathOf(file)));
        var model = kind is ModelKind.Dynamic or ModelKind.Anchored ? Calibrator.Fit(real.Tables, real.Measurement, fit, job) : Calibrator.Describe(real.Tables, fit);
        folder.Publish([(file, model.ToJson(folder.PathOf(file)))]);
        return model;
    }

    private static CorpusModel? TryLoad(string path)
    {
        try
        {
            return File.Exists(path) ? CorpusModel.Load(path) : null;
        }
        catch (CorpusException)
        {
            return null;
        }
    }
}
