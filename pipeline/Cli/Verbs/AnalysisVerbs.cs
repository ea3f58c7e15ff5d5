using CorpusPipeline.Files;
using CorpusPipeline.Jobs;
using CorpusPipeline.Models;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Cli;

/// <summary>The commands that study tables.</summary>
internal static class AnalysisVerbs
{
    private static readonly Flag Model = ModelFlags.Choosing(ModelTypes.Fittable, $"Default: {ModelTypes.Of(default).Name}.");

    public static readonly Verb Stats = new(
        "stats", "The paper's Table 1 row, and the exponents.", "stats out/corpus --json",
        Operands.Tables, [Flags.Output with { Description = "A folder for the curves and figures." }, .. Flags.Statistics, .. Flags.Common], RunStats);

    public static readonly Verb Fit = new(
        "fit", "Fits a model: V, D, mu, sigma2 and z.", "fit out/corpus --model anchored -o model.json",
        Operands.Tables, [Flags.Output with { Value = "FILE", Description = "Where to save the model." }, Model, ModelFlags.RankLaw, .. Flags.Common], RunFit);

    public static readonly Verb Compare = new(
        "compare", "The first corpus against the others: comparison.json and report.html.", "compare out/corpus synthetic -o report",
        new("TABLES", "The real corpus's tables, then the others.", 2), [Flags.Output, .. Flags.Statistics, .. Flags.Common], RunCompare);

    private static void RunStats(Settings settings)
    {
        var options = Flags.ReadStatistics(settings);
        var figures = settings.Work(job => ReportJobs.Stats(CorpusTables.Open(settings.Operands[0]), settings.Text(Flags.Output), options, job));
        Summaries.Print(settings, figures, () => Summaries.OfStatistics(figures));
    }

    private static void RunFit(Settings settings)
    {
        var options = new FitOptions { Model = settings.Choice<ModelKind>(Model) ?? default, RankLaw = settings.Choice<RankLaw>(ModelFlags.RankLaw) };
        string? path = settings.Text(Flags.Output);
        var model = settings.Work(job =>
        {
            if (path is not null)
                OutputFile.Check(path, job.Reading(TableFiles.In(settings.Operands[0])).OutputRules);
            return Calibrator.Fit(ReportJobs.RemarkOnShard(CorpusTables.Open(settings.Operands[0]), job), options, job);
        });
        if (path is not null)
            model.Save(path);
        if (path != OutputFile.StandardOutput)
            Summaries.Write(settings.IsOn(Flags.Json) ? model.ToJson(path ?? "model.json") : Summaries.OfFit(model, path));
    }

    private static void RunCompare(Settings settings)
    {
        var (options, output) = (Flags.ReadStatistics(settings), settings.Output);
        var comparison = settings.Work(job =>
            ReportJobs.Compare(CorpusTables.Open(settings.Operands[0]), [.. settings.Operands.Skip(1).Select(CorpusTables.Open)], output, options, job, settings.Command));
        Summaries.Print(settings, comparison, () => Summaries.OfComparison(comparison, [], output));
    }
}
