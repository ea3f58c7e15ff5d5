using CorpusPipeline.Files;
using CorpusPipeline.Running;
using CorpusPipeline.Statistics;

namespace CorpusPipeline.Reporting;

/// <summary>A measured corpus, under the name that it has in CSV and JSON files.</summary>
internal sealed record Subject(string Name, CorpusTables Tables, Measurement Measurement)
{
    private const int LabelsShown = 20;

    /// <summary>Its name for readers.</summary>
    public string Title => OwnTitle ?? Name;

    /// <summary>Null for the only real corpus of a study, unless the user has named it.</summary>
    public string? OwnTitle { get; private init; }

    /// <summary>What a sentence calls it.</summary>
    public string InSentence => OwnTitle ?? "the corpus";

    public CorpusStatistics Figures { get; private init; } =
        Measurement.Statistics with
        {
            Warnings = WarningsOn("the corpus", Tables, Measurement) is { Length: > 0 } warnings ? warnings : null,
        };

    /// <summary>Those of <see cref="Figures"/>, with the corpus named.</summary>
    public string[] Warnings => WarningsOn(InSentence, Tables, Measurement);

    public MeasuredVocabulary Vocabulary => field ??= new(Tables, Measurement);

    public int LabelCount { get; private init; }

    public IReadOnlyList<LabelStatistics> LargestLabels { get; private init; } = [];

    public bool IsGenerated => Tables.IsGenerated;

    /// <summary>The model that generated it, if any.</summary>
    public CorpusModel? Model => IsGenerated ? field ??= Json.FromElement<CorpusModel>(Tables.Manifest.Options) : null;

    public bool AreLengthsCut => Measurement.Texts.PieceLength is not null;

    public Subject Titled(string title) => this with { OwnTitle = title };

    /// <summary>For the only real corpus of a study, which needs no name unless the user gives one.</summary>
    public Subject TitledBy(StatisticsOptions options) => options.Names is [var name] ? Titled(name) : this;

    public Subject With(SizedGroup sized) =>
        this with
        {
            Figures = Figures with { EqualSize = sized.Figures, NoEqualSizeReason = sized.Reason },
        };

    public Subject WithWordOrder(Job job) =>
        this with
        {
            Figures = Figures with { WordOrder = TextSample.Measure(Tables, TextSample.MostTokens, job) },
        };

    /// <summary>
    /// Adds the top terms and the labels. The largest labels are for a report, whatever the options ask.
    /// </summary>
    public Subject WithContents(StatisticsOptions options, bool isForReport, Job job)
    {
        var figures = Figures with { TopTerms = [.. Vocabulary.Top(options.TermsListed)] };
        if (!options.ByLabel && !isForReport)
            return this with { Figures = figures };

        var census = new LabelCensus(Tables, Vocabulary, options.TermsListed, job);
        if (options.ByLabel && census.Sizes.Count == 0)
            job.Notice("No document has a label. Labels come from subfolders, or from ⟦LabelColumn⟧ in a new ingest.");
        var labels = census.Measure(options.ByLabel ? census.Sizes.Count : LabelsShown);
        if (options.ByLabel)
        {
            var sized = new EqualSizes(options, job).OfLabels(Tables, Measurement.Units, census.Sizes);

            // In place, as there may be a million.
            foreach (var (place, own) in sized.Take(labels.Length).Index())
                labels[place] = labels[place] with { EqualSize = own.Figures, NoEqualSizeReason = own.Reason };
        }

        return this with
        {
            Figures = figures with { Labels = options.ByLabel ? labels : null },
            LabelCount = census.Sizes.Count(size => size.Label is not null),
            LargestLabels = [.. labels.Take(LabelsShown)],
        };
    }

    private static string[] WarningsOn(string name, CorpusTables tables, Measurement measured) =>
        [.. new[] { tables.WarningOnTrimming(name), UnitWarning.On(measured.Units, name) }.OfType<string>()];
}
