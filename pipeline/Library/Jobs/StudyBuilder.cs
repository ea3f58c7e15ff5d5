using CorpusPipeline.Comparison;
using CorpusPipeline.Reporting;
using CorpusPipeline.Running;
using CorpusPipeline.Statistics;

namespace CorpusPipeline.Jobs;

/// <summary>Another corpus, measured and set against the real one.</summary>
internal sealed record Compared(Subject Subject, Distances Distances);

/// <summary>Gathers what a report shows about a real corpus and others.</summary>
internal sealed class StudyBuilder(Subject real, StatisticsOptions options, Job job)
{
    public Study OfCorpusAlone() => new(real, Others: [], Fits: [], new CorpusComparison(), options, Command: "");

    /// <summary><paramref name="within"/> is the job of the work that waits for it.</summary>
    public Compared Compare(CorpusTables tables, string name, Job within)
    {
        var other = ReportJobs.Measure(tables, name, options, within);
        var source = GenerateJob.SourceOf(tables, real.Tables, within);
        var distances = new CorpusComparer(real.Measurement, options, within).Compare(other.Measurement, name, source);
        var keyTerms = Keyness.Between(new Lexis(tables, other.Measurement.Totals), real.Lexis, options.TermsListed);
        return new(other, distances with { Terms = tables.TermRules, KeyTerms = keyTerms });
    }

    public Study Finish(
        IReadOnlyList<Compared> others,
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
            Halves = new CorpusComparer(real.Measurement, options, job).BetweenHalves(),
            NoFitReason = noFitReason,
        };
        comparison = comparison with { Warnings = [.. Caveats.Of(comparison, real.NameAsFirst)] };
        foreach (string warning in comparison.Warnings)
            job.Notice($"warning: {warning}");
        return new Study(real, [.. others.Select(other => other.Subject)], fits, comparison, options, command);
    }
}
