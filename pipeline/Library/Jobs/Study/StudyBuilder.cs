using CorpusPipeline.Comparison;
using CorpusPipeline.Generation;
using CorpusPipeline.Reporting;
using CorpusPipeline.Running;
using CorpusPipeline.Statistics;

namespace CorpusPipeline.Jobs;

/// <summary>Gathers what a report shows about a real corpus and others.</summary>
internal sealed class StudyBuilder(Subject real, StatisticsOptions options, Job job)
{
    public Study OfCorpusAlone() => new(real, Compared: [], Fits: [], new CorpusComparison(), options, Command: "");

    /// <summary>Measures another corpus, and finds its distances and key terms. With its source, further seeds are tried.</summary>
    public Compared Compare(CorpusTables tables, string name, ITextSource? source, Halves? halves)
    {
        // A model's seeds differ by far more than the groups' histogram does from the exact one.
        var pairs = tables.IsGenerated && !real.IsGenerated ? Pairs.InLargeGroups : Pairs.All;
        return Compare(ReportJobs.Measure(tables, name, options, job, pairs).Titled(name), source, halves);
    }

    /// <summary>The same for a corpus that has been measured.</summary>
    public Compared Compare(Subject other, ITextSource? source, Halves? halves)
    {
        var tables = other.Tables;
        var steps = new SideBySide();
        var distances = steps.Add(DistancesOn);
        var keyness = steps.Add(_ =>
            Keyness.Between(new MeasuredVocabulary(tables, other.Measurement), real.Vocabulary)
        );
        steps.Run(job);

        var (found, tested) = keyness.Result;
        var moreFrequent = found.Where(term => term.LogRatio > 0).Take(options.TermsListed);
        var lessFrequent = found.Where(term => term.LogRatio < 0).Take(options.TermsListed);
        var compared = new Compared(
            other,
            Against: real,
            distances.Result with
            {
                Statistics = other.Figures,
                WordOrder = OrderComparison.Of(
                    (real.Tables, real.Figures.WordOrder),
                    (tables, other.Figures.WordOrder),
                    job
                ),
                Terms = tables.TermRules,
                KeyTerms = [.. moreFrequent, .. lessFrequent],
                AllKeyTerms = found,
                TermsTested = tested,
                Against = real.OwnTitle,
            }
        );
        return Judge(compared, halves);

        Distances DistancesOn(Job own) =>
            new CorpusComparer(real.Measurement, options, own).Compare(other.Measurement, other.Name, source, halves);
    }

    public Study Finish(
        IReadOnlyList<Compared> others,
        Halves? halves,
        IReadOnlyList<CorpusModel> fits,
        string command,
        string? noFitReason = null
    )
    {
        var comparison = new CorpusComparison
        {
            Name = real.OwnTitle,
            Corpus = real.Figures,
            Terms = real.Tables.TermRules,
            Models = [.. others.Select(other => other.Distances)],
            Halves = halves?.Distances,
            NoFitReason = noFitReason,
        };
        var study = new Study(real, others, fits, comparison, options, command);
        var ofCorpora = study.All.SelectMany(corpus => corpus.Warnings);
        string[] warnings = [.. ofCorpora, .. DoubtfulFits(study), .. others.SelectMany(CaveatsOn)];
        foreach (string warning in warnings)
            job.Notice($"warning: {warning}");
        return study with { Comparison = comparison with { Warnings = warnings } };
    }

    private Compared Judge(Compared other, Halves? halves)
    {
        var yardstick = new CorpusComparer(real.Measurement, options, job).YardstickFor(
            other.Subject.Measurement,
            halves
        );
        bool areLengthsCut = real.AreLengthsCut || other.Subject.AreLengthsCut;
        var verdicts = Verdict.On(other.Distances, real.Figures, yardstick, areLengthsCut);
        return other with { Yardstick = yardstick, Verdicts = verdicts };
    }

    private static IEnumerable<string> CaveatsOn(Compared other) =>
        Caveats.Of(other.Against.InSentence, other.Against.Tables, other.Distances);

    private static IEnumerable<string> DoubtfulFits(Study study) =>
        from model in study.Fits
        let failedAt = study.HasFailed(model) ? study.MadeBy(model).Similarity.Distance : null
        let warning = model.Type.WarningOn(model.Fit!, failedAt)
        where warning is not null
        select warning;
}
