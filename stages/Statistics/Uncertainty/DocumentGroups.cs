using System.IO.Hashing;
using System.Runtime.InteropServices;
using CorpusPipeline.Randomness;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Statistics;

/// <summary>
/// Deals documents into random groups. A document's group follows from the seed and its terms, so the order of the
/// input does not matter. Copies of a document are numbered, and each is dealt by itself. The documents of one unit of
/// chance stay together.
/// </summary>
internal sealed class DocumentGroups(ChanceUnits units, long seed)
{
    public const int Count = 16;

    // Bounds memory. A later document goes by its position.
    private const int MostRemembered = 150_000;

    private readonly Dictionary<ulong, int> copies = [];
    private readonly Dictionary<ulong, int> groupsOfValues = DealValues(units, seed);
    private long position;
    private int group;

    /// <summary>For each document with terms, in the order of the tables.</summary>
    public int Next(CountedDocument document)
    {
        if (units.Column is not null && units.OfColumn[(int)units.At(position)].Key is { } value)
            group = groupsOfValues[value];
        else if (position == 0 || units.At(position) != units.At(position - 1))
            group = (int)new SplitMix(seed, RandomUse.Groups, KeyOf(document)).NextBelow(Count);
        position++;
        return group;
    }

    /// <summary>In turn and in random order, so that even a few values fill all groups.</summary>
    private static Dictionary<ulong, int> DealValues(ChanceUnits units, long seed) =>
        units
            .OfColumn.Select(unit => unit.Key)
            .OfType<ulong>()
            .OrderBy(value => SplitMix.Key(seed, RandomUse.Groups, (long)value))
            .Index()
            .ToDictionary(value => value.Item, value => value.Index % Count);

    private long KeyOf(CountedDocument document)
    {
        if (copies.Count == MostRemembered)
            return position;

        ulong ofTerms = XxHash3.HashToUInt64(MemoryMarshal.AsBytes(document.Terms.Span));
        ulong hash = XxHash3.HashToUInt64(MemoryMarshal.AsBytes(document.Counts.Span), (long)ofTerms);
        int copy = CollectionsMarshal.GetValueRefOrAddDefault(copies, hash, out _)++;
        return (long)hash + copy;
    }
}
