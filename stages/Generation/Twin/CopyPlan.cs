using CorpusPipeline.Randomness;

namespace CorpusPipeline.Generation;

/// <summary>
/// Says which original each document of a twin is, by the seed and its number alone. Copies come at even steps, and each
/// repeats an earlier original of about the length that it should have. So their share is the same at any size.
/// </summary>
internal sealed class CopyPlan(CopyGroup[] groups, CommonText[] commonTexts, RunningShares lengthGroups)
{
    // Past so many originals, the search for one of the right length settles for the nearest that it has seen.
    private const int LongestSearch = 4096;

    private readonly double originalShare = 1 - groups.Sum(group => group.Share) - commonTexts.Sum(text => text.Share);
    private readonly RunningShares copyGroups = new([
        .. groups.Select(group => group.Share),
        .. commonTexts.Select(text => text.Share),
    ]);

    /// <summary>The originals among so many first documents.</summary>
    public long OriginalsAmong(long documents) => (long)Math.Ceiling(originalShare * documents);

    public bool IsCopy(long index) => OriginalsAmong(index + 1) == OriginalsAmong(index);

    /// <summary>The length group that a copy is meant for. The common texts are numbered on from the last group.</summary>
    public int GroupOf(long seed, long index) =>
        copyGroups.Locate(EvenSequence.At(seed, place: index - OriginalsAmong(index), EvenSequence.Second)).Part;

    public long OriginalOf(long seed, long index)
    {
        long earlier = OriginalsAmong(index);
        if (!IsCopy(index))
            return earlier;

        int group = GroupOf(seed, index);
        if (group >= groups.Length)
            return Math.Min(group - groups.Length, earlier - 1);
        double point = Math.Pow(new SplitMix(seed, RandomUse.Copy, index).NextUnit(), groups[group].Clustering);
        return FirstOfGroup(seed, group, start: (long)(point * earlier), earlier);
    }

    private long FirstOfGroup(long seed, int group, long start, long originals)
    {
        (long Original, double Gap) nearest = (start, double.MaxValue);
        for (int step = 0; step < Math.Min(originals, LongestSearch) && nearest.Gap > 0; step++)
        {
            long original = (start + step) % originals;
            double quantile = TwinSource.LengthQuantile(seed, EvenSequence.PlaceOf(seed, original));
            double gap = Math.Max(lengthGroups.StartOf(group) - quantile, quantile - lengthGroups.Ends[group]);
            if (gap < nearest.Gap)
                nearest = (original, gap);
        }

        return nearest.Original;
    }
}
