using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using CorpusPipeline.Randomness;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Ingest;

/// <summary>
/// The <see cref="MinHash"/> signatures of the documents that stay. Each is cut into <i>bands</i>, and a new document is
/// compared only with those that have one of its bands, as near-copies almost surely do.
/// </summary>
internal sealed class NearCopyIndex
{
    public const double LowestThreshold = 0.5;

    private const int Size = DocumentInfo.SignatureSize;
    private const int None = -1;

    // Pages of one template can share a band by the thousand. A near-copy shares other bands too, so time can stay linear.
    private const int MostComparedInBand = 32;

    private readonly int bandSize;
    private readonly int leastAgreeing;
    private readonly KeyMemory memory;
    private readonly List<Signature> signatures = [];
    private readonly List<long> places = [];

    // For each band, a hash table: the latest document in each bucket, and for each document the one before it there.
    private readonly int[][] latest;
    private readonly int[][] earlier;

    private (long Ordinal, long? Original)? lastText;

    public NearCopyIndex(double threshold)
    {
        // At a similarity of 0.8, one of 16 bands of eight agrees in 95% of pairs. Below that, it takes shorter bands.
        bandSize = threshold >= 0.8 ? sizeof(ulong) : sizeof(uint);
        leastAgreeing = (int)Math.Ceiling(threshold * Size);
        latest = new int[Size / bandSize][];
        earlier = new int[Size / bandSize][];
        int bytesEach = Size + sizeof(long) + 2 * sizeof(int) * latest.Length;
        memory = new KeyMemory("⟦NearDuplicates⟧", "documents", bytesEach: 3 * bytesEach);
        Rebuild(capacity: 1024);
    }

    private int Capacity => earlier[0].Length;

    /// <summary>The place of an earlier document that this one resembles. If there is none, this one is added.</summary>
    public long? OriginalOf(DocumentInfo info)
    {
        // All pieces of a text have its signature, and go or stay together.
        if (info.Piece is not null && lastText is var (ordinal, verdict) && ordinal == info.Ordinal)
            return verdict;
        if (info.Signature is not { } signature)
            return null;

        long? original = Find(signature);
        if (original is null)
            Add(signature, info.Place);
        lastText = (info.Ordinal, original);
        return original;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Agreeing(ReadOnlySpan<byte> first, ReadOnlySpan<byte> second)
    {
        int agreeing = 0;
        for (int at = 0; at < Size; at += Vector128<byte>.Count)
        {
            var areEqual = Vector128.Equals(Vector128.Create(first[at..]), Vector128.Create(second[at..]));
            agreeing += (int)uint.PopCount(areEqual.ExtractMostSignificantBits());
        }
        return agreeing;
    }

    private ReadOnlySpan<byte> SignatureAt(int document) => CollectionsMarshal.AsSpan(signatures)[document];

    private int BucketOf(ReadOnlySpan<byte> signature, int band)
    {
        var bytes = signature[(band * bandSize)..];
        ulong value = bandSize == sizeof(ulong) ? MemoryMarshal.Read<ulong>(bytes) : MemoryMarshal.Read<uint>(bytes);
        return (int)SplitMix.Mix(value) & (Capacity - 1);
    }

    private long? Find(ReadOnlySpan<byte> signature)
    {
        for (int band = 0; band < latest.Length; band++)
        {
            int document = latest[band][BucketOf(signature, band)];
            for (int compared = 0; document != None && compared < MostComparedInBand; compared++)
            {
                if (Agreeing(signature, SignatureAt(document)) >= leastAgreeing)
                    return places[document];
                document = earlier[band][document];
            }
        }
        return null;
    }

    private void Add(ReadOnlySpan<byte> signature, long place)
    {
        memory.Require(places.Count + 1);
        if (places.Count == Capacity)
            Rebuild(2 * Capacity);
        signatures.Add(MemoryMarshal.Read<Signature>(signature));
        places.Add(place);
        Link(places.Count - 1);
    }

    private void Link(int document)
    {
        for (int band = 0; band < latest.Length; band++)
        {
            ref int last = ref latest[band][BucketOf(SignatureAt(document), band)];
            earlier[band][document] = last;
            last = document;
        }
    }

    private void Rebuild(int capacity)
    {
        for (int band = 0; band < latest.Length; band++)
        {
            earlier[band] = new int[capacity];
            latest[band] = new int[capacity];
            Array.Fill(latest[band], None);
        }
        for (int document = 0; document < places.Count; document++)
            Link(document);
    }

    [InlineArray(Size)]
    private struct Signature
    {
        private byte first;
    }
}
