using CorpusPipeline.Comparison;
using CorpusPipeline.Reporting;
using CorpusPipeline.Running;
using CorpusPipeline.Statistics;

namespace CorpusPipeline.Jobs;

/// <summary>Another corpus, measured and set against the real one.</summary>
internal sealed record Compared(Subject Subject, Distances Distances)
{
    public static Compared Of(CorpusTables tables, string name, Subject real, StatisticsOptions options, Job job)
    {
        var other = ReportJobs.Measure(tables, name, options, job);
        var source = GenerateJob.SourceOf(tables, real.Tables, job);
        var distances = new CorpusComparer(real.Measurement, options, job).Compare(other.Measurement, name, source);
        var keyTerms = Keyness.Between(new Lexis(tables, other.Measurement.Totals), real.Lexis, options.TermsListed);
        return new(other, distances with { Terms = tables.TermRules, KeyTerms = keyTerms });
    }
}
