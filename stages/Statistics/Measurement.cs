using CorpusPipeline.Randomness;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Statistics;

/// <summary>Everything measured of one corpus, in one pass over its documents.</summary>
internal sealed class Measurement
{
    // With very long documents the sample shrinks, so that memory stays bounded.
    private const long RowsPerSampledDocument = 640,
        FewestRowsAllowed = 32_000_000,
        MostRowsAllowed = 1_000_000_000;

    private readonly StatisticsOptions options;

    /// <summary>Only documents that come from stored <paramref name="tables"/> get intervals.</summary>
    private Measurement(
        TermTotals totals,
        IEnumerable<CountedDocument> documents,
        StatisticsOptions options,
        Pairs pairs,
        Job job,
        CorpusTables? tables = null
    )
    {
        options.Validate();
        this.options = options;
        var counts = totals.Counts;
        Totals = totals;
        Documents = documents;
        Units = tables is null ? new(new TextUnits(counts.Documents)) : ChanceUnits.Of(tables, options.Unit);
        Spectrum = FrequencySpectrum.Of(totals.Frequencies);
        ShuffledGrowth = GrowthInRandomOrder.Of(
            FrequencySpectrum.Of(totals.DocumentFrequencies),
            counts.Documents,
            counts.Tokens
        );
        Burstiness = new Burstiness(totals, options);

        var meanSimilarity = new MeanSimilarity(totals.Frequencies.Length, counts.Documents);
        long[][]? storedGrowth = tables?.Manifest.VocabularyGrowth;
        var growth = storedGrowth is null ? new VocabularyGrowth(totals.Frequencies.Length) : null;
        var isHeld = ChooseSample(counts, job);
        bool getsIntervals = tables is not null && Units.Count >= TextUnits.FewestUnits;
        var resampler = getsIntervals ? new Resampler(totals, Units, isHeld, job) : null;
        var onePass = resampler is null ? documents : tables!.ReadCounts(preview: resampler.Add);
        var held = ReadDocuments(onePass, meanSimilarity, growth, isHeld, job);
        Growth = GrowthCurve.Of(storedGrowth ?? growth!.Points(), isAlongText: storedGrowth is not null);

        if (pairs == Pairs.InLargeGroups && !GroupedPairs.FillSeveralLargeGroups(held))
            pairs = Pairs.All;
        var steps = new SideBySide();
        var figures = steps.Add(Estimate);
        var similarity = steps.Add(own => ComparePairs(held, pairs, own));
        steps.Run(job);
        SimilarPairs = similarity.Result.MostSimilar;
        AlikeGroups = similarity.Result.AlikeGroups;
        Statistics = figures.Result with
        {
            SimilarityExact = held.Vectors.Count == counts.Documents && pairs == Pairs.All,
            SimilarityDocuments = held.Vectors.Count,
            SimilarityHistogram = similarity.Result.Shares,
        };
        held.Clear();

        CorpusStatistics Estimate(Job own)
        {
            var estimates = new Estimates(this, options, own);
            var plain = estimates.Plain() with { MeanSimilarity = meanSimilarity.Value };
            Resamples = resampler?.Resamples() ?? [];
            return tables is null ? plain : estimates.WithUncertainty(plain, resampler?.MarginOf(meanSimilarity, held));
        }
    }

    public CorpusStatistics Statistics { get; }

    public ChanceUnits Units { get; }

    public TextUnits Texts => Units.Texts;

    /// <summary>Those of <see cref="Jackknife"/>; none where there are no intervals.</summary>
    public IReadOnlyList<Resample> Resamples { get; private set; } = [];

    public TermTotals Totals { get; }

    public LengthProfile Lengths { get; } = new();

    public FrequencySpectrum Spectrum { get; }

    public Burstiness Burstiness { get; }

    /// <summary>In the order of the input.</summary>
    public GrowthCurve Growth { get; }

    public GrowthCurve ShuffledGrowth { get; }

    public IReadOnlyList<SimilarPair> SimilarPairs { get; }

    public IReadOnlyList<AlikeGroup> AlikeGroups { get; }

    /// <summary>The documents that have terms. They can be read again.</summary>
    public IEnumerable<CountedDocument> Documents { get; }

    public double TopTermShare => (double)Spectrum.Classes[0].Frequency / Spectrum.Tokens;

    public static Measurement Of(CorpusTables tables, StatisticsOptions options, Job job, Pairs pairs = Pairs.All)
    {
        tables.RequireMeasurable();
        return new(tables.ReadTotals(), tables.ReadCounts(), options, pairs, job, tables);
    }

    public static Measurement Of(
        IEnumerable<CountedDocument> documents,
        int termCount,
        StatisticsOptions options,
        Pairs pairs,
        Job job
    ) => new(TermTotals.Of(documents, termCount), documents, options, pairs, job);

    /// <summary>Measures some of the documents, chosen by their positions.</summary>
    public Measurement OfPart(Func<long, bool> isChosen, Pairs pairs, Job job) =>
        Of(Documents.Where((_, position) => isChosen(position)), Totals.Frequencies.Length, options, pairs, job);

    private static SimilarityHistogram ComparePairs(VectorSet held, Pairs pairs, Job job) =>
        pairs switch
        {
            Pairs.All => AllPairs.Compare(held, job),
            Pairs.InLargeGroups => GroupedPairs.InLargeGroups(held, job),
            _ => new GroupedPairs { Documents = held }.Histogram(job.Seed),
        };

    /// <summary>The one pass. It returns the vectors for the similarity histogram.</summary>
    private VectorSet ReadDocuments(
        IEnumerable<CountedDocument> documents,
        MeanSimilarity meanSimilarity,
        VocabularyGrowth? growth,
        Func<long, bool> isHeld,
        Job job
    )
    {
        var held = new VectorSet();
        long position = 0;
        foreach (var document in documents)
        {
            long length = document.Length;
            Lengths.Add(length, document.Terms.Length);
            growth?.Add(GrowthStep.Of(document, length));
            Burstiness.Add(document);
            meanSimilarity.Add(document);
            if (isHeld(position))
                held.Add(document);
            if (++position % 1024 == 0)
                job.Report("Measuring", position, Totals.Counts.Documents, "documents");
        }

        return held;
    }

    /// <summary>Says by a document's position whether its vector is held.</summary>
    private Func<long, bool> ChooseSample(TableCounts counts, Job job)
    {
        long rowsAllowed = Math.Clamp(
            RowsPerSampledDocument * options.SimilarityDocuments,
            FewestRowsAllowed,
            MostRowsAllowed
        );
        double rowsPerDocument = (double)counts.Rows / counts.Documents;
        int size = (int)Math.Clamp(rowsAllowed / rowsPerDocument, 2, options.SimilarityDocuments);
        return size < counts.Documents
            ? UniformSample.Of(counts.Documents, size, job.Seed, RandomUse.SimilaritySample).Contains
            : _ => true;
    }
}

/// <summary>Which pairs of documents make the similarity histogram.</summary>
internal enum Pairs
{
    All,

    /// <summary>See <see cref="GroupedPairs.InLargeGroups"/>.</summary>
    InLargeGroups,

    /// <summary>See <see cref="GroupedPairs"/>.</summary>
    Grouped,
}
