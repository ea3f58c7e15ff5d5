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

    /// <summary><paramref name="execute"/> carries the ingest out, here or on a cluster.</summary>
    public Study Run(IngestJob ingest, Func<Target, CorpusTables> execute, string output)
    {
        using var folder = Claim(ingest, output);

        var corpus = execute(folder.Stage(CorpusFolder, ingest.Manifest.Fingerprint));
        string? noFit = Calibrator.WhyNoFit(corpus.Documents, corpus.VocabularySize);
        var slots = noFit is null ? SlotsFor(corpus) : [];
        MakeRoom(folder, corpus, slots);

        var real = ReportJobs.Measure(corpus, "real", options.Statistics, job);
        var steps = new RunSteps(folder, real, options, job);

        // The quick steps go last, where they fill the time until the slowest fit is done.
        var fitted = slots.Where(slot => slot.Type.CanBeFitted).Select(steps.TryModel);
        var unfitted = slots.Where(slot => !slot.Type.CanBeFitted).Select(steps.TryModel);
        SideBySide.Run([steps.ShowStatistics, .. fitted, .. unfitted, steps.CompareHalves], job);

        var study = steps.Finish(slots, noFit);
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
        string[] names = [ReportFiles.Page, ReportFiles.ComparisonJson, ModelSlot.FirstFile];
        return new ResultsFolder(new Target(output, job), fingerprint, names, ingest.Protect(job));
    }

    private List<ModelSlot> SlotsFor(CorpusTables corpus)
    {
        bool areChosen = options.Models.Count > 0;
        var slots = new List<ModelSlot>();
        foreach (var type in areChosen ? options.Models.Distinct().Select(ModelTypes.Of) : ModelTypes.All)
        {
            if (type.WhyNotFor(corpus) is not { } reason)
                slots.Add(new ModelSlot(type, IsFirst: slots.Count == 0));
            else if (areChosen)
                job.Notice($"The {type.Name} model is left out: it {reason}.");
        }

        return slots;
    }

    /// <summary>
    /// Stops now if a model's place is taken, and removes what no longer belongs to the corpus and options.
    /// </summary>
    private static void MakeRoom(ResultsFolder folder, CorpusTables corpus, List<ModelSlot> slots)
    {
        foreach (var slot in slots)
            folder.RefuseForeignStage(slot.Folder);

        bool isSameCorpus =
            ModelSlot.TryLoad(folder.PathOf(ModelSlot.FirstFile))?.Corpus?.Content == corpus.Manifest.ContentIdentity;
        if (!isSameCorpus || !folder.HoldsThisJob)
            folder.Retire(kept: ResultsOf(isSameCorpus ? slots : []));
    }

    private static IEnumerable<string> ResultsOf(List<ModelSlot> slots) =>
        [CorpusFolder + "/", .. slots.Select(slot => slot.ModelFile), .. slots.Select(slot => slot.Folder + "/")];
}
