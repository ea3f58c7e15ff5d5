using CorpusPipeline.Running;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Statistics;

/// <summary>Keeps sums for each group of documents while a corpus is read, so that resamples need no further pass.</summary>
internal sealed class Resampler(TermTotals totals, ChanceUnits units, Func<long, bool> isHeld, Job job)
{
    // Similarities are summed as whole numbers, so that the documents' order cannot matter.
    private const double SimilarityUnit = 1L << 30;

    private readonly DocumentGroups groups = new(units, job.Seed);
    private readonly GroupedCounts counts = new(totals.Frequencies);
    private readonly LengthProfile[] lengths =
    [
        .. Enumerable.Range(0, DocumentGroups.Count).Select(_ => new LengthProfile()),
    ];
    private readonly List<int> groupsOfHeld = [];
    private long position;

    /// <summary>Takes the next document with terms.</summary>
    public void Add(CountedDocument document)
    {
        int group = groups.Next(document);
        counts.Add(group, document);
        lengths[group].Add(document.Length, document.Terms.Length);
        if (isHeld(position++))
            groupsOfHeld.Add(group);
    }

    public Resample[] Resamples()
    {
        counts.Finish();
        return [.. OrderedStage.Map<int[], Resample>(Jackknife.Resamples, () => Of, job)];

        Resample Of(int[] kept) => new(kept.Select(group => lengths[group]), visit => counts.Sum(kept, visit));
    }

    /// <summary>
    /// The margin of the mean similarity. A document is in pairs with all the others, so to first order that mean
    /// moves twice as much as the mean of each document's own. Where only a sample is held, the whole varies less.
    /// </summary>
    public double? MarginOf(MeanSimilarity mean, VectorSet held)
    {
        if (held.Vectors.Count < TextUnits.FewestUnits)
            return null;

        var sums = new long[DocumentGroups.Count];
        var sizes = new long[DocumentGroups.Count];
        foreach (var (vector, group) in held.Vectors.Zip(groupsOfHeld))
        {
            sums[group] += (long)Math.Round(mean.ToOthers(vector) * SimilarityUnit);
            sizes[group]++;
        }

        var means = Jackknife.Resamples.Select(kept =>
            (double?)kept.Sum(group => sums[group]) / SimilarityUnit / kept.Sum(group => sizes[group])
        );
        double shareHeld = Math.Min(1, (double)held.Vectors.Count / units.Count);
        return 2 * Math.Sqrt(shareHeld) * Jackknife.Margin(means);
    }
}
