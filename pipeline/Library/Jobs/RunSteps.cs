using CorpusPipeline.Files;
using CorpusPipeline.Models;
using CorpusPipeline.Output;
using CorpusPipeline.Reporting;
using CorpusPipeline.Running;

namespace CorpusPipeline.Jobs;

/// <summary>Fits, generates and compares each model of a run.</summary>
internal sealed class ModelStages(ResultsFolder folder, Subject real, StudyBuilder builder, RankLaw? law, Job job)
{
    // A search often waits for its last simulation, and a second model fills those gaps.
    private const int ModelsAtOnce = 2;

    private readonly Lock folderGate = new();
    private readonly Lock memoryGate = new();
    private readonly SharedProgress progress = new(job.Progress);

    public List<(CorpusModel Model, Compared Other)> Run(IReadOnlyList<ModelSlot> slots)
    {
        var sideBySide = job with { Threads = Math.Min(job.Threads, ModelsAtOnce) };

        // Models without a fit are quick, so they go last, where they fill the time until the slowest is done.
        ModelSlot[] queue = [.. slots.OrderByDescending(slot => slot.Type.CanBeFitted)];
        var results = OrderedStage.Map<Work, (CorpusModel, Compared)>(WorkFor, () => Run, sideBySide, extraSlots: _ => 0).ToList();
        return [.. slots.Select(slot => results[Array.IndexOf(queue, slot)])];

        // When one model fails, the stage's token stops the other.
        IEnumerable<Work> WorkFor(Job stage) =>
            queue.Select(slot => new Work(slot, job with { Cancellation = stage.Cancellation }));
    }

    private (CorpusModel, Compared) Run(Work work)
    {
        using var turn = progress.NewTurn();
        var own = work.Job with { Progress = turn };
        var model = CurrentFit(work.Slot) ?? Fit(work.Slot, own);
        var generate = new GenerateJob(model, new GenerateOptions { Corpus = real.Tables }, own);

        Target target;
        lock (folderGate)
            target = folder.Stage(work.Slot.Folder, generate.Manifest.Fingerprint);

        // These steps take memory by the corpus's size, so only one model is in them at a time.
        lock (memoryGate)
            return (model, builder.Compare(generate.Run(target), model.Type.Name, own));
    }

    private CorpusModel? CurrentFit(ModelSlot slot)
    {
        string path = folder.PathOf(slot.ModelFile);
        CorpusModel? stored;
        lock (folderGate)
            stored = folder.IsAsWritten(slot.ModelFile) ? ModelSlot.TryLoad(path) : null;
        if (stored is not null && Calibrator.IsCurrent(stored, real.Tables, real.Measurement, OptionsFor(slot), job))
        {
            job.Notice($"{path}: already up to date.");
            return stored;
        }

        if (stored?.Fit is { } earlier && earlier.Code != Release.Code)
            job.Notice(Release.Outdated(path));
        return null;
    }

    private CorpusModel Fit(ModelSlot slot, Job own)
    {
        var model = Calibrator.Calibrate(real.Tables, real.Measurement, OptionsFor(slot), own);
        string json = model.ToJson(folder.PathOf(slot.ModelFile));
        lock (folderGate)
            folder.Publish([(slot.ModelFile, json)]);
        return model;
    }

    private FitOptions OptionsFor(ModelSlot slot) => new() { Model = slot.Type.Kind, RankLaw = law };

    private sealed record Work(ModelSlot Slot, Job Job);
}
