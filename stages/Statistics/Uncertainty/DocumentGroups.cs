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
    private readonly int[] groupsOfValues = DealValues(units, seed);
    private long position;
    private int group;

    /// <summary>For each document with terms, in the order of the tables.</summary>
    public int Next(CountedDocument document)
    {
        if (units.Column is not null && units.OfColumn[(int)units.At(position)].Key is not null)
            group = groupsOfValues[units.At(position)];
        else if (position == 0 || units.At(position) != units.At(position - 1))
            group = (int)new SplitMix(seed, RandomUse.Groups, KeyOf(document)).NextBelow(Count);
        position++;
        return group;
    }

    /// <summary>In turn and in random order, so that even a few values fill all groups.</summary>
    private static int[] DealValues(ChanceUnits units, long seed)
    {
        var keys = new long[units.Values];
        var numbers = new int[units.Values];
        int found = 0;
        for (int number = 0; number < units.OfColumn.Count; number++)
        {
            if (units.OfColumn[number].Key is not { } value)
                continue;
            keys[found] = (long)SplitMix.Key(seed, RandomUse.Groups, value);
            numbers[found++] = number;
        }

        Array.Sort(keys, numbers);
        var groups = new int[units.OfColumn.Count];
        for (int turn = 0; turn < numbers.Length; turn++)
            groups[numbers[turn]] = turn % Count;
        return groups;
    }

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
