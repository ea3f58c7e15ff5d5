using CorpusPipeline.Randomness;

namespace CorpusPipeline.Generation;

/// <summary>A twin settles a document's distinct terms, its band of length and its level of tilt beforehand too.</summary>
internal sealed record TwinPlan(long Index, int Length, SplitMix Random, int DistinctTerms, int Band, int TiltLevel)
    : DocumentPlan(Index, Length, Random)
{
    public double LengthQuantile { get; init; }

    /// <summary>A position on a line. Each class of ranks is cut into parts, and the position picks one of them.</summary>
    public double Topic { get; init; }

    public SplitMix Dealing { get; init; }

    public SplitMix Shuffling { get; init; }
}

/// <summary>
/// A twin, laid out for drawing. Its documents are independent, and its ranks run on past any vocabulary.
/// </summary>
internal sealed class TwinSource : ITextSource
{
    private readonly TwinParameters twin;
    private readonly RunningShares lengthGroups;
    private readonly CopyPlan? copies;
    private readonly TwinLabels? labels;
    private readonly long rankCount;
    private readonly (AliasTable Law, DrawnClass[] Classes)[][] draws;
    private readonly TemplateTerm[][][] templates;

    public TwinSource(TwinParameters twin, long documents, int vocabularySize, string?[]? labelNames = null)
    {
        this.twin = twin;
        Documents = documents;
        VocabularySize = vocabularySize;
        rankCount = twin.Classes.Sum(ranks => (long)ranks.Size);
        lengthGroups = new(twin.LengthGroups.Select(group => group.Share));
        copies = twin.CopyShare > 0 ? new CopyPlan(twin.Copies ?? [], twin.CommonTexts ?? [], lengthGroups) : null;
        labels = twin.Labels is null ? null : new TwinLabels(twin.Labels, labelNames ?? []);

        draws = TiltLevels.LayOut(twin, RarityOf(twin.Classes));
        var bandStarts = twin.Bands.Select(band => band.UpTo).Prepend(0);
        var bandShares = twin.Bands.Zip(bandStarts, (band, start) => band.UpTo - start);
        templates = [.. bandShares.Select((share, band) => Templates.ForBand(band, share, twin.Classes))];
    }

    public long Documents { get; }

    public int VocabularySize { get; }

    public TwinShape Shape => twin.Shape;

    public bool HasLabels => labels is not null;

    public bool HasWordOrder => twin.Order is not null;

    /// <summary>For each class, the share of a document's terms that are more common, less a half.</summary>
    public static double[] RarityOf(RankClass[] classes)
    {
        double[] ends = new RunningShares(classes.Select(ranks => ranks.Size * ranks.DocumentShare)).Ends;
        return [.. ends.Zip(ends.Prepend(0), (end, start) => (start + end) / 2 - 0.5)];
    }

    public IDocumentMaker NewMaker() => new TwinMaker(this);

    public TokenOrderer? NewOrderer() => twin.Order is null ? null : new(twin.Order, twin.Classes);

    public (AliasTable Law, DrawnClass[] Classes) DrawsFor(TwinPlan plan) => draws[plan.Band][plan.TiltLevel];

    public TemplateTerm[] TemplateFor(TwinPlan plan) =>
        templates[plan.Band][(int)(plan.Topic * templates[plan.Band].Length)];

    public static double LengthQuantile(long seed, long place) => EvenSequence.At(seed, place, EvenSequence.First);

    public DocumentPlan Plan(long seed, long index)
    {
        long original = copies?.OriginalOf(seed, index) ?? index;
        var random = new SplitMix(seed, RandomUse.Document, original);
        long place = EvenSequence.PlaceOf(seed, original);
        double lengthQuantile = LengthQuantile(seed, place);
        var (groupIndex, withinGroup) = lengthGroups.Locate(lengthQuantile);

        // The order of these draws is part of what a seed means.
        var group = twin.LengthGroups[groupIndex];
        int length = (int)(ValueAt(group.Lengths, withinGroup) + random.NextUnit());
        double distinctShare = ValueAt(group.DistinctShares, EvenSequence.At(seed, place, EvenSequence.Second));
        long distinctTerms = (long)(length * distinctShare + random.NextUnit());
        var dealing = random.Split();
        var shuffling = random.Split();
        double topic = random.NextUnit();
        if (original < twin.CommonTexts?.Length)
        {
            var common = twin.CommonTexts[original];
            (length, distinctTerms, lengthQuantile) = (common.Length, common.DistinctTerms, common.LengthQuantile);
        }

        return new TwinPlan(
            index,
            length,
            random,
            (int)Math.Clamp(distinctTerms, 1, Math.Min(length, rankCount)),
            Band: Array.FindIndex(twin.Bands, band => lengthQuantile < band.UpTo),
            TiltLevel: (int)(TiltLevels.Count * EvenSequence.At(seed, place, EvenSequence.Third))
        )
        {
            LengthQuantile = lengthQuantile,
            Topic = topic,
            Dealing = dealing,
            Shuffling = shuffling,
            Label = labels?.Of(topic, new SplitMix(seed, RandomUse.Label, original)),
        };
    }

    private static double ValueAt(double[] slices, double quantile) =>
        slices[Math.Min(slices.Length - 1, (int)(quantile * slices.Length))];
}
