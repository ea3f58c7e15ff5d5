using CorpusPipeline.Cluster;
using CorpusPipeline.Comparison;
using CorpusPipeline.Files;
using CorpusPipeline.Models;
using CorpusPipeline.Reporting;
using CorpusPipeline.Running;
using CorpusPipeline.Statistics;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Jobs;

/// <summary>The whole pipeline: ingest, measure, try each model, and report.</summary>
internal sealed class RunJob(RunOptions options, Job job)
{
    private const long MostTokensWithoutGate = 10_000_000;

    // Held by the steps whose memory grows with the corpus, so that only one of them runs at a time on a large one.
    private readonly Lock memoryGate = new();

    public RunResult Run(IReadOnlyList<string> inputs, string output)
    {
        options.Statistics.Validate(corpora: 1);
        var ingest = new IngestJob(inputs, output, options.Ingest.KeepingUnitOf(options.Statistics), job);
        using var folder = new RunFolder(output, FingerprintOf(ingest), ingest.Protect(job));

        var corpus = UnitColumn.Ingest(options.Statistics, () => Ingest(ingest, folder));
        var tables = new CorpusTables(Path.Join(output, RunFolder.Corpus), corpus.Manifest);
        var result = new RunResult(tables, report: Path.Join(output, ReportFiles.Page));
        if (!corpus.Manifest.IsFrequencyList)
        {
            var (study, models) = StudyAll(corpus, folder, options.Command ?? CommandFor(inputs, output));
            return result with { Study = study, Models = [.. models.Select(model => folder.PointingToCorpus(model))] };
        }

        var ofList = new ListStudy(
            new WordList(
                options.Statistics.Names?.SingleOrDefault() ?? CorpusNames.OfFirst,
                corpus,
                options.Statistics
            ),
            others: [],
            options.Statistics
        );
        folder.Finish(new ListReport(ofList).Files(hasPage: true));
        return result with { OfList = ofList };
    }

    private (Study Study, CorpusModel[] Models) StudyAll(CorpusTables corpus, RunFolder folder, string command)
    {
        string? noFit = Calibrator.WhyNoFit(corpus.Documents, corpus.VocabularySize);
        var slots = noFit is null ? ModelSlot.For(options.Models, corpus, job) : [];
        folder.CheckPlaces(slots);
        var real = ReportJobs.Measure(corpus, "real", options.Statistics, job).TitledBy(options.Statistics);

        // Whichever step needs them first compares the halves.
        var halves = new Lazy<Halves?>(() => CompareHalves(real));
        var steps = new SideBySide();
        var described = steps.Add(own => Describe(real, folder, own));
        var started = slots.ConvertAll(slot => steps.Add(own => TryModel(slot, real, halves, folder, own)));
        steps.Run(job);

        var trials = started.ConvertAll(trial => trial.Result);
        var study = new StudyBuilder(described.Result, options.Statistics, job).Finish(
            [.. trials.Select(trial => trial.Compared)],
            halves.Value,
            fits: [.. trials.Select(trial => trial.Model).Where(model => model.Fit is not null)],
            command,
            noFit
        );
        CorpusModel[] models = [.. trials.Select(trial => trial.Model)];
        folder.Finish(study, slots.Zip(models));
        return (study, models);
    }

    /// <summary>Fits a model, generates its corpus, and compares that with the real one.</summary>
    private (CorpusModel Model, Compared Compared) TryModel(
        ModelSlot slot,
        Subject real,
        Lazy<Halves?> halves,
        RunFolder folder,
        Job own
    )
    {
        var model = Fit(slot, real, folder, own);
        var generate = new GenerateJob(model, new GenerateOptions { Corpus = real.Tables }, own);
        if (real.Tables.Tokens <= MostTokensWithoutGate)
            return (model, GenerateAndCompare());
        lock (memoryGate)
            return (model, GenerateAndCompare());

        Compared GenerateAndCompare()
        {
            var synthetic = generate.Run(folder.PlaceFor(slot.Folder, generate.Manifest));
            var builder = new StudyBuilder(real, options.Statistics, own);
            return builder.Compare(synthetic, slot.Type.Name, generate.Source, halves.Value);
        }
    }

    private CorpusTables Ingest(IngestJob ingest, RunFolder folder)
    {
        var place = folder.PlaceFor(RunFolder.Corpus, ingest.Manifest);
        var tables = options.Slurm is { } slurm
            ? new SlurmExecutor(ingest, place, slurm, job).SubmitAndWait()
            : ingest.Run(place);
        return Omissions.WarnOf(tables, job);
    }

    private Subject Describe(Subject real, RunFolder folder, Job own)
    {
        var described = real.WithContents(options.Statistics, isForReport: true, own);
        if (folder.HasNothingToLose)
            folder.ShowStatistics(new StudyBuilder(described, options.Statistics, job).OfCorpusAlone());
        return described;
    }

    private CorpusModel Fit(ModelSlot slot, Subject real, RunFolder folder, Job own)
    {
        var wanted = new FitOptions { Model = slot.Type.Kind, RankLaw = options.RankLaw };
        var model = folder.FindFit(slot, stored =>
            Calibrator.IsCurrent(stored, real.Tables, real.Measurement, wanted, job)
        ) ?? Calibrator.Calibrate(real.Tables, real.Measurement, wanted, own);
        folder.KeepFit(slot, model);
        return model;
    }

    private Halves? CompareHalves(Subject real) =>
        new CorpusComparer(real.Measurement, options.Statistics, job.WithoutProgress).BetweenHalves();

    /// <summary>The command that does what a caller of the library has asked for.</summary>
    private string CommandFor(IReadOnlyList<string> inputs, string output)
    {
        string command = Shell.CommandHere([
            "corpus-pipeline",
            "run",
            .. inputs,
            "-o",
            output,
            FormattableString.Invariant($"--seed={job.Seed}"),
            .. Shell.Flags(options.Ingest),
            .. Shell.Flags(options.Statistics),
            .. options.Models.Select(model => $"--model={Names.Of(model)}"),
            .. options.RankLaw is { } law ? new[] { $"--rank-law={Names.Of(law)}" } : [],
        ]);
        var steps = options.Ingest.Steps.Select(step =>
            $"# The library also took the step {step.Name}, version {step.Version}.".ReplaceLineEndings(" ")
        );
        return string.Join('\n', steps.Prepend(command));
    }

    private string FingerprintOf(IngestJob ingest) =>
        Fingerprint.Of([
            ingest.Manifest.Fingerprint,
            job.Seed,
            options.RankLaw,
            Json.ToElement(options.Statistics),
            .. options.Models.Cast<object>(),
        ]);
}
