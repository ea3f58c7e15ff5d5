using CorpusPipeline.Files;
using CorpusPipeline.Output;
using CorpusPipeline.Reporting;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Jobs;

/// <summary>
/// Where the results of a run go. What is still current stays where it is, and all else waits in the draft for the
/// report. Only in a folder that has nothing to lose do the tables and statistics appear as soon as they are made.
/// </summary>
internal sealed class RunFolder : IDisposable
{
    public const string Corpus = "corpus";

    private readonly ResultsFolder folder;
    private readonly Job job;
    private readonly List<string> draftedTables = [];
    private readonly List<string> tablesInPlace = [];

    // The steps of a run come here side by side.
    private readonly Lock gate = new();

    public RunFolder(string path, string fingerprint, Job job)
    {
        string[] names = [ReportFiles.Page, ReportFiles.ComparisonJson, ModelSlot.FirstFile];
        folder = new ResultsFolder(new Target(path), fingerprint, names, job);
        this.job = job;
        HasNothingToLose = !folder.HoldsAnotherJob && !File.Exists(folder.PathOf(ReportFiles.Page));
    }

    public bool HasNothingToLose { get; }

    /// <summary>Stops now, rather than after the fits, if a model's place is taken.</summary>
    public void CheckPlaces(IEnumerable<ModelSlot> slots)
    {
        foreach (var slot in slots)
        {
            folder.RefuseForeign([slot.ModelFile, slot.Folder + "/"]);
            CheckInnerFolder(slot.Folder);
        }
    }

    /// <summary>The folder in which the job with this manifest makes its tables, or finds them made.</summary>
    public Target PlaceFor(string name, Manifest planned)
    {
        lock (gate)
        {
            var found = new Result(folder.Location, name + "/");
            bool isSameJob = found.Signature() == planned.Fingerprint;

            // Another command's tables serve if they are the very ones wanted, but they never become ours to delete.
            if (
                isSameJob
                && (
                    folder.OccupantOf(found.Name) == Occupant.Foreign
                    || Manifest.Read(found.MainFile).Code == planned.Code
                )
            )
            {
                tablesInPlace.Add(found.Name);
                return new Target(found.Location, IsInner: true);
            }

            folder.RefuseForeign([found.Name]);
            if (name == Corpus && HasNothingToLose)
            {
                tablesInPlace.Add(found.Name);
                return folder.Lend(name, planned.Fingerprint);
            }

            // A new release's corpus can differ in its bytes, and then so do the jobs that start from it.
            if (Manifest.TryRead(found.MainFile) is { } earlier && earlier.Code != planned.Code)
                job.Notice(Release.Outdated(found.Location));
            CheckInnerFolder(name);
            Disk.RefuseIfInUse(found.FileNames.Select(folder.PathOf));
            draftedTables.Add(found.Name);
            return new Target(folder.Draft.PathOf(name), IsInner: true);
        }
    }

    /// <summary>An earlier fit of this model, wherever it stands, if it is still current.</summary>
    public CorpusModel? FindFit(ModelSlot slot, Func<CorpusModel, bool> isCurrent)
    {
        string[] names = [ModelSlot.FirstFile, (slot with { IsFirst = false }).ModelFile];
        List<string> paths;
        lock (gate)
            paths =
            [
                JournalOf(slot),
                .. names.Where(name => folder.OccupantOf(name) == Occupant.Ours).Select(folder.PathOf),
            ];

        foreach (string path in paths)
        {
            if (TryLoad(path) is not { Fit: { } fit } stored || stored.Model != slot.Type.Kind)
                continue;
            if (isCurrent(stored))
            {
                job.Notice($"{folder.PathOf(slot.ModelFile)}: already up to date.");
                return stored;
            }

            if (fit.Code != Release.Code)
                job.Notice(Release.Outdated(path));
        }

        return null;
    }

    /// <summary>So that an interrupted run need not fit it again.</summary>
    public void KeepFit(ModelSlot slot, CorpusModel model) => File.WriteAllText(JournalOf(slot), ToJson(slot, model));

    public void ShowStatistics(Study study)
    {
        var files = ReportFiles.OfStatistics(study);
        lock (gate)
            folder.Add(Draft(files, study));
        job.Notice(
            $"The tables, {ReportFiles.StatisticsJson} and the corpus's figures are ready in {folder.Location}."
        );
    }

    public void Finish(Study study, IEnumerable<(ModelSlot Slot, CorpusModel Model)> models) =>
        Finish(
            [
                .. models.Select(each => (each.Slot.ModelFile, ToJson(each.Slot, each.Model))),
                (ReportFiles.StatisticsJson, Json.Write(study.Real.Figures)),
                .. ReportFiles.OfComparison(study),
            ],
            study
        );

    /// <summary>The one commit that replaces an earlier run.</summary>
    public void Finish(List<(string Name, string Content)> files, Study? study = null) =>
        folder.Finish([.. draftedTables.Order(StringComparer.Ordinal), .. Draft(files, study)], kept: tablesInPlace);

    /// <summary>The model points to where its corpus will be, although that may still be in the draft.</summary>
    public CorpusModel PointingToCorpus(CorpusModel model) =>
        model with
        {
            Corpus = model.Corpus! with { Path = Path.GetFullPath(folder.PathOf(Corpus)) },
        };

    public void Dispose() => folder.Dispose();

    private string[] Draft(List<(string Name, string Content)> files, Study? study)
    {
        // A run of release 1.0 left this name free for the user.
        if (folder.OccupantOf(ReportFiles.StatisticsJson) == Occupant.Foreign)
            files.RemoveAll(file => file.Name == ReportFiles.StatisticsJson);
        return study is null ? folder.Draft.Write(files) : folder.Draft.WriteStudy(study, files);
    }

    /// <summary>Taking a folder makes every check on what it holds.</summary>
    private void CheckInnerFolder(string name)
    {
        if (Path.Exists(folder.PathOf(name)))
            TablesFolder.Take(new Target(folder.PathOf(name), IsInner: true), fingerprint: "", job).Dispose();
    }

    private string JournalOf(ModelSlot slot) => folder.Draft.PathOf(slot.Type.Name + Output.Draft.JournalExtension);

    private string ToJson(ModelSlot slot, CorpusModel model) =>
        PointingToCorpus(model).ToJson(folder.PathOf(slot.ModelFile));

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
