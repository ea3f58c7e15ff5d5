using System.Numerics;
using System.Runtime.CompilerServices;
using CorpusPipeline.Randomness;

namespace CorpusPipeline.Generation;

/// <summary>
/// Puts a bag of terms in an order in which phrases recur. Every term has a fixed <i>dislike</i> of every other, which
/// comes from a hash of the two and is greater for rare ones. A token is mostly followed by the one that it dislikes least
/// among those left. A term and its partner move as one <i>piece</i>. One for each worker.
/// </summary>
internal sealed class TokenOrderer(WordOrder order, RankClass[] classes)
{
    // The pieces that are looked at for one place. A piece's number among them fits the low bits of its dislike.
    private const int Window = 256;

    // As the bits of a float, it is above every dislike and below the padding's, which is infinite.
    private const int DislikeOfItself = 0x7F000000;

    private readonly uint pairingThreshold = (uint)(order.Pairing * uint.MaxValue);
    private readonly float[] weightsOfClasses = WeightsOf(classes, order.Preference);

    // For each piece: its first term's index in the bag, doubled, plus 1 if its partner follows; and that term's key and weight.
    private int[] pieces = [];
    private int[] keys = [];
    private float[] weights = [];

    /// <summary>Whether a rank and its neighbour in the class are partners. The one at the even offset comes first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsPaired(int rank, int firstOfClass, int sizeOfClass)
    {
        int firstOffset = (rank - firstOfClass) & ~1;
        return firstOffset + 1 < sizeOfClass
            && (uint)SplitMix.Mix((ulong)(firstOfClass + firstOffset)) < pairingThreshold;
    }

    /// <param name="bag">The document's terms.</param>
    /// <param name="plan">Its plan.</param>
    /// <param name="tokens">Is filled with the text.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Arrange(TermBag bag, TwinPlan plan, Span<int> tokens)
    {
        var random = plan.Shuffling;
        int count = Shuffle(bag, plan.Length, ref random);
        double follow = order.Follow + order.LengthEffect * (plan.LengthQuantile - 0.5);
        int length = 0;
        for (int place = 0; place < count; place++)
        {
            // The pieces are shuffled, but those that were passed over gather at the front, so the choice is random anew.
            int chosen =
                place > 0 && random.NextUnit() < follow
                    ? BestLiked(tokens[length - 1], WindowStart(place, count, ref random), count)
                    : place + (int)random.NextBelow(count - place);
            int piece = pieces[chosen];
            (pieces[chosen], keys[chosen], weights[chosen]) = (pieces[place], keys[place], weights[place]);

            tokens[length++] = bag.Ranks[piece / 2];
            if (piece % 2 == 1)
                tokens[length++] = bag.Ranks[piece / 2 + 1];
        }
    }

    private static float[] WeightsOf(RankClass[] classes, double preference)
    {
        var weights = new float[classes.Length];
        double first = 1;
        foreach (var (index, ranks) in classes.Index())
        {
            weights[index] = (float)Math.Pow(first, preference);
            first += ranks.Size;
        }

        return weights;
    }

    /// <summary>A term has one key as a candidate, and another as the token before. Both are odd.</summary>
    private static (int AsNext, int AsLast) KeysOf(int rank)
    {
        ulong bits = SplitMix.Mix(~(ulong)rank);
        return ((int)bits | 1, (int)(bits >> 32) | 1);
    }

    private static int WindowStart(int place, int count, ref SplitMix random) =>
        count - place <= Window ? place : place + (int)random.NextBelow(count - place - Window + 1);

    /// <summary>Returns the number of pieces.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Shuffle(TermBag bag, int length, ref SplitMix random)
    {
        int room = length + Vector<int>.Count;
        if (pieces.Length < room)
            (pieces, keys, weights) = (new int[2 * room], new int[2 * room], new float[2 * room]);

        int placed = 0;
        int takenByPartner = 0;
        for (int term = 0; term < bag.Ranks.Length; term++)
        {
            int own = bag.Counts[term] - takenByPartner;
            takenByPartner = bag.HasPartnerNext[term] ? Math.Min(own, bag.Counts[term + 1]) : 0;
            int key = KeysOf(bag.Ranks[term]).AsNext;
            float weight = weightsOfClasses[bag.ClassIndices[term]];
            for (int each = 0; each < own; each++)
            {
                // Each new piece takes a random one of the places so far, and what stood there moves to the end.
                int place = (int)random.NextBelow(placed + 1);
                (pieces[placed], keys[placed], weights[placed]) = (pieces[place], keys[place], weights[place]);
                (pieces[place], keys[place], weights[place]) = (
                    2 * term + (each < takenByPartner ? 1 : 0),
                    key,
                    weight
                );
                placed++;
            }
        }

        keys.AsSpan(placed, Vector<int>.Count).Clear();
        weights.AsSpan(placed, Vector<int>.Count).Fill(float.PositiveInfinity);
        return placed;
    }

    /// <summary>Positive floats compare as their bits do, so the least of those tells both the dislike and its piece.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int BestLiked(int lastRank, int start, int count)
    {
        var (ownKey, factor) = KeysOf(lastRank);
        int size = Math.Min(Window, count - start);
        var offsets = Vector<int>.Indices;
        var least = new Vector<int>(int.MaxValue);
        for (int offset = 0; offset < size; offset += Vector<int>.Count)
        {
            var candidates = new Vector<int>(keys, start + offset);
            var chance = Vector.ConvertToSingle((candidates * factor) >>> 1 | Vector<int>.One);
            var dislike = Vector.AsVectorInt32(chance * new Vector<float>(weights, start + offset));
            dislike = Vector.ConditionalSelect(
                Vector.Equals(candidates, new(ownKey)),
                new Vector<int>(DislikeOfItself),
                dislike
            );
            least = Vector.Min(least, dislike & new Vector<int>(-Window) | offsets);
            offsets += new Vector<int>(Vector<int>.Count);
        }

        int best = least[0];
        for (int lane = 1; lane < Vector<int>.Count; lane++)
            best = Math.Min(best, least[lane]);
        return start + best % Window;
    }
}

/// <summary>A document's distinct terms, each with its class and its count, and whether the next is its partner.</summary>
internal readonly ref struct TermBag(
    ReadOnlySpan<int> ranks,
    ReadOnlySpan<int> classIndices,
    ReadOnlySpan<int> counts,
    ReadOnlySpan<bool> hasPartnerNext
)
{
    public ReadOnlySpan<int> Ranks { get; } = ranks;
    public ReadOnlySpan<int> ClassIndices { get; } = classIndices;
    public ReadOnlySpan<int> Counts { get; } = counts;
    public ReadOnlySpan<bool> HasPartnerNext { get; } = hasPartnerNext;
}
