using System.Globalization;
using CorpusPipeline.Randomness;

namespace CorpusPipeline.Generation;

/// <summary>Gives each label its share of the line on which the topics lie, so that a label's documents share terms.</summary>
/// <param name="law">The shares.</param>
/// <param name="names">The real ones by rank. Where there are none, labels are numbered.</param>
internal sealed class TwinLabels(LabelLaw law, string?[] names)
{
    private readonly RunningShares shares = new(law.Classes.Select(labels => labels.Share));
    private readonly int[] firstRanks =
    [
        .. law.Classes.Select((_, index) => law.Classes.Take(index).Sum(labels => labels.Labels)),
    ];

    public string? Of(double topic, SplitMix random)
    {
        var (index, within) = shares.Locate(random.NextUnit() < law.Fidelity ? topic : random.NextUnit());
        int count = law.Classes[index].Labels;
        int rank = firstRanks[index] + Math.Min(count - 1, (int)(within * count));
        if (rank == law.Unlabelled)
            return null;
        return names.ElementAtOrDefault(rank) ?? string.Create(CultureInfo.InvariantCulture, $"label-{rank + 1}");
    }
}
