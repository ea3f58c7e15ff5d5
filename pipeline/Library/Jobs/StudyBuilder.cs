using CorpusPipeline.Comparison;
using CorpusPipeline.Reporting;
using CorpusPipeline.Running;

namespace CorpusPipeline.Jobs;

/// <summary>Gathers what a report shows about a real corpus and others.</summary>
internal sealed class StudyBuilder(Subject real, StatisticsOptions options, Job job)
{
    public Study OfCorpusAlone() => new(real, Others: [], Fits: [], new CorpusComparison(), options, Command: "");

    public Study Finish(
        IReadOnlyList<Compared> others,
        Distances? halves,
        IReadOnlyList<CorpusModel> fits,
        string command,
        string? noFitReason = null
    )
    {
        var comparison = new CorpusComparison
        {
            Corpus = real.Figures,
            Terms = real.Tables.TermRules,
            Models = [.. others.Select(other => other.Distances)],
            Halves = halves,
            NoFitReason = noFitReason,
        };
        comparison = comparison with { Warnings = [.. Caveats.Of(comparison, real.NameAsFirst)] };
        foreach (string warning in comparison.Warnings)
            job.Notice($"warning: {warning}");
        return new Study(real, [.. others.Select(other => other.Subject)], fits, comparison, options, command);
    }
}
