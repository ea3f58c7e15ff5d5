using CorpusPipeline.Randomness;
using CorpusPipeline.Running;

namespace CorpusPipeline.Statistics;

/// <summary>A group's figures at equal size, or why it has none.</summary>
internal readonly record struct SizedGroup(EqualSizeFigures? Figures, string? Reason);

/// <summary>Measures labels, or corpora, on samples of one size, since most figures change with the amount of text.</summary>
internal sealed class EqualSizes(StatisticsOptions options, Job job)
{
    private const int Samples = 32;
    private const int TrialSamples = 3;
    private const double GreatestShareTaken = 0.9;

    // Terms seen once cannot repeat. Where they come this near to filling the rare terms, those grow past them.
    private const double LeastShareOfRepeatable = 0.01;
    private const double AddedShareOfRepeatable = 0.04;

    public SizedGroup[] OfLabels(CorpusTables tables, ChanceUnits units, IReadOnlyList<LabelSize> labels)
    {
        // Documents without a label are no group, so they count as one without units.
        var size = new CommonSize([
            .. labels.Select(label => new GroupSize(label.Label is null ? 0 : label.Units, units.Name, label.Tokens)),
        ]);
        var places = size.Chosen.Index().ToDictionary(each => labels[each.Item].Label!, each => each.Index);
        var pools = places.Count == 0 ? [] : UnitPool.Read(tables, units, places.Count, PlaceOf, size.Tokens, job);

        var measured = Measure(size, pools);
        foreach (var (place, _) in labels.Index().Where(each => each.Item.Label is null))
            measured[place] = new SizedGroup(null, "it is no label");
        return measured;

        int PlaceOf(string? label) => label is null ? -1 : places.GetValueOrDefault(label, -1);
    }

    /// <summary>Null unless two of them are large enough.</summary>
    public SizedGroup[]? OfCorpora(IReadOnlyList<(CorpusTables Tables, ChanceUnits Units)> corpora)
    {
        var size = new CommonSize([
            .. corpora.Select(each => new GroupSize(each.Units.Count, each.Units.Name, each.Tables.Tokens)),
        ]);
        return size.Chosen.Count() < 2 ? null : Measure(size, [.. size.Chosen.SelectMany(PoolOf)]);

        UnitPool[] PoolOf(int corpus) =>
            UnitPool.Read(corpora[corpus].Tables, corpora[corpus].Units, groups: 1, _ => 0, size.Tokens, job);
    }

    private SizedGroup[] Measure(CommonSize size, UnitPool[] pools)
    {
        var groups = Array.ConvertAll(size.Reasons, reason => new SizedGroup(null, reason));
        if (pools.Length == 0)
            return groups;

        var rules = RulesFor(pools, size.Tokens);
        var estimates = new SizedEstimate?[pools.Length][];
        for (int place = 0; place < pools.Length; place++)
        {
            job.Report("Measuring at equal size", place, pools.Length, "groups");
            estimates[place] = Estimate(pools[place], rules);
        }

        var differences = GroupDifferences.Among(estimates);
        foreach (var (place, group) in size.Chosen.Index())
            groups[group] = new(new(rules, estimates[place], differences[place]), Reason: null);
        return groups;
    }

    private SampleRules RulesFor(UnitPool[] pools, long tokens)
    {
        var trials = pools
            .SelectMany(pool => Enumerable.Range(0, TrialSamples).Select(number => SampleOf(pool, number).Spectrum))
            .ToList();
        double seenOnce = trials.Max(spectrum => spectrum.ShareSeenOnce);
        bool canRepeat = seenOnce + LeastShareOfRepeatable <= options.RareShare;
        double rareShare = canRepeat
            ? options.RareShare
            : Math.Min(1, Math.Round(seenOnce + AddedShareOfRepeatable, 2));
        return new(tokens, rareShare, options.XMin ?? MedianXMin(trials));
    }

    /// <summary>x_min jumps from sample to sample, and α with it. Only tails that start alike can be compared.</summary>
    private static long? MedianXMin(List<FrequencySpectrum> trials)
    {
        long[] chosen = [.. trials.Select(spectrum => PowerLaw.Fit(spectrum)?.XMin).OfType<long>().Order()];
        return chosen.Length == 0 ? null : chosen[(chosen.Length - 1) / 2];
    }

    private SizedEstimate?[] Estimate(UnitPool pool, SampleRules rules)
    {
        var samples = OrderedStage
            .Map<int, (int Units, double?[] Figures)>(Enumerable.Range(0, Samples), () => Sample, job)
            .ToList();
        double shareOfUnits = samples.Average(sample => sample.Units) / pool.Units;
        double shareTaken = Math.Min(GreatestShareTaken, Math.Max(shareOfUnits, (double)rules.Tokens / pool.Tokens));
        return Array.ConvertAll(Enum.GetValues<SizedFigure>(), figure =>
            SizedEstimate.Of(
                figure,
                samples.ConvertAll(sample => sample.Figures[(int)figure]),
                shareTaken,
                pool.EffectiveUnits
            )
        );

        (int, double?[]) Sample(int number)
        {
            var sample = SampleOf(pool, number);
            return (sample.Units, sample.Figures(rules));
        }
    }

    private SizedSample SampleOf(UnitPool pool, int number) =>
        new(pool, new SplitMix(job.Seed, RandomUse.Sample, number));
}
