using CorpusPipeline.Generation;
using CorpusPipeline.Randomness;
using CorpusPipeline.Running;
using CorpusPipeline.Statistics;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Calibration;

/// <summary>A similarity histogram and its exact mean.</summary>
internal sealed record SimilarityFigures(double[] Histogram, double Mean)
{
    /// <summary>Of a simulation, where <see cref="JointHits"/> are measured.</summary>
    public double ErrorInJointHits { get; init; }
}

/// <summary>
/// Runs twins for the fit. Documents are independent, so the size of a simulation has nothing to do with D.
/// </summary>
internal sealed class TwinSimulator(TwinTargets targets, Originals real, bool measuresQueries, Job job)
{
    // A simulation's noise depends on its pairs of document and term, so sizes are counted in those. The bounds on its
    // documents keep enough of long ones, and the comparing of short ones cheap.
    private const double PairsInPart = 100e3;
    private const double PairsForSimilarity = 130e3;
    private const int FewestInPart = 50;
    private const int FewestForSimilarity = 150;
    private const int MostForSimilarity = 4000;

    // A small vocabulary keeps the arrays small; higher ranks are numbered as they come.
    private const int DirectRanks = 1 << 15;

    private readonly Workbenches benches = new();
    private readonly JointHits? jointHits = measuresQueries ? new(real, DocumentsForSimilarity(real), job.Seed) : null;
    private int seedsUsed;

    public Margins Margins(TwinParameters twin, int parts)
    {
        int documents = (int)Math.Max(FewestInPart, PairsInPart / real.MeanDistinctTerms);
        long seed = (long)SplitMix.Key(job.Seed, RandomUse.Search, 1 + ++seedsUsed);
        var source = new TwinSource(twin, (long)parts * documents, DirectRanks);
        var total = new Margins(twin.Bands.Length, targets.PoolCount);
        foreach (var part in OrderedStage.Map<int, Margins>(Enumerable.Range(0, parts), () => Simulate, job))
            total.Add(part);
        return total;

        Margins Simulate(int part)
        {
            var margins = new Margins(twin.Bands.Length, targets.PoolCount);
            var maker = new TwinMaker(source);
            for (long index = (long)part * documents; index < (part + 1L) * documents; index++)
            {
                var plan = (TwinPlan)source.Plan(seed, index);
                maker.Make(plan);
                margins.Documents[plan.Band]++;
                ReadOnlySpan<int> classes = maker.ClassIndices,
                    counts = maker.Counts;
                for (int i = 0; i < classes.Length; i++)
                    margins.Add(plan.Band, targets.PoolOfClass[classes[i]], counts[i]);
            }

            return margins;
        }
    }

    /// <summary>
    /// Each twin on its seed, side by side. <paramref name="size"/> multiplies the usual number of documents.
    /// </summary>
    public SimilarityFigures[] Similarities(IEnumerable<(TwinParameters Twin, long Seed)> trials, int size)
    {
        int documents = size * DocumentsForSimilarity(real);
        return [.. OrderedStage.Map<(TwinParameters, long), SimilarityFigures>(trials, () => Simulate, job)];

        SimilarityFigures Simulate((TwinParameters Twin, long Seed) trial) =>
            benches.Lend(bench => Measure(new TwinSource(trial.Twin, documents, DirectRanks), trial.Seed, bench.Pairs));
    }

    private static int DocumentsForSimilarity(Originals real) =>
        (int)Math.Clamp(PairsForSimilarity / real.MeanDistinctTerms, FewestForSimilarity, MostForSimilarity);

    private SimilarityFigures Measure(TwinSource source, long seed, GroupedPairs pairs)
    {
        var maker = new TwinMaker(source);
        var numbers = new TermNumbers(DirectRanks);
        List<CountedDocument> queried = [];
        for (long index = 0; index < source.Documents; index++)
        {
            maker.Make(source.Plan(seed, index));
            var document = numbers.Renumber(maker.Count(new DocumentInfo(index)));
            pairs.Documents.Add(document);
            if (index < jointHits?.SampleSize)
                queried.Add(document);
        }

        double errorInJointHits = jointHits?.ErrorOf(queried, seed) ?? 0;
        return new(pairs.Histogram(seed).Shares, MeanSimilarity.Of(pairs.Documents) ?? 0)
        {
            ErrorInJointHits = errorInJointHits,
        };
    }
}
