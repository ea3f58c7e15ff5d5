using CorpusPipeline.Generation;
using CorpusPipeline.Randomness;
using CorpusPipeline.Running;
using CorpusPipeline.Statistics;

namespace CorpusPipeline.Comparison;

/// <summary>Sets other corpora against a real one.</summary>
internal sealed class CorpusComparer(Measurement real, StatisticsOptions options, Job job)
{
    private const int FewestToHalve = 4,
        FewestFurtherSeeds = 2,
        MostFurtherSeeds = 9;

    // Further seeds are generated in memory. A corpus too large for that has little luck left to average out.
    private const long TokensForFurtherSeeds = 2_000_000,
        TokensHeldAtOnce = 20_000_000,
        LargestRegenerated = 50_000_000;

    /// <summary>With the generator that made the other corpus, further seeds are measured too.</summary>
    public Distances Compare(Measurement other, string name, ITextSource? source)
    {
        var sized = SizedPair.Of(real, other, job);
        var further = source is null ? [] : OnFurtherSeeds(source, other.Statistics.Tokens);
        return new Distances(name, [Gaps.Between(real, other, sized), .. further], other.Statistics)
        {
            EqualSize = sized.Figures,
        };
    }

    /// <summary>How far the corpus is from itself: no model can be expected to come much closer.</summary>
    public Distances? BetweenHalves()
    {
        long documents = real.Statistics.Documents;
        if (documents < FewestToHalve)
            return null;

        var inFirst = UniformSample.Of(
            documents,
            (int)Math.Min(documents / 2, int.MaxValue),
            job.Seed,
            RandomUse.Halves
        );
        var first = real.OfPart(inFirst.Contains, Pairs.All, job);
        var second = real.OfPart(position => !inFirst.Contains(position), Pairs.All, job);
        return new Distances(
            "halves",
            [Gaps.Between(first, second, new SizedPair(first, second, IsSampled: false))],
            second.Statistics
        );
    }

    private List<Gaps> OnFurtherSeeds(ITextSource source, long tokens)
    {
        if (tokens > LargestRegenerated)
            return [];

        int count = (int)Math.Clamp(TokensForFurtherSeeds / tokens, FewestFurtherSeeds, MostFurtherSeeds);
        int atOnce = (int)Math.Clamp(TokensHeldAtOnce / tokens, 1, Math.Min(count, job.Threads));
        var acrossSeeds = job with { Threads = atOnce };
        var withinSeed = job.WithoutProgress with { Threads = job.Threads / atOnce };
        var seeds = Enumerable
            .Range(0, count)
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
