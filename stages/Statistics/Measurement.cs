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

    private Measurement(
        TermTotals totals,
        IEnumerable<CountedDocument> documents,
        StatisticsOptions options,
        Pairs pairs,
        Job job,
        long[][]? storedGrowth = null
    )
    {
        options.Validate();
        this.options = options;
        Totals = totals;
        Documents = documents;
        Spectrum = FrequencySpectrum.Of(totals.Frequencies);
        Burstiness = new Burstiness(totals, options);

        int termCount = totals.Frequencies.Length;
        var counts = totals.Counts;
        var sample = ChooseSample(counts, job);
        var meanSimilarity = new MeanSimilarity(termCount, counts.Documents);
        var vectors = new VectorSet();
        var growth = storedGrowth is null ? new VocabularyGrowth(termCount) : null;
        long position = 0;
        foreach (var document in documents)
        {
            long length = document.Length;
            Lengths.Add(length, document.Terms.Length);
            growth?.Add(document, length);
            Burstiness.Add(document);
            meanSimilarity.Add(document);
            if (sample is null || sample.Contains(position))
                vectors.Add(document);
            if (++position % 1024 == 0)
                job.Report("Measuring", position, counts.Documents, "documents");
        }

        Growth = GrowthCurve.Of(storedGrowth ?? growth!.Points(), isAlongText: storedGrowth is not null);
        var similarity =
            pairs == Pairs.All
                ? AllPairs.Compare(vectors, job)
                : new GroupedPairs { Documents = vectors }.Histogram(job.Seed);
        SimilarPairs = similarity.MostSimilar;
        Statistics = Summarise(counts) with
        {
            MeanSimilarity = meanSimilarity.Value,
            SimilarityExact = sample is null && pairs == Pairs.All,
            SimilarityDocuments = vectors.Vectors.Count,
            SimilarityHistogram = similarity.Shares,
        };
        vectors.Clear();
    }

    public CorpusStatistics Statistics { get; }

    public TermTotals Totals { get; }

    public LengthProfile Lengths { get; } = new();

    public FrequencySpectrum Spectrum { get; }

    public Burstiness Burstiness { get; }

    public GrowthCurve Growth { get; }

    public IReadOnlyList<SimilarPair> SimilarPairs { get; }

    /// <summary>The documents that have terms. They can be read again.</summary>
    public IEnumerable<CountedDocument> Documents { get; }

    public double TopTermShare => (double)Spectrum.Classes[0].Frequency / Spectrum.Tokens;

    public static Measurement Of(CorpusTables tables, StatisticsOptions options, Job job)
    {
        tables.RequireDocuments();
        return new(tables.ReadTotals(), tables.ReadCounts(), options, Pairs.All, job, tables.Manifest.VocabularyGrowth);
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

    /// <summary>The positions of the documents whose vectors are held, or null for all.</summary>
    private HashSet<long>? ChooseSample(TableCounts counts, Job job)
    {
        long rowsAllowed = Math.Clamp(
            RowsPerSampledDocument * options.SimilarityDocuments,
            FewestRowsAllowed,
            MostRowsAllowed
        );
        double rowsPerDocument = (double)counts.Rows / counts.Documents;
        int size = (int)Math.Clamp(rowsAllowed / rowsPerDocument, 2, options.SimilarityDocuments);
        return size < counts.Documents
            ? UniformSample.Of(counts.Documents, size, job.Seed, RandomUse.SimilaritySample)
            : null;
    }

    private CorpusStatistics Summarise(TableCounts counts)
    {
        var powerLaw = PowerLaw.Fit(Spectrum);
        var moments = Lognormal.FromMoments(Lengths.Mean, Lengths.Variance);
        var likeliest = Lengths.MostLikelyLognormal();
        return new CorpusStatistics
        {
            VocabularySize = counts.VocabularySize,
            Documents = counts.Documents,
            EmptyDocuments = counts.EmptyDocuments,
            Tokens = counts.Tokens,
            MeanDistinctTerms = (double)counts.Rows / counts.Documents,
            MeanLength = Lengths.Mean,
            LengthVariance = Lengths.Variance,
            Mu = moments.Mu,
            Sigma2 = moments.Sigma2,
            LengthKs = Lengths.DistanceFrom(moments),
            MuMl = likeliest.Mu,
            Sigma2Ml = likeliest.Sigma2,
            LengthKsMl = Lengths.DistanceFrom(likeliest),
            ZipfAlpha = powerLaw?.Alpha,
            ZipfXMin = powerLaw?.XMin,
            ZipfGamma = Spectrum.RankTailExponent(),
            HeapsBeta = Lengths.HeapsExponent(),
            GrowthBeta = Growth.Exponent,
            RepeatRate = Burstiness.RepeatRate,
            NoRepeatRateReason = Burstiness.NoRepeatRateReason,
        };
    }
}

/// <summary>Which pairs of documents make the similarity histogram.</summary>
internal enum Pairs
{
    All,

    /// <summary>See <see cref="GroupedPairs"/>.</summary>
    Grouped,
}
