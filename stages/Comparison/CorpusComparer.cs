using CorpusPipeline.Generation;
using CorpusPipeline.Randomness;
using CorpusPipeline.Running;
using CorpusPipeline.Statistics;

namespace CorpusPipeline.Comparison;

/// <summary>The distances of one split into halves, and the yardstick from that split and further ones.</summary>
internal sealed record Halves(Distances Distances, Yardstick Yardstick);

/// <summary>Sets other corpora against a real one.</summary>
internal sealed class CorpusComparer(Measurement real, StatisticsOptions options, Job job)
{
    private const int FewestToHalve = 4,
        FewestFurtherSeeds = 2,
        MostFurtherSeeds = 9;

    // Further seeds are generated in memory. A corpus too large for that varies little from seed to seed.
    private const long TokensForFurtherSeeds = 1_000_000,
        TokensHeldAtOnce = 20_000_000,
        LargestRegenerated = 50_000_000;

    /// <summary>
    /// With the generator that made the other corpus, further seeds are measured too. A large corpus gets them only
    /// while its verdicts are in doubt.
    /// </summary>
    public Distances Compare(Measurement other, string name, ITextSource? source, Halves? halves = null)
    {
        var sized = SizedPair.Of(real, other, job);
        List<Gaps> seeds = [Gaps.Between(real, other, sized)];
        if (source is not null)
            AddFurtherSeeds(
                seeds,
                source,
                other.Statistics.Tokens,
                halves is null ? null : ScaledTo(other, halves.Yardstick)
            );
        return new Distances(name, seeds, other.Statistics) { EqualSize = sized.Figures };
    }

    /// <summary>How far the corpus is from itself: no model can be expected to come much closer.</summary>
    public Halves? BetweenHalves()
    {
        long units = real.Units.Count;
        if (units < FewestToHalve)
            return null;

        var inFirst = UniformSample.Of(units, (int)Math.Min(units / 2, int.MaxValue), job.Seed, RandomUse.Halves);
        var first = real.OfPart(IsInFirst, Pairs.InLargeGroups, job);
        var second = real.OfPart(position => !IsInFirst(position), Pairs.InLargeGroups, job);
        var gaps = Gaps.Between(first, second, new SizedPair(first, second, IsSampled: false));
        var further = Yardstick.Of(real, units / 2, options, job);
        return new Halves(
            new Distances("halves", [gaps], second.Statistics),
            further with
            {
                Splits = [gaps, .. further.Splits],
            }
        );

        bool IsInFirst(long position) => inFirst.Contains(real.Units.At(position));
    }

    /// <summary>
    /// What chance does beside another corpus: samples are as large as that, or else the halves. Null if they would be
    /// too small to tell.
    /// </summary>
    public Yardstick? YardstickFor(Measurement other, Halves? halves)
    {
        long units = UnitsLikeOurs(other);
        if (halves is null || Math.Min(units, halves.Yardstick.Units) < Yardstick.FewestUnits)
            return null;

        var sampled = units < halves.Yardstick.Units ? Yardstick.Of(real, units, options, job) : null;
        return ScaledTo(other, sampled is { Splits.Count: > 0 } ? sampled : halves.Yardstick);
    }

    private Yardstick ScaledTo(Measurement other, Yardstick yardstick) =>
        yardstick.ScaledTo(
            (real.Units.Count, real.Statistics.Tokens),
            (Math.Max(1, UnitsLikeOurs(other)), other.Statistics.Tokens)
        );

    /// <summary>Where the two have different units, so many of the real one's have as many documents as the other.</summary>
    private long UnitsLikeOurs(Measurement other)
    {
        if (other.Units.Name == real.Units.Name)
            return other.Units.Count;
        long alike = (long)((double)other.Statistics.Documents / real.Statistics.Documents * real.Units.Count);
        return Math.Min(alike, other.Units.Count);
    }

    private void AddFurtherSeeds(List<Gaps> seeds, ITextSource source, long tokens, Yardstick? yardstick)
    {
        if (tokens > LargestRegenerated)
            return;

        int affordable = (int)Math.Min(TokensForFurtherSeeds / tokens, MostFurtherSeeds);
        if (affordable >= FewestFurtherSeeds)
            seeds.AddRange(OnFurtherSeeds(source, tokens, firstRepeat: 0, affordable));
        while (seeds.Count <= FewestFurtherSeeds && !Verdict.AreSettled(seeds, yardstick))
            seeds.AddRange(OnFurtherSeeds(source, tokens, firstRepeat: seeds.Count - 1, count: 1));
    }

    private List<Gaps> OnFurtherSeeds(ITextSource source, long tokens, int firstRepeat, int count)
    {
        int atOnce = (int)Math.Clamp(TokensHeldAtOnce / tokens, 1, Math.Min(count, job.Threads));
        var acrossSeeds = job with { Threads = atOnce };
        var withinSeed = job.WithoutProgress with { Threads = job.Threads / atOnce };
        var seeds = Enumerable
            .Range(firstRepeat, count)
            .Select(repeat => (long)SplitMix.Key(job.Seed, RandomUse.Validation, repeat));
        var found = new List<Gaps>();
        foreach (var gaps in OrderedStage.Map<long, Gaps>(seeds, () => Measure, acrossSeeds))
        {
            found.Add(gaps);
            job.Report("Trying further seeds", found.Count, count, "seeds");
        }

        return found;

        Gaps Measure(long seed) => OnSeed(source, seed, withinSeed);
    }

    private Gaps OnSeed(ITextSource source, long seed, Job own)
    {
        var held = new VectorSet();
        var numbers = new TermNumbers(source.VocabularySize);
        foreach (var document in new Generator(source, seed, own).Run().SelectMany(batch => batch.Documents))
            held.Add(numbers.Renumber(document));

        var other = Measurement.Of(held.Documents, numbers.Count, options, Pairs.Grouped, own);
        var gaps = Gaps.Between(real, other, SizedPair.Of(real, other, own));
        held.Clear();
        return gaps;
    }
}
