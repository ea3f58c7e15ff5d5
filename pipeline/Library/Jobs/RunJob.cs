using CorpusPipeline.Files;
using CorpusPipeline.Models;
using CorpusPipeline.Output;
using CorpusPipeline.Reporting;
using CorpusPipeline.Running;

namespace CorpusPipeline.Jobs;

/// <summary>What <c>run</c> does besides ingest. No models means all that apply.</summary>
internal sealed record RunOptions(
    IReadOnlyList<ModelKind> Models,
    RankLaw? RankLaw,
    StatisticsOptions Statistics,
    string Command
);

/// <summary>The whole pipeline. Each stage keeps its earlier output if that is still current.</summary>
internal sealed class RunJob(RunOptions options, Job job)
{
    public const string CorpusFolder = "corpus";
    private const string FirstModelFile = "model.json";

    /// <summary><paramref name="execute"/> carries the ingest out, here or on a cluster.</summary>
    public Study Run(IngestJob ingest, Func<Target, CorpusTables> execute, string output)
    {
        using var folder = Claim(ingest, output);

        var corpus = execute(folder.Stage(CorpusFolder, ingest.Manifest.Fingerprint));
        string? noFit = Calibrator.WhyNoFit(corpus.Documents, corpus.VocabularySize);
        var slots = noFit is null ? SlotsFor(corpus) : [];
        MakeRoom(folder, corpus, slots);

        var real = ReportJobs
            .Measure(corpus, "real", options.Statistics, job)
            .WithContents(options.Statistics, isForReport: true, job);
        var builder = new StudyBuilder(real, options.Statistics, job);
        ShowStatistics(folder, builder);

        var compared = FitAndCompare(slots, folder, real, builder);
        var fits = compared.Select(each => each.Model).Where(model => model.Fit is not null);
        var study = builder.Finish([.. compared.Select(each => each.Other)], [.. fits], options.Command, noFit);
        folder.ReplaceWith(
            ReportFiles.OfComparison(study),
            alsoKept: [ReportFiles.StatisticsJson, .. ResultsOf(slots)]
        );
        return study;
    }

    private ResultsFolder Claim(IngestJob ingest, string output)
    {
        options.Statistics.Validate();
        object?[] choices =
        [
            job.Seed,
            options.RankLaw,
            Json.ToElement(options.Statistics),
            .. options.Models.Cast<object>(),
        ];
        string fingerprint = Fingerprint.Of([ingest.Manifest.Fingerprint, .. choices]);
        string[] names = [ReportFiles.Page, ReportFiles.ComparisonJson, FirstModelFile];
        return new ResultsFolder(new Target(output, job), fingerprint, names, ingest.Protect(job));
    }

    private List<Slot> SlotsFor(CorpusTables corpus)
    {
        bool areChosen = options.Models.Count > 0;
        var slots = new List<Slot>();
        foreach (var type in areChosen ? options.Models.Distinct().Select(ModelTypes.Of) : ModelTypes.All)
        {
            if (type.WhyNotFor(corpus) is not { } reason)
                slots.Add(new Slot(type, IsFirst: slots.Count == 0));
            else if (areChosen)
                job.Notice($"The {type.Name} model is left out: it {reason}.");
        }

        return slots;
    }

    /// <summary>Stops now if a model's place is taken, and removes what no longer belongs to the corpus and options.</summary>
    private static void MakeRoom(ResultsFolder folder, CorpusTables corpus, List<Slot> slots)
    {
        foreach (var slot in slots)
            folder.RefuseForeignStage(slot.Folder);

        bool isSameCorpus = TryLoad(folder.PathOf(FirstModelFile))?.Corpus?.Content == corpus.Manifest.ContentIdentity;
        if (!isSameCorpus || !folder.HoldsThisJob)
            folder.Retire(kept: ResultsOf(isSameCorpus ? slots : []));
    }

    private static IEnumerable<string> ResultsOf(List<Slot> slots) =>
        [CorpusFolder + "/", .. slots.Select(slot => slot.ModelFile), .. slots.Select(slot => slot.Folder + "/")];

    /// <summary>Something to look at while the models are fitted. A finished report's figures are not taken from it.</summary>
    private void ShowStatistics(ResultsFolder folder, StudyBuilder builder)
    {
        var files = ReportFiles.OfStatistics(builder.OfCorpusAlone());
        if (File.Exists(folder.PathOf(ReportFiles.Page)))
            files.RemoveAll(file => file.Name != ReportFiles.StatisticsJson);

        // Releases before this one left the name free for the user.
        files.RemoveAll(file => file.Name == ReportFiles.StatisticsJson && folder.IsForeign(file.Name));
        folder.Publish(files);
        job.Notice(
            $"The tables, {ReportFiles.StatisticsJson} and the corpus's figures are ready in {folder.Location}."
        );
    }

    /// <summary>While one model is fitted, those before it are generated and compared.</summary>
    private List<Finished> FitAndCompare(List<Slot> slots, ResultsFolder folder, Subject real, StudyBuilder builder)
    {
        var oneAtATime = job with { Threads = 1 };
        return [.. OrderedStage.Map<Fitted, Finished>(FitAll, () => Compare, oneAtATime, extraSlots: _ => 0)];

        IEnumerable<Fitted> FitAll(Job stage) =>
            slots.Select(slot => Fit(folder, real, slot, job with { Cancellation = stage.Cancellation }));

        Finished Compare(Fitted fitted)
        {
            var tables = fitted.Generate.Run(fitted.Target);
            return new(fitted.Model, builder.Compare(tables, fitted.Model.Type.Name, job.WithoutProgress));
        }
    }

    private Fitted Fit(ResultsFolder folder, Subject real, Slot slot, Job fitting)
    {
        var model = Calibrate(folder, real, slot, fitting);
        var generate = new GenerateJob(model, new GenerateOptions { Corpus = real.Tables }, job.WithoutProgress);
        return new(model, generate, folder.Stage(slot.Folder, generate.Manifest.Fingerprint));
    }

    private CorpusModel Calibrate(ResultsFolder folder, Subject real, Slot slot, Job fitting)
    {
        var fit = new FitOptions { Model = slot.Type.Kind, RankLaw = options.RankLaw };
        string path = folder.PathOf(slot.ModelFile);
        var stored = folder.IsAsWritten(slot.ModelFile) ? TryLoad(path) : null;
        if (stored is not null && Calibrator.IsCurrent(stored, real.Tables, real.Measurement, fit, job))
        {
            job.Notice($"{path}: already up to date.");
            return stored;
        }

        if (stored?.Fit is { } earlier && earlier.Code != Release.Code)
            job.Notice(Release.Outdated(path));
        var model = Calibrator.Calibrate(real.Tables, real.Measurement, fit, fitting);
        folder.Publish([(slot.ModelFile, model.ToJson(path))]);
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

    private sealed record Fitted(CorpusModel Model, GenerateJob Generate, Target Target);

    private sealed record Finished(CorpusModel Model, Compared Other);

    /// <summary>A model's place in the output folder.</summary>
    private sealed record Slot(ModelType Type, bool IsFirst)
    {
        public string ModelFile => IsFirst ? FirstModelFile : $"model-{Type.Name}.json";

        public string Folder => IsFirst ? "synthetic" : $"synthetic-{Type.Name}";
    }
}
