using CorpusPipeline.Jobs;
using CorpusPipeline.Models;
using CorpusPipeline.Reporting;

namespace CorpusPipeline.Cli;

internal static class RunVerb
{
    private static readonly Flag Model = ModelFlags.Choosing(
        ModelTypes.All,
        "May be repeated. Default: all that apply."
    ) with
    {
        Repeats = true,
    };

    public static readonly Verb Verb = new(
        "run",
        "Everything: tables, statistics, fitted models, synthetic corpora and a report.",
        "run industry-sector.tar.gz -o out",
        Operands.Inputs,
        [
            Flags.Output,
            Flags.Config,
            .. IngestFlags.All,
            Model,
            ModelFlags.RankLaw,
            .. Flags.Statistics,
            .. SlurmFlags.All,
            .. Flags.Common,
        ],
        Run
    );

    private static void Run(Settings settings)
    {
        var options = new RunOptions(
            settings.Choices<ModelKind>(Model),
            settings.Choice<RankLaw>(ModelFlags.RankLaw),
            Flags.ReadStatistics(settings),
            settings.Command
        )
        {
            Slurm = SlurmFlags.Read(settings),
        };
        if (options.Slurm is { } slurm && settings.IsOn(SlurmFlags.DryRun))
        {
            IngestVerbs.PrintScripts(settings, slurm, Path.Join(settings.Output, RunFolder.Corpus));
            return;
        }

        var (study, ofList) = settings.Work(job =>
            new RunJob(options, job).Run(IngestVerbs.Plan(settings, job), settings.Output)
        );
        if (study is null)
        {
            Summaries.Print(settings, ofList, () => Results.OfLists(ofList!, settings.Output));
            return;
        }

        if (new Findings(study).NoFit() is { } noFit && !settings.IsOn(Flags.Quiet))
            Messages.Write(Layout.Paragraph(noFit).TrimEnd());
        Summaries.Print(settings, study.Comparison, () => Results.OfStudy(study, settings.Output));
    }
}
