using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace CorpusPipeline.Statistics;

/// <summary>
/// Turns dot products with one tile into histogram bins. Floats decide all but the cosines next to an edge, which
/// short documents hit exactly and often; whole numbers decide those.
/// </summary>
internal sealed class CosineBins(TermVector[] tile, int width, bool useVectors)
{
    public const int Count = 50;
    private const int FewPairsIn = 32;
    private const int FewPairs = 16;
    private const float Below = 1 - 2e-6f,
        Above = 1 + 2e-6f;

    private readonly float[] inverseNorms =
    [
        .. tile.Select(vector => (float)(1 / Math.Sqrt(vector.SquaredNorm))),
        .. new float[width - tile.Length],
    ];
    private readonly float[] scores = new float[width];
    private readonly byte[] bins = new byte[width];

    /// <summary>floor(50 cos), with 1 in the last bin.</summary>
    public static int Exact(long dot, long firstSquaredNorm, long secondSquaredNorm)
    {
        double score = Count * (dot / Math.Sqrt((double)firstSquaredNorm * secondSquaredNorm));
        int edge = (int)(score + 0.5);
        if (edge == 0 || Math.Abs(score - edge) > 1e-9)
            return Math.Min(Count - 1, (int)score);
        bool reachesEdge = Reaches(edge, dot, firstSquaredNorm, secondSquaredNorm);
        return Math.Min(Count - 1, reachesEdge ? edge : edge - 1);
    }

    /// <summary>50 cos ≥ edge, with both sides squared so that all numbers are whole.</summary>
    private static bool Reaches(int edge, long dot, long firstSquaredNorm, long secondSquaredNorm)
    {
        bool productsFit = firstSquaredNorm <= int.MaxValue && secondSquaredNorm <= int.MaxValue;
        if (productsFit)
            return (UInt128)(dot * dot) * (Count * Count)
                >= (UInt128)(firstSquaredNorm * secondSquaredNorm) * (uint)(edge * edge);
        return BigInteger.Pow(dot, 2) * (Count * Count)
            >= (BigInteger)firstSquaredNorm * secondSquaredNorm * (edge * edge);
    }

    /// <summary>
    /// Gives the tile's documents from <paramref name="first"/> on the bins of their pairs with one document, and returns
    /// the most similar. The products before that must be 0.
    /// </summary>
    public (float Score, int Column) Assign(int[] dots, int first, long squaredNorm)
    {
        float scale = (float)(Count / Math.Sqrt(squaredNorm));
        float best =
            useVectors && Vector.IsHardwareAccelerated
                ? BinByVectors(dots, first, squaredNorm, scale)
                : BinOneByOne(dots, first, squaredNorm, scale);
        var scoreBits = MemoryMarshal.Cast<float, int>(scores.AsSpan(first));
        return (best, first + scoreBits.IndexOf(BitConverter.SingleToInt32Bits(best)));
    }

    /// <summary>Adds some of the last assigned bins to a histogram.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Tally(Range columns, long[] pairs)
    {
        // A pass with vectors counts one bin. That pays for the low bins, which hold most pairs; the few others are
        // sought out.
        ReadOnlySpan<byte> rest = bins.AsSpan(columns);
        int left = rest.Length,
            bin = 0;
        for (; left * FewPairsIn > rest.Length && left > FewPairs; bin++)
        {
            int found = rest.Count((byte)bin);
            pairs[bin] += found;
            left -= found;
        }

        if (left > 0)
            TallyFrom((byte)bin, rest, pairs);
    }

    /// <summary>Counts the bins from one on, which are rare.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void TallyFrom(byte least, ReadOnlySpan<byte> bins, long[] pairs)
    {
        int at = 0;
        for (
            ;
            Vector256.IsHardwareAccelerated && at + Vector256<byte>.Count <= bins.Length;
            at += Vector256<byte>.Count
        )
        {
            var isWanted = Vector256.GreaterThanOrEqual(Vector256.Create(bins[at..]), Vector256.Create(least));
            for (uint lanes = isWanted.ExtractMostSignificantBits(); lanes != 0; lanes &= lanes - 1)
                pairs[bins[at + BitOperations.TrailingZeroCount(lanes)]]++;
        }

        foreach (byte bin in bins[at..])
        {
            if (bin >= least)
                pairs[bin]++;
        }
    }

    private float BinOneByOne(int[] dots, int first, long squaredNorm, float scale)
    {
        float best = 0;
        for (int column = first; column < tile.Length; column++)
        {
            scores[column] = dots[column] * inverseNorms[column] * scale;
            best = Math.Max(best, scores[column]);
            bins[column] = (byte)Exact(dots[column], squaredNorm, tile[column].SquaredNorm);
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float BinByVectors(int[] dots, int first, long squaredNorm, float scale)
    {
        var products = MemoryMarshal.Cast<int, Vector<int>>(dots.AsSpan());
        var inverses = MemoryMarshal.Cast<float, Vector<float>>(inverseNorms.AsSpan());
        var allScores = MemoryMarshal.Cast<float, Vector<float>>(scores.AsSpan());
        var allBins = MemoryMarshal.Cast<byte, Vector<sbyte>>(bins.AsSpan());
        var best = Vector<float>.Zero;
        for (int i = first / Vector<sbyte>.Count; i < allBins.Length; i++)
        {
            // Four vectors of floats narrow into one of bytes.
            int from = 4 * i;
            var a = Vector.ConvertToSingle(products[from]) * inverses[from] * scale;
            var b = Vector.ConvertToSingle(products[from + 1]) * inverses[from + 1] * scale;
            var c = Vector.ConvertToSingle(products[from + 2]) * inverses[from + 2] * scale;
            var d = Vector.ConvertToSingle(products[from + 3]) * inverses[from + 3] * scale;
            allScores[from] = a;
            allScores[from + 1] = b;
            allScores[from + 2] = c;
            allScores[from + 3] = d;
            best = Vector.MaxNative(best, Vector.MaxNative(Vector.MaxNative(a, b), Vector.MaxNative(c, d)));

            // A score whose rounding error could change its bin is next to an edge.
            var low = Floor(a, b, c, d, Below);
            var high = Floor(a, b, c, d, Above);
            allBins[i] = low;
            if (low != high)
                SettleEdges(i * Vector<sbyte>.Count, low ^ high, dots, squaredNorm);
        }

        float greatest = 0;
        for (int lane = 0; lane < Vector<float>.Count; lane++)
            greatest = Math.Max(greatest, best[lane]);
        return greatest;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void SettleEdges(int first, Vector<sbyte> unsure, int[] dots, long squaredNorm)
    {
        for (int lane = 0; lane < Vector<sbyte>.Count; lane++)
        {
            if (unsure[lane] != 0)
                bins[first + lane] = (byte)Exact(dots[first + lane], squaredNorm, tile[first + lane].SquaredNorm);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<sbyte> Floor(
        Vector<float> a,
        Vector<float> b,
        Vector<float> c,
        Vector<float> d,
        float factor
    ) =>
        Vector.Narrow(
            Vector.Narrow(Vector.ConvertToInt32Native(a * factor), Vector.ConvertToInt32Native(b * factor)),
            Vector.Narrow(Vector.ConvertToInt32Native(c * factor), Vector.ConvertToInt32Native(d * factor))
        );
}
