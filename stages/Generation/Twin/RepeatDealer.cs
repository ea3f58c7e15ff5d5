using System.Runtime.CompilerServices;
using CorpusPipeline.Randomness;

namespace CorpusPipeline.Generation;

/// <summary>Deals a document's repeated tokens out among its terms, by their weights.</summary>
internal sealed class RepeatDealer
{
    // With more repeats for each term, rounding the expected counts differs little from dealing token by token.
    private const int MostDealtSingly = 16;

    private int[] firstTermAt = [];

    /// <param name="repeats">The tokens to deal.</param>
    /// <param name="runningWeights">Each term's weight plus those of the terms before it.</param>
    /// <param name="counts">Each term's count, which is raised.</param>
    /// <param name="random">The stream to use.</param>
    public void Deal(int repeats, ReadOnlySpan<double> runningWeights, Span<int> counts, SplitMix random)
    {
        if (repeats > MostDealtSingly * (long)counts.Length)
            Round(repeats, runningWeights, counts, random.NextUnit());
        else if (repeats > 0)
            DealSingly(repeats, runningWeights, counts, random);
    }

    private static void Round(int repeats, ReadOnlySpan<double> runningWeights, Span<int> counts, double offset)
    {
        int dealt = 0;
        for (int term = 0; term < counts.Length; term++)
        {
            int due = Math.Min(repeats, (int)(runningWeights[term] / runningWeights[^1] * repeats + offset));
            counts[term] += due - dealt;
            dealt = due;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DealSingly(int repeats, ReadOnlySpan<double> runningWeights, Span<int> counts, SplitMix random)
    {
        // The total weight is cut into as many equal steps as there are terms. A search starts at its step's first
        // term.
        int last = counts.Length - 1;
        double step = runningWeights[last] / counts.Length;
        if (firstTermAt.Length <= counts.Length)
            firstTermAt = new int[2 * counts.Length];
        for (int at = 0, term = 0; at <= counts.Length; at++)
        {
            while (term < last && runningWeights[term] <= at * step)
                term++;
            firstTermAt[at] = term;
        }

        for (int dealt = 0; dealt < repeats; dealt++)
        {
            double steps = random.NextUnit() * counts.Length;
            int term = firstTermAt[(int)steps];
            while (term < last && runningWeights[term] <= steps * step)
                term++;
            counts[term]++;
        }
    }
}
