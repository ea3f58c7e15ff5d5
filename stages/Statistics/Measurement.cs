using CorpusPipeline.Common;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Statistics;

/// <summary>Everything measured of one corpus, in one pass over its documents.</summary>
internal sealed record Measurement(
    CorpusStatistics Statistics, LengthProfile Lengths, FrequencySpectrum Spectrum, Burstiness Burstiness, IReadOnlyList<SimilarPair> SimilarPairs)
{
    // With very long documents the sample shrinks, so that memory stays bounded.
    private const long RowsPerSampledDocument = 640, FewestRowsAllowed = 32_000_000, MostRowsAllowed = 1_000_000_000;

    public static Measurement Of(CorpusTables tables, StatisticsOptions options, Job job)
    {
        tables.RequireDocuments();
        return Of(tables.ReadTotals(), tables.ReadCounts(), options, job);
    }

    /// <summary><paramref name="documents"/> are those that have terms.</summary>
    public static Measurement Of(TermTotals totals, IEnumerable<CountedDocument> documents, StatisticsOptions options, Job job)
    {
        options.Validate();
        var counts = totals.Counts;
        int sampleSize = SampleSize(counts.Documents, (double)counts.Rows / counts.Documents, options.SimilarityDocuments);
        var sampled = sampleSize < counts.Documents ? UniformSample.Of(counts.Documents, sampleSize, job.Seed, RandomUse.SimilaritySample) : null;

        var lengths = new LengthProfile();
        var burstiness = new Burstiness(totals, options);
        var meanSimilarity = new MeanSimilarity(totals.Frequencies.Length, counts.Documents);
        var vectors = new VectorSet(totals.Frequencies.Length);
        long position = 0;
        foreach (var document in documents)
        {
            lengths.Add(document.Length, document.Terms.Length);
            burstiness.Add(document);
            meanSimilarity.Add(document);
            if (sampled?.Contains(position) != false)
                vectors.Add(document);
            if (++position % 1024 == 0)
                job.Report("Measuring", position, counts.Documents, "documents");
        }

        var similarity = AllPairs.Compare(vectors, job);
        var spectrum = FrequencySpectrum.Of(totals.Frequencies);
        var powerLaw = PowerLaw.Fit(spectrum);
        var (moments, likeliest) = (Lognormal.FromMoments(lengths.Mean, lengths.Variance), lengths.MostLikelyLognormal());
        var statistics = new CorpusStatistics
        {
            VocabularySize = counts.VocabularySize,
            Documents = counts.Documents,
            EmptyDocuments = counts.EmptyDocuments,
            Tokens = counts.Tokens,
            MeanDistinctTerms = (double)counts.Rows / counts.Documents,
            MeanLength = lengths.Mean,
            LengthVariance = lengths.Variance,
            Mu = moments.Mu,
            Sigma2 = moments.Sigma2,
            LengthKs = lengths.DistanceFrom(moments),
            MuMl = likeliest.Mu,
            Sigma2Ml = likeliest.Sigma2,
            LengthKsMl = lengths.DistanceFrom(likeliest),
            ZipfAlpha = powerLaw?.Alpha,
            ZipfXMin = powerLaw?.XMin,
            ZipfGamma = spectrum.RankTailExponent(),
            HeapsBeta = lengths.HeapsExponent(),
            RepeatRate = burstiness.RepeatRate,
            MeanSimilarity = meanSimilarity.Value,
            SimilarityExact = sampled is null,
            SimilarityDocuments = sampleSize,
            SimilarityHistogram = similarity.Shares,
        };
        return new(statistics, lengths, spectrum, burstiness, similarity.MostSimilar);
    }

    /// <summary>How many documents' vectors are held at once.</summary>
    public static int SampleSize(long documents, double rowsPerDocument, int wanted)
    {
        long rows = Math.Clamp(RowsPerSampledDocument * wanted, FewestRowsAllowed, MostRowsAllowed);
        return (int)Math.Min(Math.Min(documents, wanted), Math.Max(2, rows / rowsPerDocument));
    }
}
